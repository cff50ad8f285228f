/**
 * Intrinsics that today's languages lack, define otherwise, or leave undefined where Direct3D 9 gave an answer.
 *
 *     sqrt(x), rsqrt(x), log(x)     ->     of abs(x)
 *     round(x)                      ->     floor(x + 0.5), not to the nearest even
 *     clamp(x, a, b)                ->     min(max(x, a), b), unless a <= b is known
 *     smoothstep(a, b, x)           ->     the formula, unless a < b is known
 */
import { binary, flatTypeOf, float, intrinsic } from '../ir/build.ts';
import { evaluate, folded } from '../ir/evaluate.ts';
import type { Expression, Helper, IntrinsicCall } from '../ir/nodes.ts';
import type { Site } from '../ir/rewrite.ts';
import { helper, sizeSuffix } from './helpers.ts';
import { magnitude } from './magnitude.ts';

function isOrdered(low: Expression, high: Expression, strictly: boolean): boolean {
  const [lows, highs] = [evaluate(low), evaluate(high)];
  return (
    !!lows &&
    !!highs &&
    lows.every((one, i) => (strictly ? Math.fround(one) < Math.fround(highs[i]!) : one <= highs[i]!))
  );
}

function hermite(size: number): Helper {
  const n = sizeSuffix(size);
  return helper(
    `hermite${n}`,
    `float${n} hermite${n}(float${n} edge0, float${n} edge1, float${n} x) {
      float${n} t = saturate((x - edge0) / (edge1 - edge0));
      return t * t * (3 - 2 * t);
    }`,
  );
}

const LIT = `float4 lit(float nDotL, float nDotH, float power) {
  return float4(1, max(nDotL, 0), nDotL > 0 && nDotH > 0 ? pow(abs(nDotH), power) : 0, 1);
}`;

export function lowerIntrinsic(node: IntrinsicCall, site: Site): Expression | undefined {
  const [a, b, c] = node.args as [Expression, Expression, Expression];
  switch (node.name) {
    case 'sqrt':
    case 'rsqrt':
    case 'log':
    case 'log2':
      return intrinsic(node.name, [magnitude(a)]);
    case 'log10':
      return binary('*', intrinsic('log2', [magnitude(a)]), float(Math.log10(2)));
    case 'round':
      return intrinsic('floor', [binary('+', a, float(0.5))]);
    case 'clamp':
      return isOrdered(b, c, false) ? undefined : (folded(node) ?? intrinsic('min', [intrinsic('max', [a, b]), c]));
    case 'smoothstep':
      return isOrdered(a, b, true) ? undefined : (folded(node) ?? site.call(hermite(flatTypeOf(a).size), node.args));
    case 'lit':
      return site.call(helper('lit', LIT), node.args);
    default:
      return undefined;
  }
}
