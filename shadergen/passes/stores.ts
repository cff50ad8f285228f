/** Stores that HLSL has and other languages lack. */
import {
  assign,
  construct,
  declare,
  flatTypeOf,
  index,
  parameter,
  parts,
  range,
  reference,
  swizzle,
  temporary,
} from '../ir/build.ts';
import { isGlobal, rootOf, someNode } from '../ir/inspect.ts';
import type { Assign, Block, Expression, Helper, Invoke } from '../ir/nodes.ts';
import { memoise } from '../ir/retype.ts';
import type { Site } from '../ir/rewrite.ts';
import { elementType, INT, type MatrixType, typeName } from '../ir/types.ts';

export function isMatrixRow(expression: Expression): boolean {
  return expression.kind === 'index' && expression.args[0]!.type.kind === 'matrix';
}

function storeEachComponent({ target, value }: Assign, site: Site): Block {
  const root = rootOf(target);
  const readsTarget = (expression: Expression): boolean =>
    someNode(expression, (node) => node.kind === 'variable' && node.variable === root);
  let source = value;
  if (readsTarget(value)) {
    const copy = temporary('value', value.type);
    site.insert(declare(copy, value));
    source = reference(copy);
  }
  const components = parts(site.share(source, 'value'));
  return parts(target).map((cell, i) => assign(cell, components[i]!));
}

const rowSetter = memoise((type: MatrixType): Helper => {
  const parameters = [parameter('m', type, 'inout'), parameter('row', INT), parameter('value', elementType(type))];
  const [matrix, row, value] = parameters.map((one) => reference(one)) as [Expression, Expression, Expression];
  const body = parts(index(matrix, row)).map((cell, i) => assign(cell, swizzle(value, [i])));
  return {
    signature: { name: `setRow${typeName(type).slice('float'.length)}`, parameters, returnType: undefined },
    body,
  };
});

/** GLSL and WGSL index a matrix by column, so `m[1] = v` becomes `setRow3x3(m, 1, v)`. */
export function storeToRow(statement: Assign, site: Site): Block | undefined {
  const { target, value } = statement;
  if (target.kind === 'swizzle' && target.components.length > 1 && isMatrixRow(target.args[0]!))
    return storeEachComponent(statement, site);
  if (!isMatrixRow(target)) return undefined;
  const [matrix, row] = target.args as [Expression, Expression];
  return [
    {
      kind: 'invoke',
      callee: site.include(rowSetter(matrix.type as MatrixType)),
      args: [matrix, row, value],
      result: undefined,
    },
  ];
}

/** WGSL stores to one component at most, so `c.rgb = v` becomes `c = vec4f(v, c.a)`. */
export function storeToSwizzle(statement: Assign, site: Site): Block | undefined {
  const { target, value } = statement;
  if (target.kind !== 'swizzle' || target.components.length === 1) return undefined;
  const base = target.args[0]!;
  const [first, count] = [target.components[0]!, target.components.length];
  if (target.components.some((component, i) => component !== first + i)) return storeEachComponent(statement, site);
  const kept = (components: number[]): Expression[] =>
    components.length > 0 ? [swizzle(base, components, target.asColor)] : [];
  const given = value.kind === 'construct' && value.args.length > 1 ? value.args : [value];
  const after = range(flatTypeOf(base).size - first - count, first + count);
  return [assign(base, construct(base.type, [...kept(range(first)), ...given, ...kept(after)]))];
}

/**
 * HLSL copies `out` arguments back after the call. WGSL passes pointers, which behave the same only when each is to a
 * whole local variable of its own.
 */
export function copyOutArguments(statement: Invoke, site: Site): Block | undefined {
  const pointedTo = new Set<unknown>();
  const copiesBack: Assign[] = [];
  const args = statement.args.map((arg, i) => {
    const { name, direction } = statement.callee.parameters[i]!;
    if (direction === 'in') return arg;
    const shared = pointedTo.has(rootOf(arg));
    pointedTo.add(rootOf(arg));
    if (arg.kind === 'variable' && !isGlobal(arg.variable) && !shared) return arg;
    const copy = temporary(name, arg.type);
    site.insert(declare(copy, direction === 'inout' ? arg : undefined));
    copiesBack.push(assign(arg, reference(copy)));
    return reference(copy);
  });
  return copiesBack.length > 0 ? [{ ...statement, args }, ...copiesBack] : undefined;
}
