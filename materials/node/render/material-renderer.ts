import { type GfxDiagnostic, GfxError } from '../../../gfx/core/errors.ts';
import type { FileReader } from '../../../gfx/core/port/file-reader.ts';
import { type Background, backgroundAt } from '../../../gfx/viewer/background.ts';
import { readPixels } from '../../../gfx/viewer/read-pixels.ts';
import type { StandIn } from '../../../gfx/viewer/viewed-material.ts';
import { Viewer, type ViewSettings } from '../../../gfx/viewer/viewer.ts';
import { Gfx } from '../../../gfx/webgpu/gfx.ts';
import type { Port } from '../../../gfx/webgpu/port.ts';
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

/** Draws one port's materials to pictures, one at a time. A material that cannot be drawn costs only itself. */
export class MaterialRenderer {
  private constructor(
    private readonly viewer: Viewer,
    private readonly port: Port,
    private readonly device: GPUDevice,
    private readonly target: GPUTexture,
    private readonly diagnostics: GfxDiagnostic[],
  ) {}

  static async open(device: GPUDevice, read: FileReader, { width, height }: Size): Promise<MaterialRenderer> {
    const diagnostics: GfxDiagnostic[] = [];
    const gfx = new Gfx(device, { onDiagnostic: (diagnostic) => diagnostics.push(diagnostic) });
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const target = device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });
    return new MaterialRenderer(await Viewer.open(gfx), await gfx.loadPort(read), device, target, diagnostics);
  }

  async render(material: string, settings: RenderSettings): Promise<RenderedMaterial> {
    let image: RenderedMaterial['image'] = null;
    let standIns: readonly StandIn[] = [];
    try {
      const viewed = await this.#checked(() => this.viewer.load(this.port, material));
      standIns = viewed.standIns;
      try {
        await this.#checked(async () => this.viewer.draw(this.target, viewed, settings));
        const picture = new Picture(this.target, await readPixels(this.device, this.target));
        image = { picture, appearance: appearanceOf(picture, settings.background) };
      } finally {
        viewed.dispose();
      }
    } catch (error) {
      if (!(error instanceof GfxError)) throw error;
      this.diagnostics.push({
        severity: 'error',
        rule: 'render-failed',
        message: `cannot draw ${material}: ${error.message}`,
      });
    }
    return { image, standIns, diagnostics: this.diagnostics.splice(0) };
  }

  /** Turns what WebGPU would only log into an error. */
  async #checked<T>(work: () => Promise<T>): Promise<T> {
    this.device.pushErrorScope('validation');
    const [outcome] = await Promise.allSettled([work()]);
    const refusal = await this.device.popErrorScope();
    if (outcome.status === 'rejected') throw outcome.reason;
    if (refusal) throw new GfxError(`WebGPU validation error: ${refusal.message}`);
    return outcome.value;
  }
}
