/** `?:` and the logical operators, on types for which a target lacks them. */
import { assign, binary, construct, declare, parts, reference, select, temporary, when } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import type { Site } from '../ir/rewrite.ts';

/** `c ? a : b` as `T chosen = b; if (c) chosen = a;` */
export function selectByBranch({ type, args: [condition, accept, reject] }: Expression, site: Site): Expression {
  const chosen = temporary('chosen', type);
  site.insert(declare(chosen, reject));
  site.insert(when(condition!, [assign(reference(chosen), accept!)]));
  return reference(chosen);
}

/** `c ? a : b` or `a && b` on vectors, one component at a time. */
export function byComponent(node: Expression, site: Site): Expression {
  const operands = node.args.map((arg) => parts(site.share(arg, 'operand')));
  const components = operands[0]!.map((_, i) => {
    const [a, b, c] = operands.map((operand) => operand[i]!) as [Expression, Expression, Expression];
    return node.kind === 'binary' ? binary(node.operator, a, b) : select(a, b, c);
  });
  return construct(node.type, components);
}
