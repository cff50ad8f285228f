import { memo } from '../../core/memo.ts';
import type { Context } from '../device/context.ts';
import { DEPTH_FORMAT } from '../device/pipeline-cache.ts';
import { Texture } from '../texture/texture.ts';

/** The textures that go with targets of one size and format. Each is made when it is first needed. */
export class Surfaces {
  readonly #textures = new Map<string, Texture>();
  readonly #backBuffers = new Map<GPUTextureFormat, () => Texture>();

  constructor(
    private readonly context: Context,
    readonly width: number,
    readonly height: number,
  ) {}

  depth(): Texture {
    return this.get('depth', this.width, this.height, DEPTH_FORMAT);
  }

  /** A texture of the target's size. */
  whole(name: string, format: GPUTextureFormat): Texture {
    return this.get(`${name} ${format}`, this.width, this.height, format);
  }

  /** Gives the copy of a frame in `format`. It is the same function each time, so that bind groups can be kept. */
  backBuffer(format: GPUTextureFormat): () => Texture {
    return memo(this.#backBuffers, format, () => () => this.whole('$backbuff', format));
  }

  get(label: string, width: number, height: number, format: GPUTextureFormat): Texture {
    return memo(this.#textures, label, () => {
      const { TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
      const sampled = format === DEPTH_FORMAT ? 0 : TEXTURE_BINDING | COPY_SRC | COPY_DST;
      const descriptor = { label, size: [width, height], format, usage: GPUTextureUsage.RENDER_ATTACHMENT | sampled };
      return new Texture(this.context, label, {
        make: (device) => ({ gpu: device.createTexture(descriptor), dimension: '2d' }),
      });
    });
  }

  dispose(): void {
    for (const texture of this.#textures.values()) texture.dispose();
  }
}

/** Enough for a view, its reflection and the like to take turns, without hoarding sizes as a window is dragged. */
const MAX_KEPT = 4;

export class SurfaceCache {
  /** The last used comes last. */
  readonly #kept = new Map<string, Surfaces>();

  constructor(private readonly context: Context) {}

  for({ width, height, format }: GPUTexture): Surfaces {
    const key = `${width} ${height} ${format}`;
    const surfaces = this.#kept.get(key) ?? new Surfaces(this.context, width, height);
    this.#kept.delete(key);
    this.#kept.set(key, surfaces);
    for (const [oldKey, old] of this.#kept) {
      if (this.#kept.size <= MAX_KEPT) break;
      old.dispose();
      this.#kept.delete(oldKey);
    }
    return surfaces;
  }
}
