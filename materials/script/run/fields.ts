import type { FieldWrite } from '../../classes/draft.ts';
import { isJsonPath } from '../../json/paths.ts';
import type { Expression, FieldInitializer, Range } from '../syntax/ast.ts';
import type { Machine } from './machine.ts';
import type { ScriptObject } from './object-table.ts';
import { type ScriptValue, toText, Unknown } from './values.ts';

export const UNKNOWN_HINT = 'Only the running game knows this. Set the value in a script to choose.';

/**
 * By id or by name, running the script that declares it if need be. At start-up the order of scripts is the engine's,
 * so that is done only if a definition `needsIt` now: the engine may have run the script from code that is not seen here.
 */
export function findObject(machine: Machine, reference: ScriptValue, needsIt = false): ScriptObject | undefined {
  if (reference instanceof Unknown) return undefined;
  const text = toText(reference);
  if (/^\d/.test(text)) return machine.objects.withId(Number.parseInt(text, 10));
  if (!machine.objects.named(text) && (needsIt || machine.mode !== 'startup'))
    machine.host.provideObject(text.toLowerCase());
  return machine.objects.named(text);
}

/** What keeps the running code from changing an object for certain: the code may never run, while the object exists. */
export function doubtAbout(machine: Machine, object: ScriptObject): Unknown | undefined {
  const { branch } = machine;
  return branch && object.id < branch.firstObjectId ? branch.condition : undefined;
}

/** A function that nothing calls is run only for what it defines, so it leaves every other object as it is. */
export function isOutOfReach(machine: Machine, object: ScriptObject): boolean {
  return machine.mode === 'uncalled' && object.id < machine.firstObjectOfMode;
}

export function readField(
  machine: Machine,
  reference: ScriptValue,
  name: string,
  index: string | Unknown | undefined,
  range: Range,
): ScriptValue {
  if (reference instanceof Unknown) return reference;
  if (index instanceof Unknown) return index;
  const object = findObject(machine, reference);
  if (object?.draft) return object.draft.read(name, index);
  const value = object?.fields.store.get((name + (index ?? '')).toLowerCase());
  // Other classes have fields and defaults of their own in the engine.
  return (
    value ?? (object?.className.toLowerCase() === 'scriptobject' ? '' : machine.unknown(`the field ${name}`, range))
  );
}

export interface EvaluatedAssignment {
  readonly syntax: FieldInitializer;
  readonly index: string | Unknown | undefined;
  readonly value: ScriptValue;
  readonly isLater: boolean;
  /** The value is more than what `syntax.value` gives, as with `+=`. */
  readonly isComputed?: boolean;
  /** `syntax` is made up, and its ranges show a call. */
  readonly isIndirect?: boolean;
}

function isLiteral(node: Expression): boolean {
  if (node.kind === 'unary') return node.operator === '-' && isLiteral(node.operand);
  return node.kind === 'string' || node.kind === 'word' || node.kind === 'integer' || node.kind === 'float';
}

function describeWrite(machine: Machine, assignment: EvaluatedAssignment, isUnknown: boolean): FieldWrite {
  const { syntax, index, value } = assignment;
  const { code } = machine.frame;
  const write: FieldWrite = {
    name: syntax.name.text,
    index: index instanceof Unknown ? undefined : index,
    text: isUnknown || value instanceof Unknown ? undefined : toText(value),
    isLiteral: !assignment.isComputed && isLiteral(syntax.value),
    spans: {
      whole: machine.span(syntax),
      name: machine.span(syntax.name),
      index: syntax.index && machine.span(syntax.index),
      value: machine.span(syntax.value),
      exact: !code.evalCall && !assignment.isIndirect && !isJsonPath(code.file.path),
    },
    script: code.file.path,
    isLater: assignment.isLater,
  };
  machine.budget.spend(24);
  machine.budget.spendOnKeptText(write.name.length + (write.index?.length ?? 0));
  machine.budget.spendOnKeptText(write.text?.length ?? 0);
  return write;
}

export function assignField(machine: Machine, object: ScriptObject, assignment: EvaluatedAssignment): void {
  if (isOutOfReach(machine, object)) return;
  const { syntax, index, value } = assignment;
  const doubt = doubtAbout(machine, object);
  const unknown = index instanceof Unknown ? index : value instanceof Unknown ? value : doubt;
  if (!object.draft) {
    const key = index instanceof Unknown ? undefined : (syntax.name.text + (index ?? '')).toLowerCase();
    machine.budget.spend(4);
    if (key !== undefined) object.fields.store.set(key, doubt ?? value);
    object.unported?.assign(describeWrite(machine, assignment, unknown !== undefined));
    return;
  }
  const write = describeWrite(machine, assignment, unknown !== undefined);
  const { slip } = machine;
  if (unknown) {
    const message = `${object.draft.title}: ${write.name} depends on ${unknown.cause}, so this assignment is left out`;
    const notes = [{ message: 'the unknown value arises here', span: unknown.span }];
    const severity = machine.mode === 'uncalled' && write.isLater ? 'info' : 'warning';
    machine.report(severity, 'script-unknown-value', message, write.spans.value, { hint: UNKNOWN_HINT, notes });
  } else if (slip) machine.report('warning', 'bad-value', slip.message, slip.span, { hint: slip.hint });
  object.draft.assign(write, {
    report: machine.report,
    blendOps: machine.host.blendOps,
    find: (reference, needsIt) => {
      const found = findObject(machine, reference, needsIt);
      return found && (found.draft ?? found.className);
    },
  });
}
