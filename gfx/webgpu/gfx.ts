import type { GfxDiagnostic } from '../core/errors.ts';
import type { FileReader } from '../core/port/file-reader.ts';
import { confinedReader, type PortSource } from '../core/port/file-reader.ts';
import type { PortManifest } from '../core/port/format.ts';
import { readManifest } from '../core/port/manifest.ts';
import type { Program } from '../core/shader/program.ts';
import type { TextureHandle } from '../core/texture/handle.ts';
import { Context, DISPOSED } from './device/context.ts';
import { GpuMesh, type Mesh, type MeshData } from './mesh/mesh.ts';
import { LoadedPort, type Port } from './port.ts';
import type { ProgramSource } from './program.ts';
import { compileWgsl } from './program.ts';
import type { Frame } from './render/frame.ts';
import { Renderer } from './render/renderer.ts';
import { borrowTexture, type Pixels, textureOfPixels } from './texture/own-textures.ts';
import { SpecialTextures } from './texture/special-textures.ts';
import type { CountedHandle } from './texture/texture.ts';

export interface GfxOptions {
  /** Hears of each missing texture, approximated state, error of WebGPU's and device loss, once. Default: `console.warn`. */
  readonly onDiagnostic?: (diagnostic: GfxDiagnostic) => void;
  /** Called when the device is lost. Nothing can be drawn until `restore` has been given a new one. */
  readonly onDeviceLost?: (info: GPUDeviceLostInfo) => void;
}

function warn({ message, rule }: GfxDiagnostic): void {
  console.warn(`retorque: ${message} [${rule}]`);
}

/**
 * Draws ported materials on a WebGPU device.
 *
 * @example
 * const gfx = new Gfx(device);
 * const port = await gfx.loadPort('ported/');
 * const objects = [{ mesh: port.mesh(shape('sphere')), material: await port.material('Glass') }];
 * gfx.render({ target, camera: { transform: lookAt([0, -3, 1], [0, 0, 0]) }, objects });
 */
export class Gfx {
  readonly #context: Context;
  readonly #specials: SpecialTextures;
  readonly #renderer: Renderer;
  readonly #onDeviceLost: GfxOptions['onDeviceLost'];

  constructor(device: GPUDevice, { onDiagnostic = warn, onDeviceLost }: GfxOptions = {}) {
    this.#context = new Context(onDiagnostic);
    this.#onDeviceLost = onDeviceLost;
    this.#attach(device);
    this.#specials = new SpecialTextures(this.#context);
    this.#renderer = new Renderer(this.#context, this.#specials);
  }

  get device(): GPUDevice {
    return this.#context.device;
  }

  /** Reads the `port.json` of a folder that `retorque port` wrote. */
  async loadPort(source: PortSource): Promise<Port> {
    const read = confinedReader(source);
    return new LoadedPort(this.#context.checkLive(), read, await readManifest(read));
  }

  /** A port whose manifest is already in memory. `read` gives the files that it names. */
  createPort(manifest: PortManifest, read: FileReader): Port {
    return new LoadedPort(this.#context.checkLive(), confinedReader(read), manifest);
  }

  /** A program from outside a port, such as one that `retorque translate` linked. */
  async createProgram(source: ProgramSource): Promise<Program> {
    return compileWgsl(this.#context.checkLive(), source);
  }

  /** A mesh of the game's own vertices or buffers. `Port.mesh` makes one in the engine's format. */
  createMesh(data: MeshData): Mesh {
    return new GpuMesh(this.#context.checkLive(), data);
  }

  /** Pixels are copied and given mip maps. A `GPUTexture` stays the game's to destroy; six layers make a cube map. */
  createTexture(source: Pixels | GPUTexture): TextureHandle {
    const context = this.#context.checkLive();
    return 'data' in source ? textureOfPixels(context, source) : borrowTexture(context, source);
  }

  /** Replaces `$lightmap`, `$fog` or their kin, or supplies a `#target`. It keeps a handle of its own; null undoes it. */
  setSpecialTexture(name: string, texture: TextureHandle | null): void {
    this.#specials.replace(name, texture as CountedHandle | null);
  }

  /** Draws a frame and submits it. When it throws, nothing of the frame is drawn. */
  render(frame: Frame): void {
    this.#renderer.render(frame);
  }

  /** Moves to a new device. Materials, meshes and textures go on working, but for those made of the game's own GPU objects. */
  async restore(device: GPUDevice): Promise<void> {
    const context = this.#context.checkLive();
    this.#attach(device);
    const restoring = 'restore has not finished';
    context.unusable = restoring;
    this.#specials.forgetFog();
    await Promise.all([...context.resources].map((resource) => resource.restore()));
    if (context.device === device && context.unusable === restoring) context.unusable = null;
  }

  /** Frees all that was made here. The device stays the caller's. */
  dispose(): void {
    this.#context.dispose();
  }

  #attach(device: GPUDevice): void {
    const context = this.#context;
    context.attach(device);
    device.lost.then((info) => {
      if (context.device !== device || context.unusable === DISPOSED) return;
      context.unusable = `the device was lost (${info.message || info.reason}); call restore with a new one`;
      context.onDiagnostic({ rule: 'device-lost', severity: 'error', message: context.unusable });
      this.#onDeviceLost?.(info);
    });
  }
}
