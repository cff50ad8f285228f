import type { Engine } from '../../../shadergen/engine/engines.ts';
import { samplerBlock } from '../../core/state/sampler-state.ts';
import type { Context } from '../device/context.ts';
import type { Texture } from '../texture/texture.ts';
import type { FrameEncoder } from './frame-encoder.ts';
import { ScreenPasses } from './screen-passes.ts';

/** Eight bits in every engine, also where they hold linear light. */
export const GLOW_FORMAT = 'rgba8unorm';

/** The entry points that run in turn, and the side of their target for a side of the frame. */
const BLURS: Record<Engine['glowBlur'], { readonly steps: readonly string[]; reduced(size: number): number }> = {
  'four-way': { steps: ['shrink', 'right', 'left', 'down', 'up'], reduced: () => 256 },
  'two-way': { steps: ['shrink', 'vertical', 'horizontal'], reduced: (size) => Math.max(1, size >> 1) },
};

const WGSL = `
@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;

fn read(uv: vec2f) -> vec4f { return textureSampleLevel(source, bilinear, uv, 0); }
fn smear(uv: vec2f, x: f32, y: f32) -> vec4f {
  let texel = vec2f(x, y) / vec2f(textureDimensions(source));
  return 0.475 * read(uv + 0.5 * texel) + 0.375 * read(uv + 1.5 * texel)
    + 0.275 * read(uv + 2.5 * texel) + 0.175 * read(uv + 3.5 * texel);
}
fn spread(uv: vec2f, x: f32, y: f32) -> vec4f {
  let color = 0.5 * (smear(uv, x, y) + smear(uv, -x, -y)).rgb;
  return vec4f(color, dot(color, vec3f(0.3, 0.59, 0.11)));
}
@fragment fn shrink(at: Corner) -> @location(0) vec4f { return read(at.uv); }
@fragment fn right(at: Corner) -> @location(0) vec4f { return smear(at.uv, 1, 0); }
@fragment fn left(at: Corner) -> @location(0) vec4f { return smear(at.uv, -1, 0); }
@fragment fn down(at: Corner) -> @location(0) vec4f { return smear(at.uv, 0, 1); }
@fragment fn up(at: Corner) -> @location(0) vec4f { return smear(at.uv, 0, -1); }
@fragment fn vertical(at: Corner) -> @location(0) vec4f { return spread(at.uv, 0, 1); }
@fragment fn horizontal(at: Corner) -> @location(0) vec4f { return spread(at.uv, 1, 0); }
@fragment fn add(at: Corner) -> @location(0) vec4f {
  let color = read(at.uv);
  return select(vec4f(), color, color.a >= 0.5 / 255);
}`;

const ADD: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one' };

/** Shrinks and blurs the glow buffer as the engine did, and adds it to the frame. Belongs to one device. */
export class GlowFilter {
  readonly #passes: ScreenPasses;
  readonly #sampler: GPUSampler;
  readonly device: GPUDevice;

  constructor({ device, bindings }: Context) {
    this.device = device;
    this.#passes = new ScreenPasses(device, 'glow', WGSL, [{ texture: {} }, { sampler: {} }]);
    this.#sampler = bindings.sampler(samplerBlock({ addressModeU: 'clamp-to-edge', addressModeV: 'clamp-to-edge' }));
  }

  apply({ commands, surfaces, main }: FrameEncoder, glow: Texture, { glowBlur }: Engine): void {
    const { steps, reduced } = BLURS[glowBlur];
    let source = glow;
    for (const [i, step] of steps.entries()) {
      const label = `${glowBlur} blur ${i % 2}`;
      const next = surfaces.get(label, reduced(surfaces.width), reduced(surfaces.height), GLOW_FORMAT);
      this.#passes.run(commands, step, [source.view, this.#sampler], { view: next.view, format: GLOW_FORMAT });
      source = next;
    }
    const output = { view: main.view, format: main.format, keeps: true, blend: { color: ADD, alpha: ADD } };
    this.#passes.run(commands, 'add', [source.view, this.#sampler], output);
  }
}
