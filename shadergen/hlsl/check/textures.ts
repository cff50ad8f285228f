/** The `tex*` intrinsics. */
import type { SampleMode } from '../../ir/nodes.ts';
import { FLOAT4, type SamplerDimension } from '../../ir/types.ts';
import { fail } from '../errors.ts';
import { describe, sizeOf, vector } from '../types.ts';
import { convertValue } from './conversions.ts';
import type { IntrinsicRule } from './intrinsics.ts';
import { vectorOrScalar } from './operators.ts';

export const COORDINATE_SIZES: Readonly<Record<SamplerDimension, number>> = { '1D': 1, '2D': 2, '3D': 3, CUBE: 3 };

const ARITIES: Readonly<Record<SampleMode, readonly number[]>> = {
  plain: [2, 4],
  proj: [2],
  bias: [2],
  lod: [2],
  grad: [4],
};

function textureRule(name: string, dimension: SamplerDimension, spelledMode: SampleMode): IntrinsicRule {
  return {
    arities: ARITIES[spelledMode],
    check(context, [sampler, ...rest], span) {
      const { type } = sampler!;
      if (type.kind !== 'sampler' || (type.dimension ?? dimension) !== dimension) {
        fail(`'${name}' takes a sampler${dimension}, not a ${describe(type)}`, span, {
          hint:
            type.kind === 'sampler' ? `Use tex${type.dimension}, or declare it as a sampler${dimension}.` : undefined,
        });
      }
      if (name === 'tex1D' && rest.length === 1 && sizeOf(rest[0]!.type) > 1) {
        fail(`'tex1D' takes one coordinate, not a ${describe(rest[0]!.type)}`, span, {
          hint: 'Pass its .x, which is what older compilers took.',
        });
      }
      const mode = rest.length === 3 ? 'grad' : spelledMode;
      const coordinate = vectorOrScalar('float', mode === 'plain' || mode === 'grad' ? COORDINATE_SIZES[dimension] : 4);
      const args = [sampler!.ir, ...rest.map((arg) => convertValue(context, arg, coordinate).ir)];
      return { type: vector('float', 4), ir: { kind: 'sample', type: FLOAT4, args, dimension, mode, span }, span };
    },
  };
}

export const TEXTURE_INTRINSICS = (Object.keys(COORDINATE_SIZES) as SamplerDimension[]).flatMap((dimension) =>
  (Object.keys(ARITIES) as SampleMode[]).map((mode): [string, IntrinsicRule] => {
    const name = `tex${dimension}${mode === 'plain' ? '' : mode}`;
    return [name, textureRule(name, dimension, mode)];
  }),
);
