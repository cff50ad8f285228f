import { folded } from '../../ir/evaluate.ts';
import type { Expression, Shader } from '../../ir/nodes.ts';
import { type Rules, rewriteShader, type Site } from '../../ir/rewrite.ts';
import { isFlat } from '../../ir/types.ts';
import { selectByBranch } from '../../passes/selects.ts';
import { copyOutArguments, storeToRow, storeToSwizzle } from '../../passes/stores.ts';
import { readThroughStorage } from '../../passes/uniform-storage.ts';

function lowerExpression(node: Expression, site: Site): Expression | undefined {
  // naga cannot evaluate these, and refuses them when all their arguments are constants.
  if (node.kind === 'intrinsic' && (node.name === 'lerp' || node.name === 'smoothstep')) return folded(node);
  if (node.kind === 'select' && !isFlat(node.type)) return selectByBranch(node, site);
  // The writer spells a smaller matrix column by column.
  if (node.kind === 'convert' && node.type.kind === 'matrix')
    return { ...node, args: [site.share(node.args[0]!, 'full')] };
  return undefined;
}

const lowerStatement: Rules['statement'] = (statement, site) => {
  if (statement.kind === 'invoke') return copyOutArguments(statement, site);
  if (statement.kind !== 'assign') return undefined;
  const rowStore = storeToRow(statement, site);
  return (
    rowStore?.flatMap((one) => (one.kind === 'invoke' && copyOutArguments(one, site)) || one) ??
    storeToSwizzle(statement, site)
  );
};

/** Rewrites what WGSL cannot say directly. */
export function lowerForWgsl(shader: Shader): Shader {
  return rewriteShader(shader, {
    enter: readThroughStorage(() => true),
    expression: lowerExpression,
    statement: lowerStatement,
  });
}
