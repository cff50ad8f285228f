import type { Image } from '../../../assets/image/image.ts';
import { GfxError } from '../../core/errors.ts';
import type { Dimension, TextureHandle } from '../../core/texture/handle.ts';
import type { Context, Resource } from '../device/context.ts';

/** Makes the GPU's copy; asked again for each new device. */
export type TextureMaker = (device: GPUDevice) => { readonly gpu: GPUTexture; readonly dimension: Dimension };

export function uploadImage(image: Image, label: string): TextureMaker {
  const { width, height, depth, dimension, format, faces } = image;
  return (device) => {
    const gpu = device.createTexture({
      label,
      size: [width, height, dimension === '3d' ? depth : faces.length],
      dimension: dimension === '3d' ? '3d' : '2d',
      // A device in compatibility mode must be told here how the texture will be viewed.
      textureBindingViewDimension: dimension,
      format,
      mipLevelCount: faces[0]!.length,
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    const block = format === 'rgba8unorm' ? 1 : 4;
    for (const [face, levels] of faces.entries()) {
      for (const [mipLevel, level] of levels.entries()) {
        const rowsPerImage = Math.ceil(level.height / block);
        device.queue.writeTexture(
          { texture: gpu, mipLevel, origin: [0, 0, face] },
          level.data,
          { bytesPerRow: level.bytesPerRow, rowsPerImage },
          [Math.ceil(level.width / block) * block, rowsPerImage * block, level.depth],
        );
      }
    }
    return { gpu, dimension };
  };
}

let nextId = 0;

export class Texture implements Resource {
  readonly id = nextId++;
  gpu!: GPUTexture;
  view!: GPUTextureView;
  dimension!: Dimension;
  /** Why it cannot be drawn with. */
  unusable: string | null = null;
  /** Settles when a texture that is read from files is on the GPU. Any other is there at once. */
  readonly ready: Promise<void> | undefined;
  onDispose: (() => void) | undefined;
  #handles = 0;

  constructor(
    readonly context: Context,
    readonly label: string,
    /** A function is asked anew after a device loss, so that texels need not be kept. A game's own texture is borrowed. */
    private readonly source:
      | { readonly make: TextureMaker }
      | { readonly load: () => Promise<TextureMaker> }
      | { readonly borrowed: GPUTexture; readonly dimension: Dimension },
  ) {
    context.checkLive().resources.add(this);
    if ('borrowed' in source) this.#adopt({ gpu: source.borrowed, dimension: source.dimension });
    else if ('make' in source) this.#adopt(source.make(context.device));
    else this.ready = this.restore();
  }

  async restore(): Promise<void> {
    const { source, context } = this;
    if ('borrowed' in source) {
      this.unusable = 'belongs to the lost device';
      return;
    }
    const make = 'make' in source ? source.make : await source.load();
    if (!this.unusable) this.#adopt(make(context.device));
  }

  acquire(): CountedHandle {
    this.#handles++;
    return new CountedHandle(this);
  }

  release(): void {
    this.context.textureEpoch++;
    if (--this.#handles === 0) this.dispose();
  }

  dispose(): void {
    if (!this.context.resources.delete(this)) return;
    this.unusable = 'was disposed of';
    this.context.textureEpoch++;
    this.context.bindings.forget(this);
    this.onDispose?.();
    if (!('borrowed' in this.source)) this.gpu?.destroy();
  }

  #adopt({ gpu, dimension }: ReturnType<TextureMaker>): void {
    if (!('borrowed' in this.source)) this.gpu?.destroy();
    this.gpu = gpu;
    this.dimension = dimension;
    this.view = gpu.createView({ dimension });
  }
}

export class CountedHandle implements TextureHandle {
  #disposed = false;

  constructor(private readonly texture: Texture) {}

  get width(): number {
    return this.texture.gpu.width;
  }

  get height(): number {
    return this.texture.gpu.height;
  }

  get dimension(): Dimension {
    return this.texture.dimension;
  }

  /** The texture, if the handle is still good. */
  open(context: Context = this.texture.context): Texture {
    const { texture } = this;
    const fault = this.#disposed ? 'was disposed of' : texture.unusable;
    if (fault) throw new GfxError(`texture '${texture.label}' ${fault}`);
    if (texture.context !== context) throw new GfxError(`texture '${texture.label}' belongs to another Gfx`);
    return texture;
  }

  clone(): CountedHandle {
    return this.open().acquire();
  }

  dispose(): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.texture.release();
  }
}
