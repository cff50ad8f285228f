/** `mul` and its kin. Integers go through floats, as they did in Direct3D 9's registers. */
import { binary, construct, intrinsic, parts, product } from '../../ir/build.ts';
import type { Expression } from '../../ir/nodes.ts';
import type { Span } from '../../source/span.ts';
import { fail } from '../errors.ts';
import { type Base, describe, isGrid, matrix, type Numeric, scalar, sizeOf, vector, withBase } from '../types.ts';
import type { Context, Value } from './context.ts';
import { asNumeric, convertValue } from './conversions.ts';
import { applyBinary, commonType } from './operators.ts';

function floats(context: Context, value: Value, shape: Numeric): Expression {
  return convertValue(context, value, withBase(shape, 'float')).ir;
}

function backTo(context: Context, base: Base, shape: Numeric, ir: Expression, span: Span): Value {
  return convertValue(context, { type: withBase(shape, 'float'), ir, span }, withBase(shape, base));
}

function productBase(args: readonly Value[], span: Span): Base {
  const { base } = commonType(
    args.map((arg) => ({ ...arg, type: scalar(asNumeric(arg, 'an operand').base) })),
    span,
  );
  return base === 'bool' ? 'int' : base;
}

function dot(a: Expression, b: Expression): Expression {
  return a.type.kind === 'scalar' ? binary('*', a, b) : intrinsic('dot', [a, b]);
}

export function checkDot(context: Context, args: readonly Value[], span: Span): Value {
  const shape = commonType(args, span);
  if (isGrid(shape)) fail(`'dot' takes vectors, not ${describe(shape)}`, span);
  const ir = dot(floats(context, args[0]!, shape), floats(context, args[1]!, shape));
  return backTo(context, productBase(args, span), scalar('float'), ir, span);
}

/** A vector is a row on the left and a column on the right. The longer inner dimension is cut to the shorter. */
export function checkMul(context: Context, args: readonly Value[], span: Span): Value {
  const [left, right] = args as [Value, Value];
  const [a, b] = [asNumeric(left, "an argument of 'mul'"), asNumeric(right, "an argument of 'mul'")];
  if (a.shape === 'scalar' || b.shape === 'scalar') return applyBinary(context, '*', left, right, span);
  const [rows, columns] = [a.rows, b.shape === 'vector' ? 1 : b.columns];
  const inner = Math.min(a.columns, b.shape === 'vector' ? b.columns : b.rows);
  const x = floats(context, left, a.shape === 'vector' ? vector('float', inner) : matrix('float', rows, inner));
  const y = floats(context, right, b.shape === 'vector' ? vector('float', inner) : matrix('float', inner, columns));
  let shape = matrix('float', rows, columns);
  if (a.shape === 'vector' || b.shape === 'vector')
    shape = a.shape === b.shape ? scalar('float') : vector('float', sizeOf(shape));
  let ir: Expression;
  if (sizeOf(shape) === 1) ir = dot(x, y);
  else if (inner > 1) ir = product(x, y);
  else if (!isGrid(shape)) ir = binary('*', x, y);
  else {
    const row = context.share(y);
    ir = construct(
      shape.ir,
      parts(context.share(x)).map((factor) => binary('*', factor, row)),
    );
  }
  return backTo(context, productBase(args, span), shape, ir, span);
}

function asMatrix(value: Value, name: string): Numeric {
  const type = asNumeric(value, `the argument of '${name}'`);
  if (type.shape !== 'matrix' && sizeOf(type) > 1) fail(`'${name}' takes a matrix, not ${describe(type)}`, value.span);
  return type;
}

export function checkTranspose(context: Context, [value]: readonly Value[], span: Span): Value {
  const from = asMatrix(value!, 'transpose');
  const type = matrix(from.base, from.columns, from.rows);
  if (!isGrid(from)) return { type, ir: value!.ir, span };
  return backTo(context, from.base, type, intrinsic('transpose', [floats(context, value!, from)]), span);
}

export function checkDeterminant(context: Context, [value]: readonly Value[], span: Span): Value {
  const from = asMatrix(value!, 'determinant');
  const size = Math.min(from.rows, from.columns);
  const square = floats(context, value!, matrix('float', size, size));
  return { type: scalar('float'), ir: size === 1 ? square : intrinsic('determinant', [square]), span };
}
