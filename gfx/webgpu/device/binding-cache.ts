import { memo } from '../../core/memo.ts';
import type { CompiledShader } from '../../core/shader/program.ts';
import type { SamplerBlock, SupportedSamplerState } from '../../core/state/sampler-state.ts';
import type { Texture } from '../texture/texture.ts';
import type { Validation } from './validation.ts';

export interface BoundTexture {
  readonly texture: Texture;
  readonly sampler: SamplerBlock;
}

/** Below a half, so that level 0 is the nearest; above 0, so that the minifying filter can still be chosen. */
const TOP_LEVEL_ONLY = 0.25;

function descriptorOf({ mipmapFilter, ...rest }: SupportedSamplerState): GPUSamplerDescriptor {
  return { ...rest, ...(mipmapFilter === 'none' ? { lodMaxClamp: TOP_LEVEL_ONLY } : { mipmapFilter }) };
}

/** The layouts, samplers and bind groups of group 1. Programs with like samplers share them all. */
export class BindingCache {
  readonly #layouts = new Map<number, GPUBindGroupLayout>();
  readonly #samplers = new Map<SamplerBlock, GPUSampler>();
  readonly #groups = new Map<string, { readonly group: GPUBindGroup; readonly textures: readonly Texture[] }>();

  constructor(
    private readonly device: GPUDevice,
    private readonly validation: Validation,
  ) {}

  layout({ samplerLayoutId, reflection }: CompiledShader): GPUBindGroupLayout {
    return memo(this.#layouts, samplerLayoutId, () => {
      const entries = reflection.samplers.flatMap(({ stages, dimension, textureBinding, samplerBinding }) => {
        const visibility =
          (stages.includes('vertex') ? GPUShaderStage.VERTEX : 0) |
          (stages.includes('pixel') ? GPUShaderStage.FRAGMENT : 0);
        return [
          { binding: textureBinding, visibility, texture: { viewDimension: dimension } },
          { binding: samplerBinding, visibility, sampler: {} },
        ];
      });
      return this.device.createBindGroupLayout({ entries });
    });
  }

  /** `bound` follows the order of the program's samplers. `subject` is named should WebGPU refuse the group. */
  group(shader: CompiledShader, bound: readonly BoundTexture[], subject: string): GPUBindGroup {
    const key = `${shader.samplerLayoutId}:${bound.map(({ texture, sampler }) => `${texture.id}/${sampler.hash}`)}`;
    return memo(this.#groups, key, () => {
      const entries = shader.reflection.samplers.flatMap(({ textureBinding, samplerBinding }, i) => [
        { binding: textureBinding, resource: bound[i]!.texture.view },
        { binding: samplerBinding, resource: this.sampler(bound[i]!.sampler) },
      ]);
      const group = this.validation.create(subject, () =>
        this.device.createBindGroup({ layout: this.layout(shader), entries }),
      );
      return { group, textures: bound.map(({ texture }) => texture) };
    }).group;
  }

  sampler(block: SamplerBlock): GPUSampler {
    return memo(this.#samplers, block, () => this.device.createSampler(descriptorOf(block.supported)));
  }

  forget(texture: Texture): void {
    for (const [key, { textures }] of this.#groups) if (textures.includes(texture)) this.#groups.delete(key);
  }
}
