import type { BlendOp } from '../classes/material-fields.ts';
import type { CustomBlendOp } from './plan.ts';

/** WebGPU insists that `min` and `max`, which ignore their factors, are given `one`. */
export function blendComponent({ srcFactor, dstFactor, operation = 'add' }: GPUBlendComponent): GPUBlendComponent {
  if (operation === 'min' || operation === 'max') return { srcFactor: 'one', dstFactor: 'one', operation };
  return { srcFactor: srcFactor ?? 'one', dstFactor: dstFactor ?? 'zero', operation };
}

function blending(srcFactor: GPUBlendFactor, dstFactor: GPUBlendFactor): GPUBlendState {
  const component = blendComponent({ srcFactor, dstFactor });
  return { color: component, alpha: component };
}

const LERP_ALPHA = blending('src-alpha', 'one-minus-src-alpha');

/** The factors that the engine set for each op. It had none for `Sub` and `None`, and fell through to `LerpAlpha`'s. */
export const BLEND_STATES: Readonly<Record<BlendOp, GPUBlendState>> = {
  Add: blending('one', 'one'),
  AddAlpha: blending('src-alpha', 'one'),
  Mul: blending('dst', 'zero'),
  LerpAlpha: LERP_ALPHA,
  Sub: LERP_ALPHA,
  None: LERP_ALPHA,
};

/** A user's blend ops by lower-case name. */
export function customBlendStates(ops: Readonly<Record<string, CustomBlendOp>>): Map<string, GPUBlendState> {
  return new Map(
    Object.entries(ops).map(([name, { color, alpha = color }]) => [
      name.toLowerCase(),
      { color: blendComponent(color), alpha: blendComponent(alpha) },
    ]),
  );
}
