import { GfxError } from '../../core/errors.ts';
import { memo } from '../../core/memo.ts';
import type { RenderState } from '../../core/port/format.ts';
import type { CompiledShader } from '../../core/shader/program.ts';
import type { StateBlock } from '../../core/state/state-block.ts';
import { DEFAULT_ATTRIBUTES, type VertexLayout, vertexBuffersFor } from '../mesh/vertex-layout.ts';
import type { BindingCache } from './binding-cache.ts';
import { isBlendable } from './formats.ts';
import type { Validation } from './validation.ts';

export const DEPTH_FORMAT = 'depth24plus-stencil8';

/** What a pipeline must know of the render pass. */
export interface PassKind {
  readonly format: GPUTextureFormat;
  readonly mirrored: boolean;
}

export interface Pipeline {
  readonly pipeline: GPURenderPipeline;
  /** Goes in vertex slot 1 when the program reads attributes that the mesh lacks. */
  readonly defaults: GPUBuffer | null;
}

interface ProgramEntry {
  readonly module: GPUShaderModule;
  /** Few for each block, so that a search is quicker than making a key. */
  readonly pipelines: Map<StateBlock, (Pipeline & PassKind & { readonly layoutId: number })[]>;
}

function depthStencilOf(state: RenderState): GPUDepthStencilState {
  const { stencil } = state;
  return {
    format: DEPTH_FORMAT,
    depthWriteEnabled: state.depthWrite,
    depthCompare: state.depthCompare,
    depthBias: Math.round(state.depthBias),
    depthBiasSlopeScale: state.depthBiasSlopeScale,
    ...(stencil && {
      stencilFront: stencil,
      stencilBack: stencil,
      stencilReadMask: stencil.readMask >>> 0,
      stencilWriteMask: stencil.writeMask >>> 0,
    }),
  };
}

/** WebGPU has no alpha test, so it is compiled into the program; a state block cannot add, drop or change it. */
function checkAlphaTest(shader: CompiledShader, { alphaTest }: RenderState): void {
  const [asked, compiled] = [alphaTest?.compare ?? 'always', shader.reflection.alphaTest ?? 'always'];
  if (asked === compiled) return;
  const describe = (compare: string): string => (compare === 'always' ? 'no alpha test' : `alpha test '${compare}'`);
  throw new GfxError(
    `the state block has ${describe(asked)}, but ${shader.label} was compiled with ${describe(compiled)}`,
  );
}

/** Shader modules and pipelines. Those of a program go when the program does. */
export class PipelineCache {
  readonly #programs = new WeakMap<CompiledShader, ProgramEntry>();
  readonly #layouts = new Map<number, GPUPipelineLayout>();
  #defaults: GPUBuffer | undefined;

  constructor(
    private readonly device: GPUDevice,
    private readonly constantsLayout: GPUBindGroupLayout,
    private readonly bindings: BindingCache,
    private readonly validation: Validation,
  ) {}

  module(shader: CompiledShader): GPUShaderModule {
    return this.#entry(shader).module;
  }

  /** `subject` is named should the pipeline be refused. */
  get(shader: CompiledShader, block: StateBlock, layout: VertexLayout, kind: PassKind, subject: string): Pipeline {
    const { format, mirrored } = kind;
    const known = memo(this.#entry(shader).pipelines, block, () => []);
    for (const entry of known) {
      if (entry.layoutId === layout.id && entry.format === format && entry.mirrored === mirrored) return entry;
    }
    known.push({ ...this.#create(shader, block.state, layout, kind, subject), layoutId: layout.id, format, mirrored });
    return known.at(-1)!;
  }

  dispose(): void {
    this.#defaults?.destroy();
  }

  #entry(shader: CompiledShader): ProgramEntry {
    return memo(this.#programs, shader, () => ({
      module: this.device.createShaderModule({ label: shader.label, code: shader.sources[0]! }),
      pipelines: new Map(),
    }));
  }

  #create(shader: CompiledShader, state: RenderState, layout: VertexLayout, kind: PassKind, subject: string): Pipeline {
    checkAlphaTest(shader, state);
    if (state.blend && !isBlendable(kind.format, this.device)) {
      throw new GfxError(`${subject} blends, which on ${kind.format} needs the device feature 'float32-blendable'`);
    }
    const { entryPoints, colorOutputs } = shader.reflection;
    const module = this.module(shader);
    const buffers = vertexBuffersFor(layout, shader);
    const target: GPUColorTargetState = {
      format: kind.format,
      writeMask: colorOutputs.includes(0) ? state.writeMask : 0,
      ...(state.blend && { blend: state.blend }),
    };
    const pipeline = this.validation.create(subject, () =>
      this.device.createRenderPipeline({
        label: shader.label,
        layout: this.#layout(shader),
        vertex: { module, entryPoint: entryPoints.vertex!, buffers },
        fragment: { module, entryPoint: entryPoints.pixel!, targets: [target] },
        primitive: { ...layout.primitive, cullMode: state.cullMode, frontFace: kind.mirrored ? 'ccw' : 'cw' },
        depthStencil: depthStencilOf(state),
      }),
    );
    return { pipeline, defaults: buffers.length > 1 ? this.#defaultAttributes() : null };
  }

  #layout(shader: CompiledShader): GPUPipelineLayout {
    return memo(this.#layouts, shader.samplerLayoutId, () =>
      this.device.createPipelineLayout({ bindGroupLayouts: [this.constantsLayout, this.bindings.layout(shader)] }),
    );
  }

  #defaultAttributes(): GPUBuffer {
    if (!this.#defaults) {
      const usage = GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST;
      this.#defaults = this.device.createBuffer({ size: DEFAULT_ATTRIBUTES.byteLength, usage });
      this.device.queue.writeBuffer(this.#defaults, 0, DEFAULT_ATTRIBUTES);
    }
    return this.#defaults;
  }
}
