import { GfxError, Reporter } from '../../core/errors.ts';
import type { LinearSpace } from '../../core/scene/linear-light.ts';
import type { CompiledShader } from '../../core/shader/program.ts';
import { BindingCache } from './binding-cache.ts';
import { ConstantArena } from './constant-arena.ts';
import { PipelineCache } from './pipeline-cache.ts';
import { Validation } from './validation.ts';

/** Owns GPU memory, and knows how to make it again on another device. */
export interface Resource {
  restore(): void | Promise<void>;
  dispose(): void;
}

export const DISPOSED = 'the Gfx was disposed of';

/** What the parts of one `Gfx` share: the device in use, its caches, and everything that lives on it. */
export class Context extends Reporter {
  device!: GPUDevice;
  bindings!: BindingCache;
  pipelines!: PipelineCache;
  arena!: ConstantArena;
  validation!: Validation;
  /** Why nothing can be drawn just now. */
  unusable: string | null = null;
  /** Changes whenever a name or handle may have come to mean another texture, so that bind groups are looked up anew. */
  textureEpoch = 0;
  /** The programs whose output is linear light, with the space in which their engine blended it. */
  readonly linearPrograms = new WeakMap<CompiledShader, LinearSpace>();
  readonly resources = new Set<Resource>();

  attach(device: GPUDevice): void {
    this.arena?.dispose();
    this.pipelines?.dispose();
    this.device = device;
    this.arena = new ConstantArena(device);
    this.validation = new Validation(device, this);
    this.bindings = new BindingCache(device, this.validation);
    this.pipelines = new PipelineCache(device, this.arena.layout, this.bindings, this.validation);
    this.textureEpoch++;
  }

  /** Throws once all has been disposed of, since nothing would free what is made after that. */
  checkLive(): this {
    if (this.unusable === DISPOSED) throw new GfxError(DISPOSED);
    return this;
  }

  dispose(): void {
    this.unusable = DISPOSED;
    for (const resource of this.resources) resource.dispose();
    this.arena.dispose();
    this.pipelines.dispose();
  }

  checkUsable(): void {
    if (this.unusable) throw new GfxError(`cannot draw: ${this.unusable}`);
  }
}
