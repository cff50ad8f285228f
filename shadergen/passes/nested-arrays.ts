/**
 * GLSL has no arrays of arrays. Every target gets the same wrapper, so that a uniform has one name in all.
 *
 *     float grid[2][3];  grid[i][j]     ->     struct Float_3 { float items[3]; } grid[2];  grid[i].items[j]
 */
import { construct, member } from '../ir/build.ts';
import { shaderHas } from '../ir/inspect.ts';
import type { Shader } from '../ir/nodes.ts';
import { deepTypeMap, retype } from '../ir/retype.ts';
import { type ArrayType, arrayType, containsType, isFlat, type StructType, type Type, typeName } from '../ir/types.ts';

const WRAPPERS = new WeakMap<Type, StructType>();

function wrapperOf(inner: ArrayType): StructType {
  if (!WRAPPERS.has(inner)) {
    const element = typeName(inner.element);
    const name = `${element[0]!.toUpperCase()}${element.slice(1)}_${inner.length}`;
    WRAPPERS.set(inner, { kind: 'struct', name, members: [{ name: 'items', type: inner }] });
  }
  return WRAPPERS.get(inner)!;
}

export function isArrayWrapper(type: Type): boolean {
  return type.kind === 'struct' && type.members.length === 1 && WRAPPERS.get(type.members[0]!.type) === type;
}

const isNested = (type: Type): boolean => type.kind === 'array' && type.element.kind === 'array';

export function wrapNestedArrays(shader: Shader): Shader {
  if (!shaderHas(shader, ({ type }) => !isFlat(type) && containsType(type, isNested))) return shader;
  return retype(shader, {
    type: deepTypeMap((type) =>
      type.kind === 'array' && type.element.kind === 'array' ? arrayType(wrapperOf(type.element), type.length) : type,
    ),
    expression(node) {
      if (isArrayWrapper(node.type)) return member(node, 0);
      if (node.kind !== 'construct' || node.type.kind !== 'array' || !isArrayWrapper(node.type.element))
        return undefined;
      const wrapper = node.type.element;
      return construct(
        node.type,
        node.args.map((arg) => construct(wrapper, [arg])),
      );
    },
  });
}
