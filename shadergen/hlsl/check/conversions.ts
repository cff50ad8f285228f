/** Casts, implicit conversions and flat initialisers, as Microsoft's compiler has them. */
import {
  construct,
  convert,
  flatTypeOf,
  index,
  int,
  parts,
  range,
  splat,
  swizzle,
  truncateMatrix,
} from '../../ir/build.ts';
import type { Expression } from '../../ir/nodes.ts';
import { containsSampler, isFlat } from '../../ir/types.ts';
import type { Span } from '../../source/span.ts';
import { fail } from '../errors.ts';
import {
  describe,
  type HlslType,
  isGrid,
  type Numeric,
  partsOfType,
  sameType,
  scalarOf,
  sizeOf,
  vector,
} from '../types.ts';
import type { Context, Value } from './context.ts';

// One dearer conversion outweighs any number of cheaper ones when overloads compete.
const COST = { precision: 1, splat: 2 ** 8, kind: 2 ** 16, truncation: 2 ** 24 };

function shapeCost(from: Numeric, to: Numeric): number | undefined {
  const [have, need] = [sizeOf(from), sizeOf(to)];
  if (have === 1) return need === 1 ? 0 : COST.splat;
  if (need === 1) return COST.truncation;
  if (from.shape === 'matrix' && to.shape === 'matrix') {
    if (from.rows < to.rows || from.columns < to.columns) return undefined;
    return have === need ? 0 : COST.truncation;
  }
  if (have === need) return from.shape === to.shape ? 0 : COST.precision;
  return have > need && !isGrid(from) && !isGrid(to) ? COST.truncation : undefined;
}

/** How far an implicit conversion is from none; undefined when there is no such conversion. */
export function conversionCost(from: HlslType, to: HlslType): number | undefined {
  if (sameType(from, to)) return 0;
  if (from.kind === 'numeric' && to.kind === 'numeric') {
    const shape = shapeCost(from, to);
    if (shape === undefined || from.base === to.base) return shape;
    return shape + (scalarOf(from.base) === scalarOf(to.base) ? COST.precision : COST.kind);
  }
  if (from.kind === 'sampler' && to.kind === 'sampler')
    return from.dimension && to.dimension ? undefined : COST.precision;

  const aggregates = [from, to].every((type) => type.kind === 'struct' || type.kind === 'array');
  return aggregates && sizeOf(from) === sizeOf(to) ? COST.kind : undefined;
}

/** The fields, elements or rows of a value that is no scalar or vector. */
export function split(context: Context, value: Value): Value[] {
  const types = partsOfType(value.type)!;
  return parts(context.share(value.ir)).map((ir, i) => ({ type: types[i]!, ir, span: value.span }));
}

function firstComponent(value: Expression): Expression {
  return isFlat(value.type) ? swizzle(value, [0]) : firstComponent(index(value, int(0)));
}

function repeat(context: Context, scalar: Expression, type: HlslType): Expression {
  if (type.kind === 'numeric' && !isGrid(type)) return splat(convert(scalar, scalarOf(type.base)), sizeOf(type));
  const shared = context.share(scalar);
  return construct(
    type.ir,
    partsOfType(type)!.map((part) => repeat(context, shared, part)),
  );
}

function convertNumeric(context: Context, value: Value, from: Numeric, to: Numeric): Expression {
  const scalar = scalarOf(to.base);
  if (sizeOf(from) === 1 || sizeOf(to) === 1) return repeat(context, firstComponent(value.ir), to);
  if (!isGrid(from) && !isGrid(to)) return convert(swizzle(value.ir, range(sizeOf(to))), scalar);
  if (from.shape !== to.shape) return assemble(context, to, [value]);
  if (from.ir.kind === 'matrix' && to.ir.kind === 'matrix') return truncateMatrix(value.ir, to.rows, to.columns);
  const rows = split(context, value).slice(0, to.rows);
  const cut = rows.map((row) => convert(swizzle(row.ir, range(to.columns)), scalar));
  return construct(to.ir, cut);
}

/** Fills a value from the components of others, in order, whatever their own shapes. There must be enough. */
export function assemble(context: Context, type: HlslType, items: readonly Value[]): Expression {
  const pending = items.toReversed();
  const openNext = (): void => {
    for (const part of split(context, pending.pop()!).reverse()) pending.push(part);
  };

  function takeComponents(wanted: number): Expression {
    while (partsOfType(pending.at(-1)!.type)) openNext();
    const item = pending.pop()!;
    if (item.type.kind !== 'numeric') fail('a sampler cannot stand for a number', item.span);
    const size = sizeOf(item.type);
    if (size <= wanted) return item.ir;
    const whole = context.share(item.ir);
    pending.push({
      type: vector(item.type.base, size - wanted),
      ir: swizzle(whole, range(size - wanted, wanted)),
      span: item.span,
    });
    return swizzle(whole, range(wanted));
  }

  function take(wanted: HlslType): Expression {
    while (pending.length > 0 && partsOfType(pending.at(-1)!.type) && sizeOf(pending.at(-1)!.type) > sizeOf(wanted))
      openNext();
    if (pending.at(-1)?.type.ir === wanted.ir) return pending.pop()!.ir;
    const inner = partsOfType(wanted);
    if (inner) return construct(wanted.ir, inner.map(take));
    if (wanted.kind !== 'numeric') {
      while (partsOfType(pending.at(-1)!.type)) openNext();
      return convertValue(context, pending.pop()!, wanted).ir;
    }
    const args: Expression[] = [];
    for (let missing = sizeOf(wanted); missing > 0; missing -= flatTypeOf(args.at(-1)!).size) {
      args.push(convert(takeComponents(missing), scalarOf(wanted.base)));
    }
    return construct(wanted.ir, args);
  }

  return take(type);
}

function converted(context: Context, value: Value, to: HlslType): Expression {
  const from = value.type;
  if (from.ir === to.ir || from.kind === 'sampler') return value.ir;
  context.spellsOut(sizeOf(from) > sizeOf(to) ? from : to, value.span);
  if (from.kind === 'numeric' && to.kind === 'numeric') return convertNumeric(context, value, from, to);
  if (from.kind === 'numeric' && sizeOf(from) === 1) return repeat(context, value.ir, to);
  return assemble(context, to, [value]);
}

/** The conversion of an assignment, an argument or a return. */
export function convertValue(context: Context, value: Value, to: HlslType): Value {
  if (value.type === to) return value;
  if (conversionCost(value.type, to) === undefined) {
    const widens = value.type.kind === 'numeric' && to.kind === 'numeric' && sizeOf(value.type) < sizeOf(to);
    fail(`cannot convert ${describe(value.type)} to ${describe(to)}`, value.span, {
      hint: widens ? `Give the missing components in a constructor: ${describe(to)}(...).` : undefined,
    });
  }
  return { type: to, ir: converted(context, value, to), span: value.span };
}

/** A cast also spreads a scalar over anything, and reads a struct or an array as its components. */
export function castValue(context: Context, value: Value, to: HlslType, span: Span): Value {
  const from = value.type;
  const flattens =
    (from.kind !== 'numeric' || to.kind !== 'numeric') && !containsSampler(from.ir) && !containsSampler(to.ir);
  const enough = sizeOf(from) >= sizeOf(to) || (from.kind === 'numeric' && sizeOf(from) === 1);
  if (conversionCost(from, to) === undefined && !(flattens && enough))
    fail(`cannot cast ${describe(from)} to ${describe(to)}`, span);
  const ir = converted(context, value, to);
  // `(float2)v = ...` stores to the components that the cast keeps.
  const narrows = isFlat(from.ir) && isFlat(to.ir) && from.ir.scalar === to.ir.scalar && to.ir.size <= from.ir.size;
  const storable = (narrows || from.ir === to.ir) && value.place === value.ir;
  return { type: to, ir, span, place: storable ? ir : undefined };
}

export function asNumeric(value: Value, what: string): Numeric {
  if (value.type.kind !== 'numeric')
    fail(`${what} must be a number, vector or matrix, not ${describe(value.type)}`, value.span);
  return value.type;
}
