/**
 * Direct3D 9's `pow` took the absolute value of its base. But Microsoft's compiler multiplied out a constant whole
 * exponent when that took no more instructions, which kept the sign, and it saw constants through locals and calls.
 *
 *     pow(x, y)     ->     pow(abs(x), y)
 *     pow(x, 3)     ->     x * x * x
 *     pow(x, 7)     ->     pow(abs(x), 7) for a scalar, sign(x) * pow(abs(x), 7) for a vector
 */
import { binary, declare, flatTypeOf, float, fromNumbers, intrinsic, splat } from '../ir/build.ts';
import { constantValue, evaluate, folded } from '../ir/evaluate.ts';
import {
  forEachExpression,
  forEachNode,
  forEachStatement,
  reachableFunctions,
  shaderHas,
  variablesWritten,
} from '../ir/inspect.ts';
import type { Block, Expression, Shader, Signature, Variable } from '../ir/nodes.ts';
import { Rewriter, type Site } from '../ir/rewrite.ts';
import { magnitude } from './magnitude.ts';

type Known = (expression: Expression) => readonly number[] | undefined;
type AnyCall = { readonly callee: Signature; readonly args: readonly Expression[] };

/** Copies of one function for different constant arguments, beyond which the general one serves. */
const MAX_SPECIALISATIONS = 64;

const isPower = (node: Expression): boolean => node.kind === 'intrinsic' && node.name === 'pow';
const isOdd = (value: number): boolean => Math.abs(value % 2) === 1;

/** The compiler's sum: squarings, further products and reciprocals, against a log and an exp per component and a product. */
function isMultipliedOut(exponent: number, size: number): boolean {
  const bits = Math.abs(exponent).toString(2);
  const products = bits.length - 1 + bits.replaceAll('0', '').length - 1;
  return products + (exponent < 0 ? size : 0) <= 2 * size + 1;
}

function lowerPower([base, power]: readonly Expression[], known: Known, site: Site): Expression {
  const { size } = flatTypeOf(base!);
  const exponents = known(power!);
  const exponent = exponents?.every((one) => one === exponents[0]) ? exponents[0]! : Number.NaN;
  if (exponent === 0) return splat(float(1), size);
  if (exponent === 1) return base!;
  const unsigned = magnitude(base!);
  if (unsigned === base || !isOdd(exponent) || !isMultipliedOut(exponent, size))
    return intrinsic('pow', [unsigned, power!]);
  const x = site.share(base!, 'base');
  if (exponent === 3) return binary('*', binary('*', x, x), x);
  return binary('*', intrinsic('sign', [x]), intrinsic('pow', [magnitude(x), power!]));
}

/** Folds through the variables of a function that are set only where they are declared. */
function knownIn(body: Block): Known {
  const written = variablesWritten(body);
  const values = new Map<Variable, readonly number[] | undefined>();
  const known: Known = (expression) =>
    evaluate(expression, (variable) => values.get(variable) ?? constantValue(variable));
  forEachStatement(body, (statement) => {
    if (statement.kind === 'declare' && statement.value && !written.has(statement.variable))
      values.set(statement.variable, known(statement.value));
  });
  return known;
}

/** The variables that stand in an exponent, here or in a callee. */
function exponentVariables(shader: Shader): Set<Variable> {
  const found = new Set<Variable>();
  const add = (expression: Expression): void =>
    forEachNode(expression, (node) => node.kind === 'variable' && found.add(node.variable));
  const follow = ({ callee, args }: AnyCall): void => {
    for (const [i, arg] of args.entries()) if (found.has(callee.parameters[i]!)) add(arg);
  };
  for (const body of shader.functions.values()) {
    forEachExpression(body, (node) => (isPower(node) ? add(node.args[1]!) : node.kind === 'call' && follow(node)));
    if (found.size > 0) forEachStatement(body, (statement) => statement.kind === 'invoke' && follow(statement));
  }
  return found;
}

export function lowerPowers(shader: Shader): Shader {
  if (!shaderHas(shader, isPower)) return shader;
  const exponents = exponentVariables(shader);
  const functions = new Map(shader.functions);
  const originals = new Map(shader.functions);
  const specialised = new Map<Signature, Map<string, Signature>>();
  let known: Known;

  function specialise<Call extends AnyCall>(call: Call): Call {
    const { callee, args } = call;
    const fixed = callee.parameters.map((one, i) =>
      exponents.has(one) && one.direction === 'in' ? known(args[i]!) : undefined,
    );
    const copies = specialised.get(callee) ?? new Map<string, Signature>();
    if (!fixed.some((value) => value?.some(isOdd)) || copies.size >= MAX_SPECIALISATIONS) return call;
    const key = fixed.join(';');
    if (!copies.has(key)) {
      const copy = { ...callee, parameters: callee.parameters.filter((_, i) => !fixed[i]) };
      const opening = callee.parameters.flatMap((one, i) =>
        fixed[i] ? [declare(one, fromNumbers(one.type, fixed[i]))] : [],
      );
      functions.set(copy, [...opening, ...originals.get(callee)!]);
      specialised.set(callee, copies.set(key, copy));
    }
    return { ...call, callee: copies.get(key)!, args: args.filter((_, i) => !fixed[i]) };
  }

  const rewriter = new Rewriter({
    expression: (node, site) =>
      isPower(node)
        ? (folded(node) ?? lowerPower(node.args, known, site))
        : node.kind === 'call'
          ? specialise(node)
          : undefined,
    statement: (statement) => (statement.kind === 'invoke' ? [specialise(statement)] : undefined),
  });
  for (const [signature, body] of functions) {
    let folded: Known | undefined;
    known = (expression) => {
      folded ??= knownIn(body);
      return folded(expression);
    };
    functions.set(signature, rewriter.block(body));
  }
  return { ...shader, functions: specialised.size > 0 ? reachableFunctions({ ...shader, functions }) : functions };
}
