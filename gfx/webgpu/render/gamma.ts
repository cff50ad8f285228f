import type { LinearSpace } from '../../core/scene/linear-light.ts';
import type { Texture } from '../texture/texture.ts';
import { ScreenPasses } from './screen-passes.ts';

/** `to` and `from` linear light for each curve of {@link LinearSpace}. */
const CURVES: Record<LinearSpace['curve'], { readonly to: string; readonly from: string }> = {
  ramp: {
    to: 'select(vec3f(), (pow(c, vec3f(2.2)) * 255 + 0.5) / 256, c > vec3f())',
    from: 'select(vec3f(), pow((c * 256 - 0.5) / 255, vec3f(1 / 2.2)), c * 256 > vec3f(0.5))',
  },
  srgb: {
    to: 'select(pow((c + 0.055) / 1.055, vec3f(2.4)), c / 12.92, c < vec3f(0.04045))',
    from: 'select(1.055 * pow(c, vec3f(1 / 2.4)) - 0.055, c * 12.92, c < vec3f(0.0031308))',
  },
};

const WGSL = `
@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var undrawn: texture_2d<f32>;
${Object.entries(CURVES)
  .map(
    ([name, { to, from }]) => `
@fragment fn decode_${name}(at: Corner) -> @location(0) vec4f {
  let color = saturate(textureLoad(source, vec2u(at.position.xy), 0));
  let c = color.rgb;
  return vec4f(${to}, color.a);
}
@fragment fn encode_${name}(at: Corner) -> @location(0) vec4f {
  let color = textureLoad(source, vec2u(at.position.xy), 0);
  if (all(color == textureLoad(undrawn, vec2u(at.position.xy), 0))) { discard; }
  let c = saturate(color.rgb);
  return saturate(vec4f(${from}, color.a));
}`,
  )
  .join('')}`;

/** Torque 3D's gamma pass, and its inverse. Belongs to one device. */
export class GammaFilter {
  readonly #passes: ScreenPasses;

  constructor(readonly device: GPUDevice) {
    const texture = { sampleType: 'unfilterable-float' } as const;
    this.#passes = new ScreenPasses(device, 'gamma', WGSL, [{ texture }, { texture }]);
  }

  decode(commands: GPUCommandEncoder, { curve }: LinearSpace, display: Texture, linear: Texture): void {
    this.#passes.run(commands, `decode_${curve}`, [display.view, display.view], {
      view: linear.view,
      format: linear.gpu.format,
    });
  }

  /** A pixel that is the same as in `undrawn` is left alone, so that what the target held there is kept exactly. */
  encode(
    commands: GPUCommandEncoder,
    { curve }: LinearSpace,
    linear: Texture,
    undrawn: Texture,
    { view, format }: { readonly view: GPUTextureView; readonly format: GPUTextureFormat },
  ): void {
    this.#passes.run(commands, `encode_${curve}`, [linear.view, undrawn.view], { view, format, keeps: true });
  }
}
