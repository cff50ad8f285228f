import type { SamplerReflection } from '../../../shadergen/reflection.ts';
import { GfxError } from '../../core/errors.ts';
import type { Placement } from '../../core/material/feed-state.ts';
import type { ShaderConstants } from '../../core/shader/constant-buffer.ts';
import { approximationsOf } from '../../core/state/sampler-state.ts';
import type { LightVolume } from '../../core/texture/light-volumes.ts';
import { specialName } from '../../core/texture/special-images.ts';
import type { BoundTexture } from '../device/binding-cache.ts';
import type { Context } from '../device/context.ts';
import type { SpecialTextures } from '../texture/special-textures.ts';
import { CountedHandle, type Texture } from '../texture/texture.ts';

type OwnTextures = Placement['textures'];

/** The bind group of a buffer's last draw, good until the context's texture epoch moves on. */
interface LastGroup {
  readonly group: GPUBindGroup;
  readonly bound: readonly BoundTexture[];
  readonly owner: Context;
  readonly epoch: number;
}

function ownTexture(own: OwnTextures, name: string): unknown {
  return Object.entries(own ?? {}).find(([key]) => specialName(key) === name)?.[1];
}

function checkNotTarget({ shader, label }: ShaderConstants, bound: readonly BoundTexture[], target: GPUTexture): void {
  for (let i = 0; i < bound.length; i++) {
    if (bound[i]!.texture.gpu !== target) continue;
    const { name } = shader.reflection.samplers[i]!;
    throw new GfxError(
      `the sampler '$${name}' of ${label} reads the target that is being drawn into; use '$backbuff' or a copy`,
    );
  }
}

/** Turns a constant buffer's textures into a bind group, and says what is wrong when it cannot. */
export class TextureBinder {
  constructor(
    private readonly context: Context,
    private readonly specials: SpecialTextures,
  ) {}

  groupFor(constants: ShaderConstants, own: OwnTextures, target: GPUTexture): GPUBindGroup {
    const { context } = this;
    const last = constants.lastBinding as LastGroup | null;
    if (!own && last?.owner === context && last.epoch === context.textureEpoch) {
      checkNotTarget(constants, last.bound, target);
      return last.group;
    }
    const bound = constants.shader.reflection.samplers.map((sampler) => this.#bind(constants, sampler, own));
    checkNotTarget(constants, bound, target);
    const group = context.bindings.group(constants.shader, bound, constants.label);
    if (!own) constants.lastBinding = { group, bound, owner: context, epoch: context.textureEpoch } satisfies LastGroup;
    return group;
  }

  /** Whether drawing with these constants reads the copy of the frame. */
  readsFrameCopy({ readsBackBuffer }: ShaderConstants, own: OwnTextures): boolean {
    return readsBackBuffer && !this.specials.isReplaced('$backbuff') && !ownTexture(own, '$backbuff');
  }

  #bind(constants: ShaderConstants, target: SamplerReflection, own: OwnTextures): BoundTexture {
    const subject = `the sampler '$${target.name}' of ${constants.label}`;
    const setting = constants.textures.get(target);
    if (!setting) throw new GfxError(`${subject} was never given a texture`);
    const { sampler } = setting;
    const given = typeof setting.texture === 'string' && ownTexture(own, setting.texture);
    const texture = this.#resolve(given || setting.texture, target, subject, setting.volume);
    if (texture.dimension !== target.dimension) {
      throw new GfxError(
        `${subject} takes a ${target.dimension} texture, but '${texture.label}' is ${texture.dimension}`,
      );
    }
    for (const approximation of approximationsOf(sampler.state, target)) {
      const cause = target.emulated ? 'since that is compiled into the program' : 'since WebGPU lacks it';
      this.context.report('warning', 'approximated-sampler', `${subject}: ${approximation}, ${cause}`);
    }
    return { texture, sampler };
  }

  #resolve(texture: unknown, target: SamplerReflection, subject: string, volume?: LightVolume): Texture {
    if (texture instanceof CountedHandle) return texture.open(this.context);
    if (typeof texture !== 'string') throw new GfxError(`${subject} was given no texture handle; is an await missing?`);
    const special = this.specials.resolve(specialName(texture), target.dimension, volume);
    if (!special) throw new GfxError(`${subject} reads '${texture}', which was never set: see setSpecialTexture`);
    return special;
  }
}
