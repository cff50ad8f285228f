import { transfer } from 'comlink';
import { type GfxDiagnostic, messageOf } from '../../../gfx/core/errors.ts';
import type { Shape } from '../../../gfx/core/mesh/shapes.ts';
import type { Matrix } from '../../../gfx/core/scene/matrix.ts';
import { readPixels } from '../../../gfx/viewer/read-pixels.ts';
import type { StandIn, ViewedMaterial } from '../../../gfx/viewer/viewed-material.ts';
import { Viewer, type ViewSettings } from '../../../gfx/viewer/viewer.ts';
import { Gfx } from '../../../gfx/webgpu/gfx.ts';
import type { RenderObject } from '../../../gfx/webgpu/render/frame.ts';
import { takeTurns } from '../../in-turn.ts';
import type { Bundle } from '../game/bundle.ts';
import { digestOf, Shelf, stamped, texturePathsOf, withoutStamps } from './shelf.ts';

/** One surface of a scene. Up to three are drawn in the order given, as the triangles of one mesh would be. */
export interface Layer {
  readonly label: string;
  readonly shape: Shape;
  readonly transform: Matrix;
  /** In place of the shot's. */
  readonly material?: string;
}

export interface Shot {
  readonly width: number;
  readonly height: number;
  readonly material: string;
  readonly settings: ViewSettings;
  /** In place of the mesh of `settings`. */
  readonly layers?: readonly Layer[];
}

export interface Showing {
  /** False if what was shown before is still there. */
  readonly isShown: boolean;
  readonly diagnostics: readonly GfxDiagnostic[];
  readonly standIns: readonly StandIn[];
}

interface Studio {
  readonly gfx: Gfx;
  readonly room: Viewer;
  readonly shelf: Shelf;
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

/** Draws the materials of one bundle at a time. Decoding textures is slow, so it lives in a worker. */
export class Painter {
  readonly #inTurn = takeTurns();
  /** The runtime says each thing once, but it stays true of the material. */
  #heard: GfxDiagnostic[] = [];
  #studio: Promise<Studio> | undefined;
  #devices = 0;
  #shown: Bundle | undefined;
  #exhibits = new Map<string, ViewedMaterial>();

  /** Null, or why there is no WebGPU. */
  start(): Promise<string | null> {
    return this.#open().then(() => null, messageOf);
  }

  /** Equal for bundles that look the same. */
  async keyOf(bundle: Bundle): Promise<string> {
    return digestOf(JSON.stringify((await stamped(bundle)).manifest));
  }

  /** Takes the place of the bundle before, unless it cannot be drawn or, with `mustBeWhole`, has a broken texture. */
  show(plain: Bundle, mustBeWhole: boolean): Promise<Showing> {
    return this.#inTurn(async () => {
      const studio = await this.#open();
      const bundle = await stamped(plain);
      const exhibits = new Map<string, ViewedMaterial>();
      const failures: GfxDiagnostic[] = [];
      try {
        await this.#viewed(studio, bundle, exhibits);
        // A first, tiny picture brings out what only drawing can find.
        for (const material of exhibits.keys()) {
          await this.#read(studio, { material, width: 1, height: 1, settings: {} }, exhibits);
        }
      } catch (error) {
        failures.push({ severity: 'error', rule: 'render-failed', message: messageOf(error) });
      }
      const diagnostics = [...failures, ...this.#heardOf(bundle)];
      const isShown =
        failures.length === 0 && !(mustBeWhole && diagnostics.some(({ rule }) => rule === 'broken-texture'));
      for (const viewed of (isShown ? this.#exhibits : exhibits).values()) viewed.dispose();
      if (isShown) [this.#exhibits, this.#shown] = [exhibits, bundle];
      return {
        isShown,
        diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, message: withoutStamps(diagnostic.message) })),
        standIns: [...exhibits.values()].flatMap(({ standIns }) => standIns),
      };
    });
  }

  /** Resolves when the GPU has finished, so that a caller who waits never queues frames up. */
  draw(shot: Shot): Promise<ImageBitmap> {
    return this.#inTurn(async () => {
      const studio = await this.#open();
      const { canvas, context, gfx } = studio;
      if (canvas.width !== shot.width || canvas.height !== shot.height) {
        [canvas.width, canvas.height] = [shot.width, shot.height];
      }
      this.#render(studio, context.getCurrentTexture(), shot, this.#exhibits);
      const picture = canvas.transferToImageBitmap();
      await gfx.device.queue.onSubmittedWorkDone();
      return transfer(picture, [picture]);
    });
  }

  /** RGBA, with the alpha that the target was left with. */
  pixels(shot: Shot): Promise<Uint8Array<ArrayBuffer>> {
    return this.#inTurn(async () => this.#read(await this.#open(), shot, this.#exhibits));
  }

  async photograph(shot: Shot): Promise<Blob> {
    const pixels = new Uint8ClampedArray((await this.pixels(shot)).buffer);
    for (let alpha = 3; alpha < pixels.length; alpha += 4) pixels[alpha] = 255;
    const canvas = new OffscreenCanvas(shot.width, shot.height);
    canvas.getContext('2d', { willReadFrequently: true })!.putImageData(new ImageData(pixels, shot.width), 0, 0);
    return canvas.convertToBlob();
  }

  #open(): Promise<Studio> {
    this.#studio ??= this.#build();
    return this.#studio;
  }

  async #build(): Promise<Studio> {
    if (++this.#devices > MAX_DEVICES) throw new Error('The graphics device was lost again and again.');
    if (!navigator.gpu) throw new Error('This browser does not offer WebGPU to this page.');
    const adapter = await navigator.gpu.requestAdapter();
    if (!adapter) throw new Error('This browser has WebGPU, but found no graphics adapter for it.');
    const requiredFeatures = (['texture-compression-bc'] as const).filter((name) => adapter.features.has(name));
    const device = await adapter.requestDevice({ requiredFeatures });
    this.#heard = [];
    const gfx = new Gfx(device, {
      onDiagnostic: (diagnostic) => this.#heard.push(diagnostic),
      onDeviceLost: () => {
        this.#studio = undefined;
      },
    });
    const canvas = new OffscreenCanvas(1, 1);
    const context = canvas.getContext('webgpu') as GPUCanvasContext;
    context.configure({ device, format: FORMAT, usage: targetUsage(), alphaMode: 'opaque' });
    const studio = { gfx, room: await Viewer.open(gfx), shelf: new Shelf(gfx), canvas, context };
    this.#exhibits = new Map();
    if (this.#shown) await this.#viewed(studio, this.#shown, this.#exhibits);
    return studio;
  }

  async #viewed({ room, shelf }: Studio, bundle: Bundle, exhibits: Map<string, ViewedMaterial>): Promise<void> {
    const port = await shelf.stock(bundle);
    for (const material of bundle.manifest.materials) exhibits.set(material.name, await room.load(port, material));
  }

  #heardOf({ manifest }: Bundle): GfxDiagnostic[] {
    const marks = manifest.materials.flatMap((entry) => [`material '${entry.name}'`, ...texturePathsOf(entry)]);
    // A missing texture is the script's fault, and has been reported at its line.
    return this.#heard.filter(
      ({ rule, message }) => rule !== 'missing-texture' && marks.some((mark) => message.includes(mark)),
    );
  }

  #render({ room }: Studio, target: GPUTexture, shot: Shot, exhibits: ReadonlyMap<string, ViewedMaterial>): void {
    const { settings, layers } = shot;
    const viewed = exhibits.get(shot.material);
    if (!viewed) room.drawObjects(target, [], settings);
    else if (!layers) room.draw(target, viewed, viewed.needsLamps ? { ...settings, lights: undefined } : settings);
    else {
      const objects = layers.map(({ shape, transform, material: name = shot.material }, index): RenderObject => {
        const { material } = exhibits.get(name)!;
        const bin = LAYER_BINS[index]!;
        return { mesh: room.mesh(shape, material.dialect), material, transform, visibility: settings.visibility, bin };
      });
      room.drawObjects(target, objects, settings);
    }
  }

  async #read(
    studio: Studio,
    shot: Shot,
    exhibits: ReadonlyMap<string, ViewedMaterial>,
  ): Promise<Uint8Array<ArrayBuffer>> {
    const { device } = studio.gfx;
    const target = device.createTexture({ size: [shot.width, shot.height], format: FORMAT, usage: targetUsage() });
    try {
      let verdict: Promise<GPUError | null>;
      device.pushErrorScope('validation');
      try {
        this.#render(studio, target, shot, exhibits);
      } finally {
        verdict = device.popErrorScope();
      }
      const refusal = await verdict;
      if (refusal) throw new Error(`WebGPU validation error: ${refusal.message}`);
      return await readPixels(device, target);
    } finally {
      target.destroy();
    }
  }
}
