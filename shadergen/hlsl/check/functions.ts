import { fromNumbers, member, parameter, reference, zero } from '../../ir/build.ts';
import { fallsThrough, hasJump } from '../../ir/inspect.ts';
import type { Block, Direction, Statement } from '../../ir/nodes.ts';
import { containsSampler } from '../../ir/types.ts';
import { fail } from '../errors.ts';
import type { FunctionSyntax, VariablesSyntax } from '../parse/ast.ts';
import { type Struct, sameType } from '../types.ts';
import { RECEIVER } from './calls.ts';
import type { Context, Overload, Parameter } from './context.ts';
import { Scope } from './scope.ts';
import { checkStatements } from './statements.ts';
import { resolveType, resolveValueType } from './type-names.ts';
import { bindName, checkDefault, declareUniform } from './variables.ts';

function directionOf(modifiers: ReadonlySet<string>): Direction {
  if (modifiers.has('inout') || (modifiers.has('in') && modifiers.has('out'))) return 'inout';
  return modifiers.has('out') ? 'out' : 'in';
}

function checkParameter(context: Context, { modifiers, type: typeSyntax, declarators }: VariablesSyntax): Parameter {
  const declarator = declarators[0]!;
  const { name, semantic, initialiser } = declarator;
  const { type, initial } = checkDefault(context, resolveValueType(context, typeSyntax), declarator);
  if (initialiser && !initial) fail(`the default of '${name.text}' must be a constant`, initialiser.span);
  const variable = {
    name: name.text,
    type: type.ir,
    space: 'parameter',
    direction: directionOf(modifiers),
    span: name,
  } as const;
  return {
    name: name.text,
    type,
    semantic,
    modifiers,
    span: name,
    variable,
    fallback: initial && { type, ir: fromNumbers(type.ir, initial), span: name },
  };
}

/** An entry point's `uniform` and sampler parameters are uniforms like the global ones. */
function isUniformParameter(context: Context, syntax: VariablesSyntax): boolean {
  return syntax.modifiers.has('uniform') || containsSampler(resolveValueType(context, syntax.type).ir);
}

function receiverOf(owner: Struct, syntax: FunctionSyntax): Parameter {
  const variable = parameter(RECEIVER, owner.ir, 'inout');
  return {
    name: RECEIVER,
    type: owner,
    semantic: undefined,
    modifiers: new Set(),
    span: syntax.name,
    variable,
    fallback: undefined,
  };
}

/** Finds the prototype that a declaration repeats, or adds a new overload. */
function declareOverload(context: Context, syntax: FunctionSyntax, parameters: readonly Parameter[]): Overload {
  const { name, semantic, modifiers } = syntax;
  const type = resolveType(context, syntax.returnType);
  if (type.kind === 'opaque' && type.name !== 'void')
    fail(`a function cannot return a ${type.name}`, syntax.returnType.span);
  const result = type.kind === 'opaque' ? undefined : { name: name.text, type, semantic, modifiers, span: name };
  const overloads = context.scope.own('functions', name.text)!;
  const earlier = overloads.find(
    (other) =>
      other.parameters.length === parameters.length &&
      other.parameters.every((one, i) => sameType(one.type, parameters[i]!.type)),
  );
  if (earlier) {
    const notes = [{ message: 'first declared here', span: earlier.signature.span! }];
    if (syntax.body && context.functions.has(earlier.signature))
      fail(`'${name.text}' is already defined`, name, { notes });
    const sameDirections = parameters.every(
      (one, i) => one.variable.direction === earlier.parameters[i]!.variable.direction,
    );
    if (earlier.result?.type.ir !== result?.type.ir || !sameDirections)
      fail(`'${name.text}' differs from its prototype`, name, { notes });
    return earlier;
  }
  const signature = {
    name: name.text,
    parameters: parameters.map((one) => one.variable),
    returnType: result?.type.ir,
    span: name,
  };
  overloads.push({ signature, parameters, result, hasEffects: true });
  context.names.add(name.text);
  return overloads.at(-1)!;
}

function loopsForever(statement: Statement | undefined): boolean {
  return (
    statement?.kind === 'loop' &&
    !statement.condition &&
    !hasJump(statement.body, 'break') &&
    (!statement.repeatIf || !statement.body.every(fallsThrough))
  );
}

function checkBody(context: Context, syntax: FunctionSyntax, overload: Overload): Block {
  const errorsBefore = context.errors;
  const outer = context.function;
  context.function = overload;
  overload.hasEffects = false;
  const body = checkStatements(context, syntax.body!);
  context.function = outer;
  const { returnType, name } = overload.signature;
  if (!returnType || !body.every(fallsThrough) || context.errors > errorsBefore) return body;
  const last = body.at(-1);
  const ends = loopsForever(last) || (last?.kind === 'loop' && last.repeatIf?.kind === 'literal');
  if (!ends) fail(`not every path through '${name}' returns a value`, syntax.name);
  return [...body, { kind: 'return', value: zero(returnType) }];
}

/** Checks a prototype or a definition. `owner` is the struct whose method it is. */
export function checkFunction(context: Context, syntax: FunctionSyntax, owner?: Struct): void {
  const name = syntax.name.text;
  // An empty list stays if the declaration fails, and keeps its calls from being reported too.
  if (!context.scope.own('functions', name)) context.scope.set('functions', name, []);
  const isEntry = name === context.entryName && !context.scope.parent;
  const uniforms = isEntry ? syntax.parameters.filter((one) => isUniformParameter(context, one)) : [];
  const parameters = syntax.parameters
    .filter((one) => !uniforms.includes(one))
    .map((one) => checkParameter(context, one));
  if (owner) parameters.unshift(receiverOf(owner, syntax));
  const overload = declareOverload(context, syntax, parameters);
  if (!syntax.body) return;

  const { signature } = overload;
  const members = new Scope(context.scope);
  for (const [i, field] of (owner?.fields ?? []).entries()) {
    const ir = member(reference(signature.parameters[0]!), i);
    members.set('values', field.name, { kind: 'value', type: field.type, ir, writable: true, span: field.span });
  }
  context.within(new Scope(members), () => {
    for (const one of uniforms) declareUniform(context, one, resolveValueType(context, one.type), one.declarators[0]!);
    for (const [i, { name: text, type, modifiers, span }] of parameters.entries()) {
      const binding = {
        kind: 'value',
        type,
        ir: reference(signature.parameters[i]!),
        writable: !modifiers.has('const'),
        span,
      } as const;
      if (!owner || i > 0) bindName(context, { ...span, kind: 'identifier', text }, binding);
    }
    context.functions.set(signature, checkBody(context, syntax, overload));
  });
  // The definition's semantics count, where a prototype came first.
  if (isEntry) {
    const result = overload.result && { ...overload.result, semantic: syntax.semantic };
    context.entry = {
      ...overload,
      result,
      parameters: parameters.map((one, i) => ({ ...one, variable: signature.parameters[i]! })),
    };
  }
}

export function checkMethods(context: Context, owner: Struct, methods: readonly FunctionSyntax[]): void {
  if (methods.length === 0) return;
  const scope = new Scope(context.scope);
  context.methods.set(owner, scope);
  context.within(scope, () => {
    for (const method of methods) checkFunction(context, { ...method, body: undefined }, owner);
    for (const method of methods) checkFunction(context, method, owner);
  });
}
