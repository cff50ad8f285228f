/** The constant buffer: WGSL's layout of the stored types, which Direct3D 11 follows through `packoffset`. */
import { range } from '../ir/build.ts';
import { componentCount, isFlat, memberOffset, type Scalar, type Type } from '../ir/types.ts';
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

/** A part of a uniform that is no struct and holds none. */
export interface Leaf {
  /** What follows the uniform's name, as the author wrote it and as the targets do. */
  readonly path: string;
  readonly identifierPath: string;
  readonly type: Type;
  /** From the start of the uniform, in bytes and in components. */
  readonly offset: number;
  readonly component: number;
  readonly scalar: Scalar;
  readonly rows: number;
  readonly columns: number;
  readonly matrix: boolean;
  readonly elements: number;
  readonly arrayStride: number;
}

export function leavesOf(type: Type, stored: Type = storedType(type)): Leaf[] {
  const inside = (inner: Leaf[], path: string, identifierPath: string, offset: number, component: number): Leaf[] =>
    inner.map((leaf) => ({
      ...leaf,
      path: path + leaf.path,
      identifierPath: identifierPath + leaf.identifierPath,
      offset: offset + leaf.offset,
      component: component + leaf.component,
    }));
  if (type.kind === 'struct' && stored.kind === 'struct') {
    let offset = 0;
    return type.members.flatMap((member, i) => {
      const storedMember = stored.members[i]!.type;
      const path = isArrayWrapper(type) ? '' : `.${member.name}`;
      const leaves = inside(
        leavesOf(member.type, storedMember),
        path,
        `.${memberNames(type)[i]}`,
        offset,
        memberOffset(type, i),
      );
      offset += byteSize(storedMember);
      return leaves;
    });
  }
  const [element, storedElement] =
    type.kind === 'array' && stored.kind === 'array' ? [type.element, stored.element] : [type, stored];
  const elements = type.kind === 'array' ? type.length : 1;
  const arrayStride = roundUp(byteSize(storedElement), REGISTER_BYTES);
  if (element.kind === 'struct') {
    const inner = leavesOf(element, storedElement);
    return range(elements).flatMap((i) =>
      inside(inner, `[${i}]`, `[${i}]`, i * arrayStride, i * componentCount(element)),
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
      scalar,
      rows,
      columns,
      matrix,
      elements,
      arrayStride,
    },
  ];
}
