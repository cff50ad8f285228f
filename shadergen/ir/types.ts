/**
 * The types of the IR: those that every target has. The front end erases the rest of HLSL's: `half` is `float`,
 * `float1` a scalar, `float1x3` a vector, and an `int` or `bool` matrix an array of its rows.
 * Types other than structs are interned, so `===` compares them.
 */
export type Type = ScalarType | VectorType | MatrixType | ArrayType | StructType | SamplerType;

export type Scalar = 'bool' | 'int' | 'float';
export type SamplerDimension = '1D' | '2D' | '3D' | 'CUBE';

export interface ScalarType {
  readonly kind: 'scalar';
  readonly scalar: Scalar;
  readonly size: 1;
}

export interface VectorType {
  readonly kind: 'vector';
  readonly scalar: Scalar;
  readonly size: number;
}

/** Always of floats, with at least two rows and two columns. */
export interface MatrixType {
  readonly kind: 'matrix';
  readonly rows: number;
  readonly columns: number;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: Type;
  readonly length: number;
}

export interface StructMember {
  readonly name: string;
  readonly type: Type;
  /** Only Direct3D 9's registers show it. */
  readonly rowMajor?: boolean;
}

export interface StructType {
  readonly kind: 'struct';
  readonly name: string;
  readonly members: readonly StructMember[];
}

export interface SamplerType {
  readonly kind: 'sampler';
  /** Undefined for a plain `sampler`, until its use has told. */
  readonly dimension: SamplerDimension | undefined;
}

/** A scalar or a vector. */
export type FlatType = ScalarType | VectorType;

const SIZES = [1, 2, 3, 4];

function flatTypesOf(scalar: Scalar): FlatType[] {
  return SIZES.map((size) => (size === 1 ? { kind: 'scalar', scalar, size } : { kind: 'vector', scalar, size }));
}

const FLAT_TYPES = { bool: flatTypesOf('bool'), int: flatTypesOf('int'), float: flatTypesOf('float') };
const MATRIX_TYPES = SIZES.map((rows) => SIZES.map((columns): MatrixType => ({ kind: 'matrix', rows, columns })));
const SAMPLER_TYPES = new Map<SamplerDimension | undefined, SamplerType>();
const ARRAY_TYPES = new WeakMap<Type, Map<number, ArrayType>>();

export function flatType(scalar: Scalar, size: number): FlatType {
  return FLAT_TYPES[scalar][size - 1]!;
}

export const BOOL = flatType('bool', 1);
export const INT = flatType('int', 1);
export const FLOAT = flatType('float', 1);
export const FLOAT4 = flatType('float', 4);

export function matrixType(rows: number, columns: number): MatrixType {
  return MATRIX_TYPES[rows - 1]![columns - 1]!;
}

export function samplerType(dimension: SamplerDimension | undefined): SamplerType {
  if (!SAMPLER_TYPES.has(dimension)) SAMPLER_TYPES.set(dimension, { kind: 'sampler', dimension });
  return SAMPLER_TYPES.get(dimension)!;
}

export function arrayType(element: Type, length: number): ArrayType {
  const byLength = ARRAY_TYPES.get(element) ?? new Map<number, ArrayType>();
  ARRAY_TYPES.set(element, byLength);
  if (!byLength.has(length)) byLength.set(length, { kind: 'array', element, length });
  return byLength.get(length)!;
}

export function isFlat(type: Type): type is FlatType {
  return type.kind === 'scalar' || type.kind === 'vector';
}

/** What indexing gives: an element, a component or a row. */
export function elementType(type: Type): Type {
  if (type.kind === 'array') return type.element;
  if (type.kind === 'vector') return flatType(type.scalar, 1);
  if (type.kind === 'matrix') return flatType('float', type.columns);
  throw new TypeError(`a ${type.kind} has no elements`);
}

/** The members, elements, rows or components of a type, in order. */
export function partTypes(type: Type): Type[] {
  if (type.kind === 'struct') return type.members.map((member) => member.type);
  if (type.kind === 'scalar' || type.kind === 'sampler') return [];
  const count = type.kind === 'array' ? type.length : type.kind === 'matrix' ? type.rows : type.size;
  return new Array<Type>(count).fill(elementType(type));
}

/** How many scalars (or samplers) a value holds. */
export function componentCount(type: Type): number {
  switch (type.kind) {
    case 'matrix':
      return type.rows * type.columns;
    case 'array':
      return type.length * componentCount(type.element);
    case 'struct':
      return memberOffset(type, type.members.length);
    case 'sampler':
      return 1;
    default:
      return type.size;
  }
}

/** How many components stand before a member. */
export function memberOffset(type: StructType, index: number): number {
  let offset = 0;
  for (let i = 0; i < index; i++) offset += componentCount(type.members[i]!.type);
  return offset;
}

/** Whether a type, or any type inside it, passes a test. */
export function containsType(type: Type, test: (type: Type) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'array') return containsType(type.element, test);
  return type.kind === 'struct' && type.members.some((member) => containsType(member.type, test));
}

export function containsSampler(type: Type): boolean {
  if (type.kind === 'array') return containsSampler(type.element);
  return type.kind === 'struct' ? type.members.some((member) => containsSampler(member.type)) : type.kind === 'sampler';
}

/** The type as HLSL spells it. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case 'scalar':
      return type.scalar;
    case 'vector':
      return `${type.scalar}${type.size}`;
    case 'matrix':
      return `float${type.rows}x${type.columns}`;
    case 'array':
      return typeName(type.element).replace(/\[|$/, (rest) => `[${type.length}]${rest}`);
    case 'struct':
      return type.name;
    case 'sampler':
      return `sampler${type.dimension ?? ''}`;
  }
}
