import type { Severity } from '../../../shadergen/source/diagnostic.ts';
import type { Declaration } from '../../classes/definition.ts';
import { Draft } from '../../classes/draft.ts';
import { inherit, inheritDynamicFields } from '../../classes/inheritance.ts';
import { classNamed } from '../../classes/schema.ts';
import { type UnportedClass, unportedClassNamed } from '../../classes/unported.ts';
import { SCRIPT_LIMITS } from '../limits.ts';
import type { ObjectDeclaration } from '../syntax/ast.ts';
import { LimitError } from './budget.ts';
import { evaluate, evaluateIndex, evaluateText } from './expressions.ts';
import { assignField, doubtAbout, findObject, UNKNOWN_HINT } from './fields.ts';
import type { Code, Machine } from './machine.ts';
import { type DefinitionObject, isDefinition, type ScriptObject } from './object-table.ts';
import { type Header, resolveNameClash } from './redeclaration.ts';
import { UnportedDraft } from './unported-draft.ts';
import { type ScriptValue, toText, Unknown } from './values.ts';

export function describeDeclaration(
  node: ObjectDeclaration,
  { file, evalCall }: Code,
  reach: Declaration['reach'],
): Declaration {
  const span = (start: number, end: number): Declaration['span'] => evalCall ?? { file, start, end };
  return {
    keyword: node.keyword,
    span: span(node.start, node.headerEnd),
    nameSpan: node.name && span(node.name.start, node.name.end),
    bodySpan: node.body && span(node.body.start, node.body.end),
    parent: node.parent && { name: node.parent.text, span: span(node.parent.start, node.parent.end) },
    exact: !evalCall && !node.format,
    ...(node.format && { format: node.format }),
    script: file.path,
    reach,
  };
}

/** Yields the object's id, or 0 if none was made. */
export function declareObject(machine: Machine, node: ObjectDeclaration): ScriptValue {
  machine.budget.spend(20);
  machine.budget.descend(2);
  if (!machine.frame.code.evalCall) machine.reachedObjects.add(node);
  const className = evaluateText(machine, node.className);
  const name = node.name && !node.isInternalName ? evaluateText(machine, node.name) : '';
  for (const argument of node.args) evaluate(machine, argument);
  const object = className instanceof Unknown ? undefined : declare(machine, node, className, name);
  for (const child of node.children) declareObject(machine, child);
  machine.budget.depth -= 2;
  return className instanceof Unknown ? className : (object?.id ?? 0);
}

function runBody(machine: Machine, node: ObjectDeclaration, object: ScriptObject, isLater: boolean): void {
  for (const syntax of node.fields) {
    machine.slip = undefined;
    const value = evaluate(machine, syntax.value);
    assignField(machine, object, { syntax, index: evaluateIndex(machine, syntax.index), value, isLater });
  }
}

function reachOf({ mode, branch }: Machine): Declaration['reach'] {
  return mode === 'uncalled' ? 'unreached' : branch ? 'conditional' : 'run';
}

function declare(
  machine: Machine,
  node: ObjectDeclaration,
  spelledClass: string,
  name: string | Unknown,
): ScriptObject | undefined {
  const className = classNamed(spelledClass);
  const knownName = name instanceof Unknown ? '' : name;
  const unported = unportedClassNamed(spelledClass);
  if (unported) return declareUnported(machine, node, unported, knownName);
  if (!className) return declareOther(machine, node, spelledClass, knownName);
  machine.budget.spendOnKeptText(knownName.length);
  const reach = reachOf(machine);
  const header: Header = {
    className,
    spelledClass,
    name: knownName,
    declaration: describeDeclaration(node, machine.frame.code, reach),
  };

  if (node.isBroken) return skip(machine, header, 'it has a syntax error');
  if (node.keyword === 'datablock') {
    const reason = `${className} is not a datablock class, so the engine refused it`;
    const severity = machine.mode === 'spare' ? 'info' : 'warning';
    return skip(machine, header, reason, severity, 'script-declaration', 'Write "new" in place of "datablock".');
  }
  if (name instanceof Unknown) {
    return skip(machine, header, `its name depends on ${name.cause}`, 'warning', 'script-unknown-value', UNKNOWN_HINT);
  }
  if (name === '' && reach === 'unreached') {
    return skip(machine, header, 'it has no name and stands in a function that nothing calls, so nothing can use it');
  }

  const clash = resolveNameClash(machine, header);
  if (clash.action === 'skip')
    return skip(machine, header, clash.reason, clash.severity, clash.rule, clash.hint, clash.other);
  if (clash.action === 'create') return create(machine, node, { ...header, name: clash.name });
  if (doubtAbout(machine, clash.object)) return clash.object;
  const isLater = clash.object.draft.reopen(header.declaration);
  runBody(machine, node, clash.object, isLater);
  if (!isLater) close(machine, clash.object);
  return clash.object;
}

function skip(
  machine: Machine,
  { className, name, declaration }: Header,
  reason: string,
  severity?: Severity,
  rule = '',
  hint?: string,
  other?: Draft,
): undefined {
  machine.objects.skip({ class: className, name, declaration, reason });
  if (!severity) return;
  const notes = other && [{ message: 'this one is used', span: other.declaration.span }];
  machine.report(severity, rule, `${name || `this ${className}`} is skipped because ${reason}`, declaration.span, {
    hint,
    notes,
  });
}

function payForDefinition({ budget, objects }: Machine): void {
  budget.spend(60);
  if (objects.definitions.length + objects.unported.length >= SCRIPT_LIMITS.definitions) {
    throw new LimitError(`the game has more than the limit of ${SCRIPT_LIMITS.definitions} definitions`);
  }
}

function create(machine: Machine, node: ObjectDeclaration, header: Header): ScriptObject | undefined {
  const { objects, host, branch, mode } = machine;
  const { className, name, declaration } = header;
  payForDefinition(machine);
  const draft = new Draft(className, name, declaration, host.engine);
  if (declaration.parent && !copyParent(machine, draft, declaration.parent)) {
    const reason = `its parent ${declaration.parent.name} is not defined before it`;
    if (host.engine.refusesMissingParent) return skip(machine, header, reason, 'error', 'unresolved-reference');
    machine.report(
      'warning',
      'unresolved-reference',
      `${draft.title} inherits nothing: ${reason}`,
      declaration.parent.span,
    );
  }
  const object = objects.create(className, name, mode, draft);
  try {
    runBody(machine, node, object, false);
  } catch (error) {
    // Half a definition would be drawn wrongly.
    objects.delete(object);
    skip(machine, header, 'its evaluation passed a limit');
    throw error;
  }
  objects.register(object);
  if (isDefinition(object)) close(machine, object);
  if (branch && mode !== 'uncalled') {
    const message = `definitions depend on ${branch.condition.cause}, which only the running game knows; they are ported either way`;
    machine.report('info', 'script-unknown-condition', message, branch.condition.span);
  }
  return object;
}

function close(machine: Machine, object: DefinitionObject): void {
  const texture = object.draft.close(machine.report);
  if (texture !== '') machine.objects.claims.push({ texture, object, isExplicit: false });
}

function copyParent(machine: Machine, draft: Draft, { name, span }: NonNullable<Declaration['parent']>): boolean {
  const parent = findObject(machine, name, true);
  if (!parent) return false;
  machine.budget.spend(12 * (parent.draft?.size ?? parent.fields.store.size));
  if (parent.draft) inherit(draft, parent.draft, machine.report);
  else {
    const known = [...parent.fields.store].flatMap(([key, value]) =>
      value instanceof Unknown ? [] : [[key, toText(value)] as const],
    );
    inheritDynamicFields(draft, known, span);
  }
  for (const field of draft.dynamicFields.values()) {
    for (const text of [field.name, field.value]) machine.budget.spendOnKeptText(text.length);
  }
  for (const slots of draft.slots.values()) {
    for (const slot of slots) if (typeof slot?.value === 'string') machine.budget.spendOnKeptText(slot.value.length);
  }
  return true;
}

/** Objects of other classes matter only as holders of values, so the rules on their names are not enforced. */
function declareOther(machine: Machine, node: ObjectDeclaration, className: string, name: string): ScriptObject {
  const existing = machine.objects.named(name);
  const reopens = node.keyword !== 'new' && existing && !existing.draft;
  const object = reopens ? existing : machine.objects.create(className, name, machine.mode, undefined);
  const inherited = node.parent && machine.objects.named(node.parent.text)?.fields.store;
  if (inherited && !reopens) {
    machine.budget.spend(4 * inherited.size);
    for (const [key, value] of inherited) object.fields.store.set(key, value);
  }
  machine.budget.spend(node.plainFields.length >> 1);
  object.fields.addPlainFields(node.plainFields);
  runBody(machine, node, object, false);
  if (!existing?.draft) machine.objects.register(object);
  return object;
}

/** As for other classes, but the object remembers its declarations and where its fields were set. */
function declareUnported(
  machine: Machine,
  node: ObjectDeclaration,
  className: UnportedClass,
  name: string,
): ScriptObject {
  const { objects, budget } = machine;
  const declaration = describeDeclaration(node, machine.frame.code, reachOf(machine));
  const existing = objects.named(name);
  if (node.keyword !== 'new' && existing?.unported?.className === className) {
    existing.unported.reopen(declaration);
    runBody(machine, node, existing, true);
    return existing;
  }
  payForDefinition(machine);
  budget.spendOnKeptText(name.length);
  const parent = node.parent && findObject(machine, node.parent.text, true);
  const draft = new UnportedDraft(className, declaration);
  const object = objects.create(className, name, machine.mode, undefined, draft);
  budget.spend(12 * (parent?.fields.store.size ?? 0));
  for (const [key, value] of parent?.fields.store ?? []) object.fields.store.set(key, value);
  for (const write of parent?.unported?.writes.values() ?? []) draft.assign(write);
  runBody(machine, node, object, false);
  if (!existing?.draft) objects.register(object);
  // With one script asked for, these may stand in a script that has not run.
  for (const field of ['shader', 'stateBlock']) findObject(machine, draft.textOf(field) ?? '');
  return object;
}
