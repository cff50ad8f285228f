/** Operators, and the rules by which operands of different types meet. */
import {
  binary,
  construct,
  fromNumbers,
  intrinsic,
  isComparison,
  isZero,
  select,
  unary,
  unsplat,
} from '../../ir/build.ts';
import { evaluate } from '../../ir/evaluate.ts';
import type { BinaryOperator, Expression, UnaryOperator } from '../../ir/nodes.ts';
import type { Span } from '../../source/span.ts';
import { fail } from '../errors.ts';
import {
  BASES,
  type Base,
  describe,
  isGrid,
  type Numeric,
  numeric,
  scalar,
  scalarOf,
  sizeOf,
  vector,
  withBase,
} from '../types.ts';
import type { Context, Value } from './context.ts';
import { asNumeric, convertValue, split } from './conversions.ts';

/** Just under the largest 32-bit float, so that every target reads it as finite. */
export const LARGEST_FLOAT = 3.402823e38;

const BITWISE = new Set(['&', '|', '^', '<<', '>>']);

function commonShapeOfTwo(a: Numeric, b: Numeric): Numeric | undefined {
  if (sizeOf(b) === 1) return a;
  if (sizeOf(a) === 1) return b;
  if (a.shape === b.shape) return numeric(a.shape, a.base, Math.min(a.rows, b.rows), Math.min(a.columns, b.columns));
  if (sizeOf(a) === sizeOf(b)) return a;
  if (isGrid(a) || isGrid(b)) return undefined;
  return sizeOf(a) < sizeOf(b) ? a : b;
}

/** The type in which operands meet: a scalar spreads, and anything else is cut to the smallest. */
export function commonType(operands: readonly Value[], span: Span): Numeric {
  let shape = asNumeric(operands[0]!, 'an operand');
  let rank = 0;
  for (const operand of operands) {
    const type = asNumeric(operand, 'an operand');
    shape = commonShapeOfTwo(shape, type) ?? fail(`${describe(shape)} and ${describe(type)} do not go together`, span);
    const yieldsToHalf =
      operand.untyped &&
      type.base === 'float' &&
      operands.some(({ type: other }) => other.kind === 'numeric' && other.base === 'half');
    if (!yieldsToHalf) rank = Math.max(rank, BASES.indexOf(type.base));
  }
  return withBase(shape, BASES[rank]!);
}

/** Applies an operation on scalars and vectors to operands of one shape, a matrix row by row. */
export function byRows(
  context: Context,
  operands: readonly Value[],
  result: Numeric,
  operation: (args: Expression[]) => Expression,
): Expression {
  if (!isGrid(result)) return operation(operands.map((operand) => operand.ir));
  const rows = operands.map((operand) => split(context, operand));
  return construct(
    result.ir,
    rows[0]!.map((_, row) => operation(rows.map((operand) => operand[row]!.ir))),
  );
}

/** WGSL refuses a constant expression that is infinite or NaN, and shader model 3 has no such literal either. */
export function finite(context: Context, expression: Expression, span: Span): Expression {
  const numbers = evaluate(expression);
  if (!numbers || numbers.every((x) => Math.abs(x) <= LARGEST_FLOAT)) return expression;
  if (numbers.some((x) => !Number.isFinite(Math.fround(x)))) {
    context.warn('this constant is infinite or not a number; the nearest finite value stands in for it', span);
  }
  return fromNumbers(
    expression.type,
    numbers.map((x) => Math.max(-LARGEST_FLOAT, Math.min(LARGEST_FLOAT, x || 0))),
  );
}

export function applyUnary(context: Context, operator: string, operand: Value, span: Span): Value {
  const from = asNumeric(operand, `the operand of '${operator}'`);
  if (operator === '~' && scalarOf(from.base) === 'float') fail("'~' needs an integer", span);
  const type = withBase(from, operator === '!' ? 'bool' : from.base === 'bool' ? 'int' : from.base);
  const value = convertValue(context, operand, type);
  const ir =
    operator === '+' ? value.ir : byRows(context, [value], type, ([arg]) => unary(operator as UnaryOperator, arg!));
  return { type, ir, span, untyped: operand.untyped };
}

function operandBase(operator: string, base: Base, span: Span): Base {
  if (operator === '&&' || operator === '||') return 'bool';
  if (BITWISE.has(operator) && scalarOf(base) === 'float') fail(`'${operator}' needs integers`, span);
  return base === 'bool' && operator !== '==' && operator !== '!=' ? 'int' : base;
}

function flatBinary(
  operator: BinaryOperator,
  type: Numeric,
  left: Expression,
  right: Expression,
  span: Span,
): Expression {
  const whole = scalarOf(type.base) === 'int';
  if (operator === '%' && !whole) return intrinsic('fmod', [left, right]);
  if ((operator === '/' || operator === '%') && whole && evaluate(right)?.includes(0)) fail('division by zero', span);
  if (!'+-*/'.includes(operator)) return binary(operator, left, right);
  const narrowRight = unsplat(right);
  return binary(operator, narrowRight === right ? unsplat(left) : left, narrowRight);
}

export function applyBinary(context: Context, operatorText: string, left: Value, right: Value, span: Span): Value {
  const operator = operatorText as BinaryOperator;
  const common = commonType([left, right], span);
  const type = withBase(common, operandBase(operator, common.base, span));
  const result = isComparison(operator) ? withBase(type, 'bool') : type;
  const untyped = left.untyped && right.untyped;
  if (type.ir.kind === 'matrix') {
    const scaled = operator === '*' && (sizeOf(left.type) === 1 || sizeOf(right.type) === 1);
    if (scaled || operator === '+' || operator === '-') {
      const [a, b] = [left, right].map((side) =>
        convertValue(context, side, scaled && sizeOf(side.type) === 1 ? scalar('float') : type),
      );
      return { type, ir: binary(operator, a!.ir, b!.ir), span };
    }
  }
  const operands = [convertValue(context, left, type), convertValue(context, right, type)];
  const ir = byRows(context, operands, result, ([a, b]) => flatBinary(operator, type, a!, b!, span));
  const mayOverflow = operator === '/' || operator === '%' || (operator === '*' && !isZero(operands[1]!.ir));
  return { type: result, ir: mayOverflow ? finite(context, ir, span) : ir, span, untyped };
}

/** `?:` runs both sides, and a vector condition picks by component. */
export function applyConditional(
  context: Context,
  [condition, accept, reject]: readonly [Value, Value, Value],
  span: Span,
): Value {
  const test = asNumeric(condition, 'a condition');
  const numbers = accept.type.kind === 'numeric';
  if (sizeOf(test) === 1) {
    const type = numbers ? commonType([accept, reject], span) : accept.type;
    const [a, b] = [accept, reject].map((side) => convertValue(context, side, type).ir);
    return { type, ir: select(convertValue(context, condition, scalar('bool')).ir, a!, b!), span };
  }
  const sides = commonType([accept, reject], span);
  if (sizeOf(sides) !== 1 && sizeOf(sides) !== sizeOf(test))
    fail(`a ${describe(test)} condition cannot pick from ${describe(sides)}`, span);
  const type = withBase(test, sides.base);
  const operands = [
    convertValue(context, condition, withBase(test, 'bool')),
    ...[accept, reject].map((side) => convertValue(context, side, type)),
  ];
  return { type, ir: byRows(context, operands, type, ([c, a, b]) => select(c!, a!, b!)), span };
}

export function vectorOrScalar(base: Base, size: number): Numeric {
  return size === 1 ? scalar(base) : vector(base, size);
}
