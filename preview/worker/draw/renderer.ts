import { transfer } from 'comlink';
import type { Shape } from '../../../gfx/api/settings.ts';
import type { Matrix, PortMaterial, RenderObject, StandIn, ViewedMaterial } from '../../../gfx/api/viewer.ts';
import { Gfx, type GfxDiagnostic, messageOf, readPixels, Viewer, type ViewSettings } from '../../../gfx/api/viewer.ts';
import { serialQueue } from '../../scheduling.ts';
import type { Bundle } from '../game/bundle.ts';
import { hashOf, withContentHashes, withoutHashes } from './content-hashes.ts';
import { PortCache } from './port-cache.ts';

/** One surface of a scene. Up to three are drawn in the order given, as the triangles of one mesh would be. */
export interface Layer {
  readonly label: string;
  readonly shape: Shape;
  readonly transform: Matrix;
  /** In place of the request's. */
  readonly material?: string;
}

export interface RenderRequest {
  readonly width: number;
  readonly height: number;
  readonly material: string;
  readonly settings: ViewSettings;
  /** In place of the mesh of `settings`. */
  readonly layers?: readonly Layer[];
}

export interface LoadResult {
  /** False if what was shown before is still there. */
  readonly isLoaded: boolean;
  readonly diagnostics: readonly GfxDiagnostic[];
  readonly standIns: readonly StandIn[];
}

interface GpuState {
  readonly gfx: Gfx;
  readonly viewer: Viewer;
  readonly ports: PortCache;
  readonly canvas: OffscreenCanvas;
  readonly context: GPUCanvasContext;
}

/** A bin sorts what is in it, so each layer has one to itself. */
const LAYER_BINS = ['foliage', 'particle', 'translucent'] as const;
const FORMAT = 'rgba8unorm';
/** A device that is lost more often is being lost by what we draw. */
const MAX_DEVICES = 4;

function targetUsage(): number {
  return GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
}

/** The hashed names by which a message would speak of a material's textures. */
function texturePathsOf({ passes }: PortMaterial): string[] {
  return passes
    .flatMap((pass) => pass.textures)
    .flatMap((texture) => (texture.kind === 'file' ? [texture.path] : texture.kind === 'cube' ? texture.faces : []));
}

/** Draws the materials of one bundle at a time. Decoding textures is slow, so it lives in a worker. */
export class Renderer {
  readonly #enqueue = serialQueue();
  /** The runtime says each thing once, but it stays true of the material. */
  #diagnostics: GfxDiagnostic[] = [];
  #gpu: Promise<GpuState> | undefined;
  #devices = 0;
  #bundle: Bundle | undefined;
  #materials = new Map<string, ViewedMaterial>();

  /** Null, or why there is no WebGPU. */
  start(): Promise<string | null> {
    return this.#open().then(() => null, messageOf);
  }

  /** Equal for bundles that look the same. */
  async keyOf(bundle: Bundle): Promise<string> {
    return hashOf(JSON.stringify((await withContentHashes(bundle)).manifest));
  }

  /** Takes the place of the bundle before, unless it cannot be drawn or, with `needsAllTextures`, has a broken texture. */
  load(plain: Bundle, needsAllTextures: boolean): Promise<LoadResult> {
    return this.#enqueue(async () => {
      const gpu = await this.#open();
      const bundle = await withContentHashes(plain);
      const materials = new Map<string, ViewedMaterial>();
      const failures: GfxDiagnostic[] = [];
      try {
        await this.#loadMaterials(gpu, bundle, materials);
        // A first, tiny picture brings out what only drawing can find.
        for (const material of materials.keys()) {
          await this.#read(gpu, { material, width: 1, height: 1, settings: {} }, materials);
        }
      } catch (error) {
        failures.push({ severity: 'error', rule: 'render-failed', message: messageOf(error) });
      }
      const diagnostics = [...failures, ...this.#diagnosticsOf(bundle)];
      const isLoaded =
        failures.length === 0 && !(needsAllTextures && diagnostics.some(({ rule }) => rule === 'broken-texture'));
      for (const viewed of (isLoaded ? this.#materials : materials).values()) viewed.dispose();
      if (isLoaded) [this.#materials, this.#bundle] = [materials, bundle];
      return {
        isLoaded,
        diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, message: withoutHashes(diagnostic.message) })),
        standIns: [...materials.values()].flatMap(({ standIns }) => standIns),
      };
    });
  }

  /** Resolves when the GPU has finished, so that a caller who waits never queues frames up. */
  draw(request: RenderRequest): Promise<ImageBitmap> {
    return this.#enqueue(async () => {
      const gpu = await this.#open();
      const { canvas, context, gfx } = gpu;
      if (canvas.width !== request.width || canvas.height !== request.height) {
        [canvas.width, canvas.height] = [request.width, request.height];
      }
      this.#render(gpu, context.getCurrentTexture(), request, this.#materials);
      const picture = canvas.transferToImageBitmap();
      await gfx.device.queue.onSubmittedWorkDone();
      return transfer(picture, [picture]);
    });
  }

  /** RGBA, with the alpha that the target was left with. */
  pixels(request: RenderRequest): Promise<Uint8Array<ArrayBuffer>> {
    return this.#enqueue(async () => this.#read(await this.#open(), request, this.#materials));
  }

  async png(request: RenderRequest): Promise<Blob> {
    const pixels = new Uint8ClampedArray((await this.pixels(request)).buffer);
    for (let alpha = 3; alpha < pixels.length; alpha += 4) pixels[alpha] = 255;
    const canvas = new OffscreenCanvas(request.width, request.height);
    canvas.getContext('2d', { willReadFrequently: true })!.putImageData(new ImageData(pixels, request.width), 0, 0);
    return canvas.convertToBlob();
  }

  #open(): Promise<GpuState> {
    this.#gpu ??= this.#createGpuState();
    return this.#gpu;
  }

  async #createGpuState(): Promise<GpuState> {
    if (++this.#devices > MAX_DEVICES) throw new Error('The graphics device was lost again and again.');
    if (!navigator.gpu) throw new Error('This browser does not offer WebGPU to this page.');
    const adapter = await navigator.gpu.requestAdapter();
    if (!adapter) throw new Error('This browser has WebGPU, but found no graphics adapter for it.');
    const requiredFeatures = (['texture-compression-bc'] as const).filter((name) => adapter.features.has(name));
    const device = await adapter.requestDevice({ requiredFeatures });
    this.#diagnostics = [];
    const gfx = new Gfx(device, {
      onDiagnostic: (diagnostic) => this.#diagnostics.push(diagnostic),
      onDeviceLost: () => {
        this.#gpu = undefined;
      },
    });
    const canvas = new OffscreenCanvas(1, 1);
    const context = canvas.getContext('webgpu') as GPUCanvasContext;
    context.configure({ device, format: FORMAT, usage: targetUsage(), alphaMode: 'opaque' });
    const gpu = { gfx, viewer: await Viewer.open(gfx), ports: new PortCache(gfx), canvas, context };
    this.#materials = new Map();
    if (this.#bundle) await this.#loadMaterials(gpu, this.#bundle, this.#materials);
    return gpu;
  }

  async #loadMaterials(
    { viewer, ports }: GpuState,
    bundle: Bundle,
    materials: Map<string, ViewedMaterial>,
  ): Promise<void> {
    const port = ports.add(bundle);
    for (const material of bundle.manifest.materials) materials.set(material.name, await viewer.load(port, material));
  }

  #diagnosticsOf({ manifest }: Bundle): GfxDiagnostic[] {
    const names = manifest.materials.flatMap((entry) => [`material '${entry.name}'`, ...texturePathsOf(entry)]);
    // A missing texture is the script's fault, and has been reported at its line.
    return this.#diagnostics.filter(
      ({ rule, message }) => rule !== 'missing-texture' && names.some((name) => message.includes(name)),
    );
  }

  #render(
    { viewer }: GpuState,
    target: GPUTexture,
    request: RenderRequest,
    materials: ReadonlyMap<string, ViewedMaterial>,
  ): void {
    const { settings, layers } = request;
    const viewed = materials.get(request.material);
    if (!viewed) viewer.drawObjects(target, [], settings);
    else if (!layers) viewer.draw(target, viewed, viewed.needsLamps ? { ...settings, lights: undefined } : settings);
    else {
      const objects = layers.map(({ shape, transform, material: name = request.material }, index): RenderObject => {
        const { material } = materials.get(name)!;
        const bin = LAYER_BINS[index]!;
        return {
          mesh: viewer.mesh(shape, material.engine),
          material,
          transform,
          visibility: settings.visibility,
          bin,
        };
      });
      viewer.drawObjects(target, objects, settings);
    }
  }

  async #read(
    gpu: GpuState,
    request: RenderRequest,
    materials: ReadonlyMap<string, ViewedMaterial>,
  ): Promise<Uint8Array<ArrayBuffer>> {
    const { device } = gpu.gfx;
    const target = device.createTexture({
      size: [request.width, request.height],
      format: FORMAT,
      usage: targetUsage(),
    });
    try {
      let validation: Promise<GPUError | null>;
      device.pushErrorScope('validation');
      try {
        this.#render(gpu, target, request, materials);
      } finally {
        validation = device.popErrorScope();
      }
      const error = await validation;
      const refusal = this.#diagnostics.findIndex(({ rule }) => rule === 'webgpu-error');
      if (refusal >= 0) throw new Error(this.#diagnostics.splice(refusal, 1)[0]!.message);
      if (error) throw new Error(`WebGPU validation error: ${error.message}`);
      return await readPixels(device, target);
    } finally {
      target.destroy();
    }
  }
}
