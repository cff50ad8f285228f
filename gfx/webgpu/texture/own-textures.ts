import { flatImage } from '../../../assets/image/image.ts';
import { GfxError } from '../../core/errors.ts';
import type { TextureHandle } from '../../core/texture/handle.ts';
import { withMipmaps } from '../../core/texture/mipmaps.ts';
import type { Context } from '../device/context.ts';
import { whyNotFilterable } from '../device/formats.ts';
import { Texture, uploadImage } from './texture.ts';

/** RGBA bytes, top row first, as in an `ImageData`. Alpha is not multiplied in. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export function textureOfPixels(context: Context, { width, height, data }: Pixels): TextureHandle {
  const limit = context.device.limits.maxTextureDimension2D;
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= limit)) {
    throw new GfxError(`a texture's sides run from 1 to ${limit}, so it cannot be ${width}×${height}`);
  }
  if (data.length !== width * height * 4) {
    throw new GfxError(`${width}×${height} RGBA pixels take ${width * height * 4} bytes, not ${data.length}`);
  }
  const label = `${width}×${height} pixels`;
  const image = withMipmaps(flatImage(width, height, new Uint8Array(data)));
  return new Texture(context, label, { make: uploadImage(image, label) }).acquire();
}

export function borrowTexture(context: Context, borrowed: GPUTexture): TextureHandle {
  const label = borrowed.label || 'GPUTexture';
  if (!(borrowed.usage & GPUTextureUsage.TEXTURE_BINDING)) {
    throw new GfxError(`texture '${label}' needs the usage GPUTextureUsage.TEXTURE_BINDING`);
  }
  const fault = whyNotFilterable(borrowed.format, context.device);
  if (fault) throw new GfxError(`texture '${label}' is ${borrowed.format}, but ${fault}`);
  const layers = borrowed.depthOrArrayLayers;
  const dimension = borrowed.dimension === '3d' ? '3d' : layers === 6 ? 'cube' : '2d';
  if (dimension === '2d' && layers > 1) throw new GfxError(`texture '${label}' has ${layers} layers, not 1 or 6`);
  return new Texture(context, label, { borrowed, dimension }).acquire();
}
