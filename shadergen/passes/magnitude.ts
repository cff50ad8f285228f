import { intrinsic } from '../ir/build.ts';
import { constantValue } from '../ir/evaluate.ts';
import { sameExpression } from '../ir/inspect.ts';
import type { Expression, Intrinsic } from '../ir/nodes.ts';

const NEVER_NEGATIVE = new Set<Intrinsic>([
  'abs',
  'distance',
  'exp',
  'exp2',
  'frac',
  'length',
  'rsqrt',
  'saturate',
  'smoothstep',
  'sqrt',
  'step',
]);

function isNonNegative(node: Expression): boolean {
  const [first, second] = node.args;
  switch (node.kind) {
    case 'literal':
      return node.value >= 0;
    case 'variable':
      return constantValue(node.variable)?.every((value) => value >= 0) ?? false;
    case 'swizzle':
    case 'construct':
      return node.args.every(isNonNegative);
    case 'binary':
      if (node.operator === '*' && sameExpression(first!, second!)) return true;
      return '+*/'.includes(node.operator) && node.args.every(isNonNegative);
    case 'intrinsic':
      if (node.name === 'max') return node.args.some(isNonNegative);
      if (node.name === 'min') return node.args.every(isNonNegative);
      if (node.name === 'clamp') return node.args.slice(1).every(isNonNegative);
      return node.name === 'dot' ? sameExpression(first!, second!) : NEVER_NEGATIVE.has(node.name);
    default:
      return false;
  }
}

/** The absolute value, without an `abs` where it plainly changes nothing. */
export function magnitude(expression: Expression): Expression {
  return isNonNegative(expression) ? expression : intrinsic('abs', [expression]);
}
