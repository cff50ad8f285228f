import type { Engine } from '../../../shadergen/engine/engines.ts';
import type { Color } from '../../core/scene/scene.ts';
import type { Texture } from '../texture/texture.ts';
import { ScreenPasses } from './screen-passes.ts';

/** The format of the buffer in which an engine blended linear light. */
export type LinearFormat = 'rgba16float' | 'rgba8unorm';

/** Null for an engine that drew display colours. Basic Lighting kept the 8-bit back buffer, so its dark tones band. */
export function linearFormatOf({ lightsInLinearSpace, lighting }: Engine): LinearFormat | null {
  if (!lightsInLinearSpace) return null;
  return lighting === 'basic' ? 'rgba8unorm' : 'rgba16float';
}

const GAMMA = 2.2;

/**
 * Before the power, the engine looks each channel up in a neutral ramp of 256 texels. It does not allow for their
 * centres, so 0 to 1 is stretched by half a step at each end, which the power makes plain in dark tones.
 */
const WGSL = `
@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var undrawn: texture_2d<f32>;

@fragment fn decode(at: Corner) -> @location(0) vec4f {
  let color = saturate(textureLoad(source, vec2u(at.position.xy), 0));
  let linear = (pow(color.rgb, vec3f(${GAMMA})) * 255 + 0.5) / 256;
  return vec4f(select(vec3f(), linear, color.rgb > vec3f()), color.a);
}
@fragment fn encode(at: Corner) -> @location(0) vec4f {
  let color = textureLoad(source, vec2u(at.position.xy), 0);
  if (all(color == textureLoad(undrawn, vec2u(at.position.xy), 0))) { discard; }
  let ramped = saturate((color.rgb * 256 - 0.5) / 255);
  return vec4f(select(vec3f(), pow(ramped, vec3f(1 / ${GAMMA})), ramped > vec3f()), saturate(color.a));
}`;

/** The light that the gamma pass turns into `color`. */
export function toLinear([red, green, blue, alpha = 1]: Color): Color {
  const decode = (value: number): number => (value > 0 ? (Math.min(1, value) ** GAMMA * 255 + 0.5) / 256 : 0);
  return [decode(red), decode(green), decode(blue), alpha];
}

/** Torque 3D's gamma pass, and its inverse. Belongs to one device. */
export class GammaFilter {
  readonly #passes: ScreenPasses;

  constructor(readonly device: GPUDevice) {
    const texture = { sampleType: 'unfilterable-float' } as const;
    this.#passes = new ScreenPasses(device, 'gamma', WGSL, [{ texture }, { texture }]);
  }

  decode(commands: GPUCommandEncoder, display: Texture, linear: Texture): void {
    this.#passes.run(commands, 'decode', [display.view, display.view], {
      view: linear.view,
      format: linear.gpu.format,
    });
  }

  /** A pixel that is the same as in `undrawn` is left alone, so that what the target held there is kept exactly. */
  encode(
    commands: GPUCommandEncoder,
    linear: Texture,
    undrawn: Texture,
    { view, format }: { readonly view: GPUTextureView; readonly format: GPUTextureFormat },
  ): void {
    this.#passes.run(commands, 'encode', [linear.view, undrawn.view], { view, format, keeps: true });
  }
}
