/**
 * Direct3D 9 gave every array element, matrix column and struct member a register of four numbers. WGSL has no `bool`
 * in a buffer and packs small elements more tightly than a uniform buffer allows; Direct3D 11 packs structs its own way.
 * So such uniforms are stored in whole registers, which gives one buffer layout for all, and narrowed where read.
 *
 *     float2 taps[4];  taps[i]     ->     float4 taps[4];  taps[i].xy
 */
import { construct, convert, index, member, parts, range, reference, swizzle, truncateMatrix } from '../ir/build.ts';
import { originOf } from '../ir/inspect.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { memoise } from '../ir/retype.ts';
import type { Rewriter, Rules } from '../ir/rewrite.ts';
import { arrayType, flatType, isFlat, matrixType, partTypes, type StructType, type Type } from '../ir/types.ts';

const STORED_STRUCTS = new WeakMap<StructType, StructType>();

function inRegisters(type: Type): Type {
  if (isFlat(type)) return flatType(type.scalar === 'bool' ? 'int' : type.scalar, 4);
  return type.kind === 'matrix' ? matrixType(4, type.columns) : storedType(type);
}

/** The type under which a uniform lies in the constant buffer. */
export function storedType(type: Type): Type {
  if (isFlat(type)) return type.scalar === 'bool' ? flatType('int', type.size) : type;
  if (type.kind === 'matrix') return type.rows === 2 ? inRegisters(type) : type;
  if (type.kind === 'array') {
    const { element } = type;
    return arrayType(isFlat(element) && element.size < 3 ? inRegisters(element) : storedType(element), type.length);
  }
  if (type.kind !== 'struct') return type;
  if (!STORED_STRUCTS.has(type)) {
    const members = type.members.map((one) => ({ name: one.name, type: inRegisters(one.type) }));
    const same = members.every((one, i) => one.type === type.members[i]!.type);
    STORED_STRUCTS.set(type, same ? type : { kind: 'struct', name: `${type.name}Registers`, members });
  }
  return STORED_STRUCTS.get(type)!;
}

function narrow(stored: Expression, type: Type): Expression {
  if (stored.type === type) return stored;
  if (isFlat(type)) return convert(swizzle(stored, range(type.size)), type.scalar);
  if (type.kind === 'matrix') return truncateMatrix(stored, type.rows, type.columns);
  const types = partTypes(type);
  return construct(
    type,
    parts(stored).map((part, i) => narrow(part, types[i]!)),
  );
}

/** A rule that reads each uniform of a type that `applies` accepts through its stored type. */
export function readThroughStorage(applies: (type: Type) => boolean): NonNullable<Rules['enter']> {
  const storedVariable = memoise((uniform: Variable): Variable | undefined => {
    const type = applies(uniform.type) ? storedType(uniform.type) : uniform.type;
    return type === uniform.type ? undefined : { ...uniform, type, origin: originOf(uniform) };
  });
  const storedAccess = (node: Expression, rewriter: Rewriter): Expression | undefined => {
    if (node.kind === 'variable') {
      const stored = node.variable.space === 'uniform' ? storedVariable(node.variable) : undefined;
      return stored && reference(stored);
    }
    const isElement = node.kind === 'index' && node.args[0]!.type.kind === 'array';
    const base = isElement || node.kind === 'member' ? storedAccess(node.args[0]!, rewriter) : undefined;
    return (
      base && (node.kind === 'member' ? member(base, node.index) : index(base, rewriter.expression(node.args[1]!)))
    );
  };
  return (node, rewriter) => {
    const stored = storedAccess(node, rewriter);
    return stored && narrow(stored, node.type);
  };
}
