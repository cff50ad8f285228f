/**
 * Direct3D 9 packed a divisor, bias or level into the coordinate's `w`, and read a 2D texture for `tex1D`.
 *
 *     tex2Dlod(map, c)      ->     sample(map, c.xy, level c.w)
 *     tex2Dproj(map, c)     ->     sample(map, c.xy / c.w)
 *     tex1D(map, x)         ->     sample(map, float2(x, x))
 */
import { COORDINATE_SIZES } from '../hlsl/check/textures.ts';
import { binary, range, swizzle } from '../ir/build.ts';
import type { Expression, Sample } from '../ir/nodes.ts';
import type { Site } from '../ir/rewrite.ts';

export function unpackTextureArguments(node: Sample, site: Site): Sample {
  const [sampler, ...given] = node.args as [Expression, ...Expression[]];
  const isLine = node.dimension === '1D';
  const dimension = isLine ? '2D' : node.dimension;
  if (node.mode === 'plain' || node.mode === 'grad') {
    return isLine ? { ...node, dimension, args: [sampler, ...given.map((arg) => swizzle(arg, [0, 0]))] } : node;
  }
  const packed =
    given[0]!.kind === 'construct' && given[0]!.args.length > 1 ? given[0]! : site.share(given[0]!, 'coordinate');
  const coordinate = swizzle(packed, range(isLine ? 2 : COORDINATE_SIZES[dimension]));
  const w = swizzle(packed, [3]);
  if (node.mode === 'proj') return { ...node, dimension, mode: 'plain', args: [sampler, binary('/', coordinate, w)] };
  return { ...node, dimension, args: [sampler, coordinate, w] };
}
