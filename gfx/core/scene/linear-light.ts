import type { Engine } from '../../../shadergen/engine/engines.ts';
import type { Color } from './scene.ts';

/** The buffer in which an engine blended linear light, and how that became display colours. */
export interface LinearSpace {
  readonly format: 'rgba16float' | 'rgba8unorm';
  /**
   * `ramp` is the power 2.2, after a look-up in a neutral ramp of 256 texels. The engine did not allow for their centres,
   * so 0 to 1 is stretched by half a step at each end, which the power makes plain in dark tones.
   */
  readonly curve: 'ramp' | 'srgb';
}

const BYTES: LinearSpace = { format: 'rgba8unorm', curve: 'ramp' };
const FLOATS: LinearSpace = { format: 'rgba16float', curve: 'ramp' };
const SRGB: LinearSpace = { format: 'rgba16float', curve: 'srgb' };

/** Null for an engine that drew display colours. Basic Lighting kept the 8-bit back buffer, so its dark tones band. */
export function linearSpaceOf({ lightsInLinearSpace, hasSrgbTextures, lighting }: Engine): LinearSpace | null {
  if (!lightsInLinearSpace) return null;
  if (hasSrgbTextures) return SRGB;
  return lighting === 'basic' ? BYTES : FLOATS;
}

const DECODERS: Record<LinearSpace['curve'], (value: number) => number> = {
  ramp: (value) => (value ** 2.2 * 255 + 0.5) / 256,
  srgb: (value) => (value < 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4),
};

/** The light that is shown as `color`. */
export function toLinear([red, green, blue, alpha = 1]: Color, { curve }: LinearSpace): Color {
  const decode = (value: number): number => (value > 0 ? DECODERS[curve](Math.min(1, value)) : 0);
  return [decode(red), decode(green), decode(blue), alpha];
}
