/** Constructors that work out a node's type and make the simplifications that keep output readable. */

import type { Span } from '../source/span.ts';
import type {
  Assign,
  BinaryOperator,
  Block,
  ComparisonOperator,
  Declare,
  Direction,
  Expression,
  If,
  Intrinsic,
  Signature,
  UnaryOperator,
  Variable,
} from './nodes.ts';
import {
  BOOL,
  componentCount,
  elementType,
  FLOAT,
  type FlatType,
  flatType,
  INT,
  isFlat,
  matrixType,
  partTypes,
  type Scalar,
  type StructType,
  type Type,
} from './types.ts';

const NO_ARGS: readonly Expression[] = [];
const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '!=']);

export function isComparison(operator: string): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}

export function range(length: number, start = 0): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < length; i++) numbers.push(start + i);
  return numbers;
}

/** The type of an expression that is known to be a scalar or a vector. */
export function flatTypeOf(expression: Expression): FlatType {
  if (!isFlat(expression.type)) throw new TypeError(`expected a scalar or vector, not a ${expression.type.kind}`);
  return expression.type;
}

export function literal(type: Type, value: number): Expression {
  return { kind: 'literal', type, args: NO_ARGS, value };
}

export const float = (value: number): Expression => literal(FLOAT, value);
export const int = (value: number): Expression => literal(INT, value);
export const TRUE = literal(BOOL, 1);
export const FALSE = literal(BOOL, 0);

export function temporary(name: string, type: Type): Variable {
  return { name, type, space: 'local', generated: true };
}

export function parameter(name: string, type: Type, direction: Direction = 'in'): Variable {
  return { name, type, space: 'parameter', direction, generated: true };
}

export function reference(variable: Variable, span?: Span): Expression {
  return { kind: 'variable', type: variable.type, args: NO_ARGS, variable, span };
}

export function member(base: Expression, position: number): Expression {
  if (base.kind === 'construct') return base.args[position]!;
  return { kind: 'member', type: (base.type as StructType).members[position]!.type, args: [base], index: position };
}

export function index(base: Expression, position: Expression): Expression {
  if (position.kind === 'literal') {
    if (base.type.kind === 'vector') return swizzle(base, [position.value]);
    if (base.kind === 'construct') return base.args[position.value]!;
  }
  return { kind: 'index', type: elementType(base.type), args: [base, position] };
}

/** The members, elements, rows or components of a value. */
export function parts(base: Expression): Expression[] {
  return partTypes(base.type).map((_, i) => (base.type.kind === 'struct' ? member(base, i) : index(base, int(i))));
}

/** Takes components out of a vector constructor's arguments, when that repeats none of them. */
function swizzleConstruct(base: Expression, components: readonly number[], type: FlatType): Expression | undefined {
  if (base.args.length === 1) return splat(base.args[0]!, type.size);
  const first = components[0]!;
  if (components.some((component, i) => component !== first + i)) return undefined;
  const taken: Expression[] = [];
  let offset = 0;
  for (const arg of base.args) {
    const { size } = flatTypeOf(arg);
    const wanted = range(size).filter((i) => components.includes(offset + i));
    if (wanted.length > 0) taken.push(swizzle(arg, wanted));
    offset += size;
  }
  return construct(type, taken);
}

export function swizzle(base: Expression, components: readonly number[], asColor?: boolean): Expression {
  const { scalar, size } = flatTypeOf(base);
  if (size === 1) return splat(base, components.length);
  if (components.length === size && components.every((component, i) => component === i)) return base;
  if (base.kind === 'swizzle')
    return swizzle(
      base.args[0]!,
      components.map((component) => base.components[component]!),
      asColor ?? base.asColor,
    );
  const type = flatType(scalar, components.length);
  const direct = base.kind === 'construct' && swizzleConstruct(base, components, type);
  return direct || { kind: 'swizzle', type, args: [base], components, asColor };
}

export function construct(type: Type, args: readonly Expression[]): Expression {
  if (isFlat(type) && args.length === 1 && args[0]!.type === type) return args[0]!;
  return { kind: 'construct', type, args };
}

export function splat(scalar: Expression, size: number): Expression {
  return construct(flatType(flatTypeOf(scalar).scalar, size), [scalar]);
}

/** The scalar that a vector repeats, or the expression itself. */
export function unsplat(expression: Expression): Expression {
  const repeats = expression.kind === 'construct' && expression.type.kind === 'vector' && expression.args.length === 1;
  return repeats ? expression.args[0]! : expression;
}

export function convertNumber(value: number, to: Scalar): number {
  if (to === 'bool') return Number(value !== 0);
  return to === 'int' ? Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, Math.trunc(value))) + 0 : value;
}

/** Changes the kind of a scalar or vector. */
export function convert(operand: Expression, to: Scalar): Expression {
  const { scalar, size } = flatTypeOf(operand);
  if (scalar === to) return operand;
  const type = flatType(to, size);
  if (operand.kind === 'literal') return literal(type, convertNumber(operand.value, to));
  if (operand.kind === 'construct' && operand.args.every((arg) => arg.kind === 'literal')) {
    return construct(
      type,
      operand.args.map((arg) => convert(arg, to)),
    );
  }
  if (operand.kind === 'convert' && scalar === 'int') {
    // A whole number loses nothing on its way through int.
    const inner = operand.args[0]!;
    if (flatTypeOf(inner).scalar === 'bool' || (inner.kind === 'intrinsic' && inner.name === 'sign'))
      return convert(inner, to);
  }
  return { kind: 'convert', type, args: [operand] };
}

export function truncateMatrix(operand: Expression, rows: number, columns: number): Expression {
  const type = matrixType(rows, columns);
  return type === operand.type ? operand : { kind: 'convert', type, args: [operand] };
}

export function unary(operator: UnaryOperator, operand: Expression): Expression {
  if (operand.kind === 'literal' && operator === '-') return literal(operand.type, 0 - operand.value);
  if (operator === '!' && operand.kind === 'unary') return operand.args[0]!;
  return { kind: 'unary', type: operand.type, args: [operand], operator };
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  const wider = left.type.kind === 'scalar' ? right : left;
  const type = isComparison(operator) ? flatType('bool', flatTypeOf(wider).size) : wider.type;
  return { kind: 'binary', type, args: [left, right], operator };
}

export function product(left: Expression, right: Expression): Expression {
  const rows = left.type.kind === 'matrix' ? left.type.rows : undefined;
  const columns = right.type.kind === 'matrix' ? right.type.columns : undefined;
  const type = rows && columns ? matrixType(rows, columns) : flatType('float', (rows ?? columns)!);
  return { kind: 'product', type, args: [left, right] };
}

export function select(condition: Expression, accept: Expression, reject: Expression): Expression {
  if (condition.kind === 'literal') return condition.value ? accept : reject;
  return { kind: 'select', type: accept.type, args: [condition, accept, reject] };
}

function intrinsicType(name: Intrinsic, operand: Type): Type {
  switch (name) {
    case 'all':
    case 'any':
      return BOOL;
    case 'determinant':
    case 'distance':
    case 'dot':
    case 'length':
      return FLOAT;
    case 'lit':
      return flatType('float', 4);
    default:
      return name === 'transpose' && operand.kind === 'matrix' ? matrixType(operand.columns, operand.rows) : operand;
  }
}

export function intrinsic(name: Intrinsic, args: readonly Expression[], span?: Span): Expression {
  return { kind: 'intrinsic', type: intrinsicType(name, args[0]!.type), args, name, span };
}

export function call(callee: Signature, args: readonly Expression[]): Expression {
  return { kind: 'call', type: callee.returnType!, args, callee };
}

/** A value of any type from its components, element by element and row by row. */
export function fromNumbers(type: Type, numbers: readonly number[], start = 0): Expression {
  if (type.kind === 'scalar' || type.kind === 'sampler') return literal(type, numbers[start] ?? 0);
  let offset = start;
  const args = partTypes(type).map((partType) => {
    const part = fromNumbers(partType, numbers, offset);
    offset += componentCount(partType);
    return part;
  });
  const repeats = type.kind === 'vector' && args.every((_, i) => numbers[start + i] === numbers[start]);
  return construct(type, repeats ? [args[0]!] : args);
}

export function zero(type: Type): Expression {
  return fromNumbers(type, []);
}

export function isZero(expression: Expression): boolean {
  if (expression.kind === 'literal') return expression.value === 0;
  return expression.kind === 'construct' && expression.args.every(isZero);
}

export function declare(variable: Variable, value: Expression | undefined): Declare {
  return { kind: 'declare', variable, value };
}

export function assign(target: Expression, value: Expression): Assign {
  return { kind: 'assign', target, value };
}

export function when(condition: Expression, accept: Block, reject: Block = []): If {
  return { kind: 'if', condition, accept, reject };
}
