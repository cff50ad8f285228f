/** Calls of the shader's own functions: overloads, default arguments and `out` parameters. */
import { call, declare, reference, temporary } from '../../ir/build.ts';
import { isAccess, isGlobal, rootOf, someNode } from '../../ir/inspect.ts';
import type { Expression } from '../../ir/nodes.ts';
import type { Span } from '../../source/span.ts';
import { didYouMean } from '../../source/spelling.ts';
import { fail } from '../errors.ts';
import type { CallSyntax } from '../parse/ast.ts';
import { describe, sizeOf } from '../types.ts';
import { placeOf, store } from './access.ts';
import { type Context, FollowOnError, type Overload, type Value } from './context.ts';
import { conversionCost, convertValue } from './conversions.ts';
import { checkOperands } from './expressions.ts';
import { INTRINSICS } from './intrinsics.ts';

/** The name of a method's first parameter. */
export const RECEIVER = 'self';

function callCost({ parameters }: Overload, args: readonly Value[]): number | undefined {
  if (args.length > parameters.length || parameters.slice(args.length).some((parameter) => !parameter.fallback))
    return undefined;
  let total = 0;
  for (const [i, arg] of args.entries()) {
    const { type, variable } = parameters[i]!;
    const cost = conversionCost(arg.type, type);
    if (cost === undefined || (variable.direction !== 'in' && sizeOf(type) !== sizeOf(arg.type))) return undefined;
    total += cost;
  }
  return total;
}

function describeCandidates(overloads: readonly Overload[]): { message: string; span: Span }[] {
  return overloads.map(({ signature, parameters }) => ({
    message: `this one takes (${parameters.map((parameter) => describe(parameter.type)).join(', ')})`,
    span: signature.span!,
  }));
}

function chooseOverload(
  overloads: readonly Overload[],
  args: readonly Value[],
  { name, span }: CallSyntax,
): Overload | undefined {
  const costs = overloads.map((overload) => callCost(overload, args) ?? Number.POSITIVE_INFINITY);
  const least = Math.min(...costs);
  const best = overloads.filter((_, i) => costs[i] === least && Number.isFinite(least));
  if (best.length > 1)
    fail(`this call fits more than one '${name}' equally well`, span, { notes: describeCandidates(best) });
  return best[0];
}

/** Whether every target can hand this place to a function: it goes through no swizzle and no matrix. */
function isAddressable(place: Expression): boolean {
  if (!isAccess(place)) return place.kind === 'variable';
  const base = place.args[0]!;
  return (base.type.kind === 'struct' || base.type.kind === 'array') && isAddressable(base);
}

/** Whether a call may change an index of its `out` argument. HLSL works that out after the call, and GLSL before. */
function mayMove(place: Expression, overload: Overload, given: readonly Value[]): boolean {
  if (!isAccess(place)) return false;
  const { parameters, hasEffects } = overload;
  const [base, position] = place.args;
  const written = given.flatMap((arg, i) => (parameters[i]!.variable.direction === 'in' ? [] : (arg.place ?? [])));
  const mayChange = (node: Expression): boolean =>
    node.kind === 'variable'
      ? (hasEffects && isGlobal(node.variable)) || written.some((one) => rootOf(one) === node.variable)
      : hasEffects && node.kind === 'call';
  return (!!position && someNode(position, mayChange)) || mayMove(base!, overload, given);
}

/** Arguments are stored from left to right, so a place must wait for an earlier copy that reads or writes its variable. */
function involves({ place: earlier = [] }: Value, place: Expression): boolean {
  const root = rootOf(place);
  return [earlier].flat().some((one) => someNode(one, (node) => node.kind === 'variable' && node.variable === root));
}

function callOverload(context: Context, overload: Overload, given: readonly Value[], span: Span): Value | undefined {
  const { signature, parameters, result } = overload;
  const copiesBack: [Value, Value][] = [];
  const written: Expression[] = [];
  const args = parameters.map(({ type, variable, fallback }, i) => {
    const arg = given[i] ?? fallback!;
    if (variable.direction === 'in') return convertValue(context, arg, type).ir;
    // A method is handed a copy of an object that cannot be changed.
    const place = variable.name === RECEIVER && variable.generated ? arg.place : placeOf(arg);
    const fits = place && !Array.isArray(place) && place.type === type.ir && isAddressable(place);
    if (fits && !mayMove(place, overload, given) && !copiesBack.some(([earlier]) => involves(earlier, place))) {
      written.push(place);
      return place;
    }
    const copy = temporary(variable.name, type.ir);
    context.emit(declare(copy, variable.direction === 'inout' ? convertValue(context, arg, type).ir : undefined));
    if (place) copiesBack.push([arg, { type, ir: reference(copy), span: arg.span }]);
    return reference(copy);
  });
  if (
    !overload.hasEffects &&
    parameters.every(({ variable }) => variable.direction === 'in') &&
    overload !== context.function
  ) {
    return result && { type: result.type, ir: call(signature, args), span };
  }
  const returned = result && temporary(`${signature.name}Result`, result.type.ir);
  context.emitEffect(
    { kind: 'invoke', callee: signature, args, result: returned },
    overload.hasEffects ? undefined : written.map(rootOf),
  );
  for (const [target, value] of copiesBack) store(context, target, value);
  return result && { type: result.type, ir: reference(returned!), span };
}

function findOverloads(
  context: Context,
  { name, receiver, span }: CallSyntax,
  args: Value[],
): readonly Overload[] | undefined {
  if (receiver) {
    const { type } = args[0]!;
    const methods = type.kind === 'struct' ? context.methods.get(type)?.own('functions', name) : undefined;

    return methods ?? fail(`${describe(type)} has no method '${name}'`, span);
  }
  const overloads = context.scope.find('functions', name);
  const self = context.function?.parameters[0];
  if (
    self?.type.kind === 'struct' &&
    overloads &&
    context.methods.get(self.type)?.own('functions', name) === overloads
  ) {
    const ir = reference(self.variable);
    args.unshift({ type: self.type, ir, span, place: ir });
  }
  return overloads;
}

/** Returns nothing for a `void` function. */
export function checkCall(context: Context, syntax: CallSyntax): Value | undefined {
  const { name, receiver, span } = syntax;
  const args = checkOperands(context, receiver ? [receiver, ...syntax.args] : syntax.args);
  const overloads = findOverloads(context, syntax, args);
  const chosen = overloads && chooseOverload(overloads, args, syntax);
  if (chosen) return callOverload(context, chosen, args, span);
  const builtIn = receiver ? undefined : INTRINSICS.get(name);
  if (builtIn) {
    if (builtIn.arities.includes(args.length)) return builtIn.check(context, args, span);
    fail(
      `'${name}' takes ${builtIn.arities.join(' or ')} argument${builtIn.arities[0] === 1 ? '' : 's'}, not ${args.length}`,
      span,
    );
  }
  if (overloads?.length === 0) throw new FollowOnError();
  if (overloads)
    fail(`no '${name}' takes (${args.map((arg) => describe(arg.type)).join(', ')})`, span, {
      notes: describeCandidates(overloads),
    });
  const hint = didYouMean(name, [...context.scope.visibleNames('functions'), ...INTRINSICS.keys()]);
  return fail(`there is no function '${name}'`, span, { hint });
}
