import { type GfxDiagnostic, GfxError } from '../../../gfx/core/errors.ts';
import { type Dawn, GpuUnavailableError, openDawn } from '../../../gfx/node/dawn.ts';
import { type Background, backgroundAt } from '../../../gfx/viewer/background.ts';
import { readPixels } from '../../../gfx/viewer/read-pixels.ts';
import type { StandIn } from '../../../gfx/viewer/viewed-material.ts';
import { Viewer, type ViewSettings } from '../../../gfx/viewer/viewer.ts';
import { Gfx } from '../../../gfx/webgpu/gfx.ts';
import type { Port } from '../../../gfx/webgpu/port.ts';
import { CannotRunError } from '../../cannot-run.ts';
import type { PortResult } from '../../port/result.ts';
import { Picture, type Size } from './picture.ts';

/** `empty`: only the background is seen. `black`: all that covers it is black. */
export type Appearance = 'drawn' | 'empty' | 'black';

export interface RenderedMaterial {
  /** Null when an error among the diagnostics stopped it. */
  readonly image: { readonly picture: Picture; readonly appearance: Appearance } | null;
  readonly standIns: readonly StandIn[];
  readonly diagnostics: readonly GfxDiagnostic[];
}

export type RenderSettings = ViewSettings & { readonly background: Background };

const NEARLY_BLACK = 4;

function appearanceOf({ width, height, data }: Picture, background: Background): Appearance {
  let appearance: Appearance = 'empty';
  for (let i = 0; i < width * height; i++) {
    const behind = backgroundAt(background, i % width, Math.floor(i / width), width, height);
    if (behind.every((value, channel) => value === data[i * 4 + channel])) continue;
    if (Math.max(data[i * 4]!, data[i * 4 + 1]!, data[i * 4 + 2]!) > NEARLY_BLACK) return 'drawn';
    appearance = 'black';
  }
  return appearance;
}

/** WebGPU cannot free a pipeline but with its device, and each takes most of a megabyte on the software GPU. */
export const MATERIALS_PER_DEVICE = 64;

async function startGpu(): Promise<Dawn> {
  try {
    return await openDawn();
  } catch (error) {
    throw error instanceof GpuUnavailableError ? new CannotRunError(error.message) : error;
  }
}

/** What lives on one device. */
interface DeviceState {
  readonly viewer: Viewer;
  readonly port: Port;
  readonly target: GPUTexture;
  readonly gfx: Gfx;
}

/** Draws one port's materials to pictures, one at a time. A material that cannot be drawn costs only itself. */
export class MaterialRenderer {
  readonly #diagnostics: GfxDiagnostic[] = [];
  #state: DeviceState | undefined;
  #drawn = 0;

  private constructor(
    private dawn: Dawn,
    private readonly size: Size,
  ) {}

  /** The caller closes it. */
  static async open(size: Size): Promise<MaterialRenderer> {
    const dawn = await startGpu();
    const limit = dawn.device.limits.maxTextureDimension2D;
    if (Math.max(size.width, size.height) <= limit) return new MaterialRenderer(dawn, size);
    dawn.close();
    throw new CannotRunError(`this GPU draws no picture with a side over ${limit}`, { hint: 'Give a smaller --size.' });
  }

  async render(ported: PortResult, material: string, settings: RenderSettings): Promise<RenderedMaterial> {
    const { viewer, port, target } = await this.#open(ported);
    const diagnostics = this.#diagnostics;
    let image: RenderedMaterial['image'] = null;
    let standIns: readonly StandIn[] = [];
    try {
      const viewed = await this.#checked(() => viewer.load(port, material));
      standIns = viewed.standIns;
      try {
        await this.#checked(async () => viewer.draw(target, viewed, settings));
        const picture = new Picture(target, await readPixels(this.dawn.device, target));
        const isRefused = diagnostics.some(({ severity }) => severity === 'error');
        if (!isRefused) image = { picture, appearance: appearanceOf(picture, settings.background) };
      } finally {
        viewed.dispose();
      }
    } catch (error) {
      if (!(error instanceof GfxError)) throw error;
      diagnostics.push({
        severity: 'error',
        rule: 'render-failed',
        message: `cannot draw ${material}: ${error.message}`,
      });
    }
    return { image, standIns, diagnostics: diagnostics.splice(0) };
  }

  close(): void {
    this.#state?.gfx.dispose();
    this.#state = undefined;
    this.dawn.close();
  }

  async #open({ manifest, read }: PortResult): Promise<DeviceState> {
    if (this.#drawn === MATERIALS_PER_DEVICE) {
      this.close();
      this.dawn = await startGpu();
      this.#drawn = 0;
    }
    this.#drawn++;
    if (this.#state) return this.#state;
    const { device } = this.dawn;
    const gfx = new Gfx(device, { onDiagnostic: (diagnostic) => this.#diagnostics.push(diagnostic) });
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const target = device.createTexture({ size: [this.size.width, this.size.height], format: 'rgba8unorm', usage });
    this.#state = { gfx, viewer: await Viewer.open(gfx), port: gfx.createPort(manifest, read), target };
    return this.#state;
  }

  /** Turns what WebGPU would only log into an error, and waits for the errors that the runtime reports. */
  async #checked<T>(work: () => Promise<T>): Promise<T> {
    const { device } = this.dawn;
    device.pushErrorScope('validation');
    const [outcome] = await Promise.allSettled([work()]);
    const refusal = await device.popErrorScope();
    if (outcome.status === 'rejected') throw outcome.reason;
    if (refusal) throw new GfxError(`WebGPU validation error: ${refusal.message}`);
    return outcome.value;
  }
}
