import { GfxError } from '../../core/errors.ts';
import type { Placement } from '../../core/material/feed-state.ts';
import type { Color } from '../../core/scene/scene.ts';
import type { ShaderConstants } from '../../core/shader/constant-buffer.ts';
import { type CompiledShader, nameAmong } from '../../core/shader/program.ts';
import type { StateBlock } from '../../core/state/state-block.ts';
import type { Context } from '../device/context.ts';
import type { PassKind } from '../device/pipeline-cache.ts';
import type { GpuMesh } from '../mesh/mesh.ts';
import type { Texture } from '../texture/texture.ts';
import type { TextureBinder } from './bind-textures.ts';
import type { Surfaces } from './surfaces.ts';

/** A texture being drawn into. */
export interface Destination extends PassKind {
  readonly texture: GPUTexture;
  readonly view: GPUTextureView;
  /** The colour to clear to when it is first drawn into; null after that. */
  clear: Color | null;
}

export function destinationOf({ gpu, view }: Texture, mirrored: boolean, clear: Color | null): Destination {
  return { texture: gpu, view, format: gpu.format, mirrored, clear };
}

/** What the open render pass has been told, so that it is not told twice. */
class Bound {
  shader: CompiledShader | null = null;
  block: StateBlock | null = null;
  layoutId = -1;
  group: GPUBindGroup | null = null;
  mesh: GpuMesh | null = null;
}

function neverSet({ unset, shader, label }: ShaderConstants): GfxError {
  const names = [...unset].map((slot) => `'${nameAmong(shader.reflection.constants, slot.reflection)}'`);
  const [noun, verb] = names.length > 1 ? ['constants', 'were'] : ['constant', 'was'];
  return new GfxError(`the ${noun} ${names.join(', ')} of ${label} ${verb} never set`);
}

/** Records one frame: opens and closes render passes as needed, and makes the WebGPU calls of each draw. */
export class FrameEncoder {
  readonly commands: GPUCommandEncoder;
  /** Set when the next reader of `$backbuff` is to get a new copy of the frame. */
  frameCopyIsStale = true;
  #destination: Destination;
  #pass: GPURenderPassEncoder | null = null;
  #bound = new Bound();
  #depthCleared = false;
  #lastLabel = '';

  constructor(
    private readonly context: Context,
    private readonly binder: TextureBinder,
    readonly surfaces: Surfaces,
    /** Where the frame stands: the target, or a buffer of linear light. */
    public main: Destination,
    /** Gains the label of all that is drawn. */
    private readonly subjects: Set<string>,
  ) {
    this.commands = context.device.createCommandEncoder();
    this.#destination = main;
    context.arena.reset();
  }

  /** Later draws go to `destination`, tested against the same depth. */
  drawInto(destination: Destination): void {
    this.endPass();
    this.#destination = destination;
  }

  /** The open pass, for calls that this class does not see. */
  lendPass(): GPURenderPassEncoder {
    const pass = this.#openPass();
    this.forgetBound();
    return pass;
  }

  forgetBound(): void {
    this.#bound = new Bound();
  }

  draw(constants: ShaderConstants, block: StateBlock, mesh: GpuMesh, own?: Placement['textures']): void {
    const { context } = this;
    if (constants.unset.size > 0) throw neverSet(constants);
    if (mesh.unusable || mesh.context !== context) {
      throw new GfxError(`a mesh drawn with ${constants.label} ${mesh.unusable ?? 'belongs to another Gfx'}`);
    }
    const { label } = constants;
    if (label !== this.#lastLabel) this.subjects.add(label);
    this.#lastLabel = label;
    if (this.frameCopyIsStale && this.binder.readsFrameCopy(constants, own)) this.#copyFrame(constants);
    const pass = this.#openPass();
    const bound = this.#bound;
    const { shader } = constants;
    const { alphaTest, stencil } = block.state;

    if (bound.shader !== shader || bound.block !== block || bound.layoutId !== mesh.layout.id) {
      const { pipeline, defaults } = context.pipelines.get(shader, block, mesh.layout, this.#destination, label);
      if (!context.validation.accepts(pipeline, label)) return;
      pass.setPipeline(pipeline);
      if (defaults) pass.setVertexBuffer(1, defaults);
      if (stencil) pass.setStencilReference(stencil.ref >>> 0);
      bound.shader = shader;
      bound.block = block;
      bound.layoutId = mesh.layout.id;
    }
    const group = this.binder.groupFor(constants, own, this.#destination.texture);
    if (bound.group !== group) {
      if (!context.validation.accepts(group, label)) return;
      pass.setBindGroup(1, group);
      bound.group = group;
    }
    if (bound.mesh !== mesh) {
      pass.setVertexBuffer(0, mesh.vertices);
      if (mesh.indices) pass.setIndexBuffer(mesh.indices, mesh.indexFormat!);
      bound.mesh = mesh;
    }
    if (alphaTest) constants.setAlphaRef(alphaTest.ref);
    context.arena.bind(pass, constants.words);
    if (mesh.indices) pass.drawIndexed(mesh.count);
    else pass.draw(mesh.count);
  }

  /** Ends the open pass. A destination that is still to be cleared is cleared now. */
  endPass(): void {
    if (this.#destination.clear) this.#openPass();
    this.#pass?.end();
    this.#pass = null;
  }

  submit(): void {
    this.endPass();
    this.context.arena.upload();
    this.context.device.queue.submit([this.commands.finish()]);
  }

  #openPass(): GPURenderPassEncoder {
    if (this.#pass) return this.#pass;
    const { view, clear } = this.#destination;
    const clearValue = clear ? [clear[0], clear[1], clear[2], clear[3] ?? 1] : [0, 0, 0, 0];
    const depthLoadOp = this.#depthCleared ? 'load' : 'clear';
    this.#pass = this.commands.beginRenderPass({
      colorAttachments: [{ view, loadOp: clear ? 'clear' : 'load', clearValue, storeOp: 'store' }],
      depthStencilAttachment: {
        view: this.surfaces.depth().view,
        depthClearValue: 1,
        depthLoadOp,
        depthStoreOp: 'store',
        stencilLoadOp: depthLoadOp,
        stencilStoreOp: 'store',
      },
    });
    this.#destination.clear = null;
    this.#depthCleared = true;
    this.forgetBound();
    return this.#pass;
  }

  #copyFrame(reader: ShaderConstants): void {
    const target = this.main.texture;
    if (!(target.usage & GPUTextureUsage.COPY_SRC)) {
      throw new GfxError(`${reader.label} reads $backbuff, so the target needs the usage GPUTextureUsage.COPY_SRC`);
    }
    this.endPass();
    const copy = this.surfaces.backBuffer(target.format)().gpu;
    this.commands.copyTextureToTexture({ texture: target }, { texture: copy }, [target.width, target.height]);
    this.frameCopyIsStale = false;
  }
}
