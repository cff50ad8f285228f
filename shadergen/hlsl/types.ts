/** HLSL's own types. Each knows the IR type that stands for it. */

import {
  arrayType,
  componentCount,
  flatType,
  matrixType,
  type SamplerDimension,
  type Scalar,
  type StructType,
  samplerType,
  type Type,
} from '../ir/types.ts';
import type { Span } from '../source/span.ts';

/** In order of promotion. */
export const BASES = ['bool', 'int', 'uint', 'half', 'float'] as const;
export type Base = (typeof BASES)[number];

/** A vector has one row. Interned, so `===` compares them. */
export interface Numeric {
  readonly kind: 'numeric';
  readonly shape: 'scalar' | 'vector' | 'matrix';
  readonly base: Base;
  readonly rows: number;
  readonly columns: number;
  readonly ir: Type;
}

export interface Field {
  readonly name: string;
  readonly type: HlslType;
  readonly semantic: (Span & { readonly text: string }) | undefined;
  readonly modifiers: ReadonlySet<string>;
  readonly span: Span;
}

/** The one field of a struct that the author left empty. */
export const PADDING = '<empty>';

export interface Struct {
  readonly kind: 'struct';

  readonly fields: readonly Field[];
  readonly ir: StructType;
}

export type HlslType =
  | Numeric
  | Struct
  | { readonly kind: 'array'; readonly element: HlslType; readonly length: number; readonly ir: Type }
  | { readonly kind: 'sampler'; readonly dimension: SamplerDimension | undefined; readonly ir: Type };

/** `void`, and the types that only an effect file's runtime uses: they have no values in a shader. */
export interface Opaque {
  readonly kind: 'opaque';
  readonly name: string;
}

export function scalarOf(base: Base): Scalar {
  return base === 'half' ? 'float' : base === 'uint' ? 'int' : base;
}

const NUMERICS = new Map<number, Numeric>();

export function numeric(shape: Numeric['shape'], base: Base, rows: number, columns: number): Numeric {
  const key =
    BASES.indexOf(base) * 1000 + (shape === 'matrix' ? 200 : shape === 'vector' ? 100 : 0) + rows * 10 + columns;
  let type = NUMERICS.get(key);
  if (!type) {
    const scalar = scalarOf(base);
    let ir: Type;
    if (rows === 1 || columns === 1) ir = flatType(scalar, rows * columns);
    else ir = scalar === 'float' ? matrixType(rows, columns) : arrayType(flatType(scalar, columns), rows);
    type = { kind: 'numeric', shape, base, rows, columns, ir };
    NUMERICS.set(key, type);
  }
  return type;
}

export const scalar = (base: Base): Numeric => numeric('scalar', base, 1, 1);
export const vector = (base: Base, size: number): Numeric => numeric('vector', base, 1, size);
export const matrix = (base: Base, rows: number, columns: number): Numeric => numeric('matrix', base, rows, columns);
export const withBase = (type: Numeric, base: Base): Numeric => numeric(type.shape, base, type.rows, type.columns);

export function array(element: HlslType, length: number): HlslType {
  return { kind: 'array', element, length, ir: arrayType(element.ir, length) };
}

export function sizeOf(type: HlslType): number {
  return componentCount(type.ir);
}

/** Whether a type has more than one row and more than one column, and so is no scalar or vector in the IR. */
export function isGrid(type: Numeric): boolean {
  return type.rows > 1 && type.columns > 1;
}

export function sameType(a: HlslType, b: HlslType): boolean {
  if (a.kind === 'array' && b.kind === 'array') return a.length === b.length && sameType(a.element, b.element);
  return a === b;
}

/** The fields, elements or rows of a type that is no scalar or vector in the IR. */
export function partsOfType(type: HlslType): HlslType[] | undefined {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  if (type.kind === 'array') return new Array<HlslType>(type.length).fill(type.element);
  if (type.kind === 'numeric' && isGrid(type))
    return new Array<HlslType>(type.rows).fill(vector(type.base, type.columns));
  return undefined;
}

export function describe(type: HlslType): string {
  let element = type;
  let sizes = '';
  for (; element.kind === 'array'; element = element.element) sizes += `[${element.length}]`;
  if (element.kind === 'struct') return element.ir.name + sizes;
  if (element.kind === 'sampler') return `sampler${element.dimension ?? ''}${sizes}`;
  const { shape, base, rows, columns } = element;
  return base + (shape === 'matrix' ? `${rows}x${columns}` : shape === 'vector' ? columns : '') + sizes;
}

const BUILT_IN = new Map<string, HlslType | Opaque>();

// Shader model 3 computes `double` as `float`.
for (const [name, base] of [
  ...BASES.map((one) => [one, one] as const),
  ['double', 'float'] as const,
  ['dword', 'uint'] as const,
]) {
  BUILT_IN.set(name, scalar(base));
  for (let columns = 1; columns <= 4; columns++) {
    BUILT_IN.set(`${name}${columns}`, vector(base, columns));
    for (let rows = 1; rows <= 4; rows++) BUILT_IN.set(`${name}${rows}x${columns}`, matrix(base, rows, columns));
  }
}
for (const dimension of [undefined, '1D', '2D', '3D', 'CUBE'] as const) {
  BUILT_IN.set(`sampler${dimension ?? ''}`, { kind: 'sampler', dimension, ir: samplerType(dimension) });
}
BUILT_IN.set('SamplerState', BUILT_IN.get('sampler')!);
BUILT_IN.set('vector', vector('float', 4));
BUILT_IN.set('matrix', matrix('float', 4, 4));
for (const name of 'void string texture texture1D texture2D texture3D textureCUBE Texture1D Texture2D Texture3D TextureCube pixelshader vertexshader stateblock'.split(
  ' ',
)) {
  BUILT_IN.set(name, { kind: 'opaque', name });
}

/** DirectX 8 effects wrote these in any letter case, and the compiler still lets them. */
const ANY_CASE = new Set(['float', 'dword', 'vector', 'matrix', 'string', 'texture', 'pixelshader', 'vertexshader']);

export function builtInType(name: string): HlslType | Opaque | undefined {
  const exact = BUILT_IN.get(name);
  if (exact || name.charCodeAt(0) > 0x5a) return exact;
  const lower = name.toLowerCase();
  return ANY_CASE.has(lower) ? BUILT_IN.get(lower) : undefined;
}
