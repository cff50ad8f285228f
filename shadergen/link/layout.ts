/** The constant buffer: WGSL's layout of the stored types, which Direct3D 11 follows through `packoffset`. */
import { range } from '../ir/build.ts';
import { componentCount, isFlat, memberOffset, type Scalar, type StructType, type Type } from '../ir/types.ts';
import { isArrayWrapper } from '../passes/nested-arrays.ts';
import { storedType } from '../passes/uniform-storage.ts';
import { memberNames } from '../writers/names.ts';

export const REGISTER_BYTES = 16;
const NUMBER_BYTES = 4;

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Of a stored type. */
function byteSize(type: Type): number {
  switch (type.kind) {
    case 'matrix':
      return type.columns * REGISTER_BYTES;
    case 'array':
      return type.length * roundUp(byteSize(type.element), REGISTER_BYTES);
    case 'struct':
      return type.members.reduce((sum, member) => sum + byteSize(member.type), 0);
    default:
      return componentCount(type) * NUMBER_BYTES;
  }
}

/** Where a uniform starts and ends when it follows `used` bytes. */
export function place(type: Type, used: number): { offset: number; end: number } {
  const stored = storedType(type);
  const offset = roundUp(used, isFlat(stored) && stored.size < 3 ? stored.size * NUMBER_BYTES : REGISTER_BYTES);
  return { offset, end: offset + byteSize(stored) };
}

/** Whether a member is `row_major`. The wrapper of an inner array is as the array around it. */
function isRowMajor(struct: StructType, position: number, outer: boolean): boolean {
  return isArrayWrapper(struct) ? outer : struct.members[position]!.rowMajor === true;
}

/** How many of Direct3D 9's registers a value took. */
function registerCount(type: Type, rowMajor: boolean): number {
  if (type.kind === 'array') return type.length * registerCount(type.element, rowMajor);
  if (type.kind === 'struct')
    return type.members.reduce((sum, member, i) => sum + registerCount(member.type, isRowMajor(type, i, rowMajor)), 0);
  return type.kind !== 'matrix' ? 1 : rowMajor ? type.rows : type.columns;
}

/** A part of a uniform that is no struct and holds none. */
export interface Leaf {
  /** What follows the uniform's name, as the author wrote it and as the targets do. */
  readonly path: string;
  readonly identifierPath: string;
  readonly type: Type;
  /** From the start of the uniform, in bytes, components and registers. */
  readonly offset: number;
  readonly component: number;
  readonly register: number;
  readonly rowMajor: boolean;
  readonly scalar: Scalar;
  readonly rows: number;
  readonly columns: number;
  readonly matrix: boolean;
  readonly elements: number;
  readonly arrayStride: number;
}

type Start = Pick<Leaf, 'path' | 'identifierPath' | 'offset' | 'component' | 'register'>;

function inside(inner: readonly Leaf[], start: Start): Leaf[] {
  return inner.map((leaf) => ({
    ...leaf,
    path: start.path + leaf.path,
    identifierPath: start.identifierPath + leaf.identifierPath,
    offset: start.offset + leaf.offset,
    component: start.component + leaf.component,
    register: start.register + leaf.register,
  }));
}

export function leavesOf(type: Type, rowMajor: boolean, stored: Type = storedType(type)): Leaf[] {
  if (type.kind === 'struct' && stored.kind === 'struct') {
    let offset = 0;
    let register = 0;
    return type.members.flatMap((member, i) => {
      const storedMember = stored.members[i]!.type;
      const byRows = isRowMajor(type, i, rowMajor);
      const leaves = inside(leavesOf(member.type, byRows, storedMember), {
        path: isArrayWrapper(type) ? '' : `.${member.name}`,
        identifierPath: `.${memberNames(type)[i]}`,
        offset,
        component: memberOffset(type, i),
        register,
      });
      register += registerCount(member.type, byRows);
      offset += byteSize(storedMember);
      return leaves;
    });
  }
  const [element, storedElement] =
    type.kind === 'array' && stored.kind === 'array' ? [type.element, stored.element] : [type, stored];
  const elements = type.kind === 'array' ? type.length : 1;
  const arrayStride = roundUp(byteSize(storedElement), REGISTER_BYTES);
  if (element.kind === 'struct') {
    const inner = leavesOf(element, rowMajor, storedElement);
    return range(elements).flatMap((i) =>
      inside(inner, {
        path: `[${i}]`,
        identifierPath: `[${i}]`,
        offset: i * arrayStride,
        component: i * componentCount(element),
        register: i * registerCount(element, rowMajor),
      }),
    );
  }
  const matrix = element.kind === 'matrix';
  const [rows, columns] = matrix ? [element.rows, element.columns] : [1, componentCount(element)];
  const scalar = isFlat(element) ? element.scalar : 'float';
  return [
    {
      path: '',
      identifierPath: '',
      type,
      offset: 0,
      component: 0,
      register: 0,
      rowMajor: rowMajor && matrix,
      scalar,
      rows,
      columns,
      matrix,
      elements,
      arrayStride,
    },
  ];
}
