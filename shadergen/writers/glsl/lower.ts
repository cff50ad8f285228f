import { construct, convert, flatTypeOf, index, intrinsic, parts } from '../../ir/build.ts';
import type { Expression, Helper, IntrinsicCall, Shader } from '../../ir/nodes.ts';
import { rewriteShader, type Site } from '../../ir/rewrite.ts';
import { isFlat, typeName } from '../../ir/types.ts';
import { deferDiscardsPastDerivatives } from '../../passes/derivatives/discard.ts';
import { helper, sizeSuffix } from '../../passes/helpers.ts';
import { byComponent, selectByBranch } from '../../passes/selects.ts';
import { storeToRow } from '../../passes/stores.ts';

export type GlslVersion = '300 es' | '330 core' | '120';

/** HLSL that stands in for what GLSL 1.20 lacks, in terms of `x`. */
const MISSING_IN_120: Readonly<Record<string, string>> = {
  trunc: 'x < 0 ? ceil(x) : floor(x)',
  sinh: '(exp(x) - exp(-x)) / 2',
  cosh: '(exp(x) + exp(-x)) / 2',
  tanh: '1 - 2 / (exp(2 * min(x, 20)) + 1)',
};

const DETERMINANTS: Readonly<Record<number, string>> = {
  2: 'm._11 * m._22 - m._12 * m._21',
  3: 'dot(m[0], cross(m[1], m[2]))',
  4: `m._11 * dot(m[1].yzw, cross(m[2].yzw, m[3].yzw)) - m._12 * dot(m[1].xzw, cross(m[2].xzw, m[3].xzw))
    + m._13 * dot(m[1].xyw, cross(m[2].xyw, m[3].xyw)) - m._14 * dot(m[1].xyz, cross(m[2].xyz, m[3].xyz))`,
};

/** A function on values of the node's own type. */
function sameTyped(stem: string, node: Expression, parameters: readonly string[], result: string): Helper {
  const [type, name] = [typeName(node.type), stem + sizeSuffix(flatTypeOf(node).size)];
  return helper(name, `${type} ${name}(${parameters.map((one) => `${type} ${one}`).join(', ')}) { return ${result}; }`);
}

function lowerFor120(node: IntrinsicCall, site: Site): Expression | undefined {
  const { name, args, type } = node;
  const operand = args[0]!.type;
  if (operand.kind === 'matrix' && name === 'determinant') {
    const named = `determinant${operand.rows}`;
    return site.call(
      helper(named, `float ${named}(${typeName(operand)} m) { return ${DETERMINANTS[operand.rows]}; }`),
      args,
    );
  }
  if (isFlat(type) && type.scalar === 'int')
    return convert(
      intrinsic(
        name,
        args.map((arg) => convert(arg, 'float')),
      ),
      'int',
    );
  const formula = MISSING_IN_120[name];
  return formula ? site.call(sameTyped(name, node, ['x'], formula), args) : undefined;
}

function lowerExpression(node: Expression, site: Site, version: GlslVersion): Expression | undefined {
  const { type, args } = node;
  // ANGLE loses its context over a computed index into a swizzle.
  if (node.kind === 'index' && args[0]!.kind === 'swizzle')
    return index(construct(args[0]!.type, parts(site.share(args[0]!, 'components'))), args[1]!);
  if (node.kind === 'select') {
    if (type.kind === 'struct' || type.kind === 'array') return selectByBranch(node, site);
    const mixes = version !== '120' && isFlat(type) && type.scalar === 'float';
    return args[0]!.type.kind === 'vector' && !mixes ? byComponent(node, site) : undefined;
  }
  if (node.kind === 'binary') {
    // GLSL's `%` is undefined for negative numbers, and its `mod` rounds down, not towards zero.
    if (node.operator === '%') return site.call(sameTyped('remainder', node, ['a', 'b'], 'a - b * (a / b)'), args);
    return type.kind === 'vector' && (node.operator === '&&' || node.operator === '||')
      ? byComponent(node, site)
      : undefined;
  }
  if (node.kind !== 'intrinsic') return undefined;
  if (node.name === 'fmod') return site.call(sameTyped('fmod', node, ['a', 'b'], 'a - b * trunc(a / b)'), args);
  return version === '120' ? lowerFor120(node, site) : undefined;
}

/** Rewrites what a version of GLSL cannot say directly. */
export function lowerForGlsl(shader: Shader, version: GlslVersion): Shader {
  return rewriteShader(shader.stage === 'pixel' ? deferDiscardsPastDerivatives(shader) : shader, {
    expression: (node, site) => lowerExpression(node, site, version),
    statement: (statement, site) => (statement.kind === 'assign' ? storeToRow(statement, site) : undefined),
  });
}
