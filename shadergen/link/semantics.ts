/** A stage's inputs and outputs: an entry point's parameters and result, spread over registers by their semantics. */
import { fail } from '../hlsl/errors.ts';
import { describe, type Field, type HlslType, isGrid, type Numeric, PADDING, scalarOf, sizeOf } from '../hlsl/types.ts';
import { construct, convert, index, int, parts, range, swizzle, zero } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { type FlatType, flatType, partTypes, type Type } from '../ir/types.ts';
import { isArrayWrapper } from '../passes/nested-arrays.ts';
import type { Stage } from '../reflection.ts';
import type { Span } from '../source/span.ts';

/** One register of input or output. */
export interface Slot {
  /** In capitals, with its index: `TEXCOORD0`. */
  readonly semantic: string;
  readonly name: string;
  readonly type: FlatType;
  readonly typeName: string;
  readonly centroid: boolean;
  /** Its components within the parameter or result. */
  readonly offsets: readonly number[];
  /** The struct members on the way to it, as `Struct.member`. */
  readonly path: readonly string[];
  readonly span: Span;
}

/** How a value is made of slots. */
export type Layout =
  | { readonly kind: 'slot'; readonly slot: Slot }
  | { readonly kind: 'parts'; readonly parts: readonly Layout[] }
  /** A matrix takes a register for each column, unless it is `row_major`. */
  | { readonly kind: 'columns'; readonly type: Numeric; readonly slots: readonly Slot[] };

const USAGES = new Set(
  'POSITION BLENDWEIGHT BLENDINDICES NORMAL PSIZE TEXCOORD TANGENT BINORMAL TESSFACTOR POSITIONT COLOR FOG DEPTH SAMPLE VPOS VFACE'.split(
    ' ',
  ),
);
const ALIASES: Readonly<Record<string, string>> = {
  SV_POSITION: 'POSITION',
  SV_TARGET: 'COLOR',
  SV_DEPTH: 'DEPTH',
  DIFFUSE: 'COLOR',
  SPECULAR: 'COLOR',
};

/** The next semantic to hand out. */
interface Counter {
  readonly usage: string;
  index: number;
  readonly centroid: boolean;
}

function parseSemantic(semantic: NonNullable<Field['semantic']>, isPixelInput: boolean): Counter {
  const [, spelled = '', digits, flags = ''] = /^(.*?)(\d*)((?:_CENTROID|_PP)*)$/.exec(semantic.text.toUpperCase())!;
  const usage = isPixelInput && spelled === 'SV_POSITION' ? 'VPOS' : (ALIASES[spelled] ?? spelled);
  return { usage, index: Number(digits) + Number(spelled === 'SPECULAR'), centroid: flags.includes('CENTROID') };
}

export function isKnownSemantic(semantic: string): boolean {
  return USAGES.has(semantic.replace(/\d+$/, ''));
}

export function layOut(root: Field, stage: Stage | undefined, direction: 'input' | 'output'): Layout {
  let offset = 0;

  function visit(
    field: Field,
    type: HlslType,
    name: string,
    inherited: Counter | undefined,
    path: readonly string[],
  ): Layout {
    const counter =
      inherited ?? (field.semantic && parseSemantic(field.semantic, stage === 'pixel' && direction === 'input'));
    if (type.kind === 'struct') {
      if (type.fields[0]!.name === PADDING) return { kind: 'parts', parts: [] };
      return {
        kind: 'parts',
        parts: type.fields.map((one) =>
          visit(one, one.type, one.name, counter, [...path, `${type.ir.name}.${one.name}`]),
        ),
      };
    }
    if (type.kind === 'array')
      return {
        kind: 'parts',
        parts: range(type.length).map((i) => visit(field, type.element, name + i, counter, path)),
      };
    if (!counter || type.kind === 'sampler') {
      const hint =
        direction === 'input' && field === root ? 'Give it one, as in ": TEXCOORD0", or mark it "uniform".' : undefined;
      fail(`the ${direction} '${field.name}' has no semantic`, root.span, {
        hint,
        notes: field === root ? [] : [{ message: 'declared here', span: field.span }],
      });
    }
    const byColumns = type.shape === 'matrix' && !field.modifiers.has('row_major');
    const [count, size] = byColumns ? [type.columns, type.rows] : [type.rows, type.columns];
    const slots = range(count).map(
      (i): Slot => ({
        semantic: `${counter.usage}${counter.index++}`,
        name: count > 1 ? name + i : name,
        type: flatType(scalarOf(type.base), size),
        typeName: count > 1 ? `${type.base}${size}` : describe(type),
        centroid: counter.centroid || field.modifiers.has('centroid'),
        offsets: range(size).map((k) => offset + (byColumns ? k * count + i : i * size + k)),
        path,
        span: field.span,
      }),
    );
    offset += sizeOf(type);
    if (count === 1) return { kind: 'slot', slot: slots[0]! };
    return byColumns && isGrid(type)
      ? { kind: 'columns', type, slots }
      : { kind: 'parts', parts: slots.map((slot) => ({ kind: 'slot', slot })) };
  }

  return visit(root, root.type, root.name, undefined, []);
}

export function slotsOf(layout: Layout): Slot[] {
  if (layout.kind === 'slot') return [layout.slot];
  return layout.kind === 'columns' ? [...layout.slots] : layout.parts.flatMap(slotsOf);
}

/** Builds a value of `type` from the float values of its slots. */
export function gather(layout: Layout, type: Type, read: (slot: Slot) => Expression): Expression {
  const typed = (slot: Slot): Expression => convert(read(slot), slot.type.scalar);
  if (layout.kind === 'slot') return typed(layout.slot);
  if (layout.kind === 'parts' && layout.parts.length === 0) return zero(type);
  if (isArrayWrapper(type)) return construct(type, [gather(layout, partTypes(type)[0]!, read)]);
  return construct(
    type,
    partTypes(type).map((part, i) =>
      layout.kind === 'parts'
        ? gather(layout.parts[i]!, part, read)
        : construct(
            part,
            layout.slots.map((slot) => swizzle(typed(slot), [i])),
          ),
    ),
  );
}

/** Takes a value apart into the float values of its slots. */
export function scatter(layout: Layout, value: Expression, into: Map<Slot, Expression>): void {
  if (layout.kind === 'slot') into.set(layout.slot, convert(value, 'float'));
  else if (isArrayWrapper(value.type)) scatter(layout, parts(value)[0]!, into);
  else if (layout.kind === 'parts')
    for (const [i, part] of layout.parts.entries()) scatter(part, parts(value)[i]!, into);
  else {
    for (const [column, slot] of layout.slots.entries()) {
      const cells = range(layout.type.rows).map((row) => swizzle(index(value, int(row)), [column]));
      into.set(slot, convert(construct(slot.type, cells), 'float'));
    }
  }
}
