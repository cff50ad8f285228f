import type { DecodeImageOptions, Image, ImageFormat } from './image.ts';
import { requireImageFormat, withImageFormat } from './sniff.ts';

type Decoder = (bytes: Uint8Array, options: DecodeImageOptions) => Image;

const LOADERS: Record<ImageFormat, () => Promise<Decoder>> = {
  png: async () => (await import('./formats/png.ts')).decodePng,
  jpeg: async () => (await import('./formats/jpeg.ts')).decodeJpeg,
  jng: async () => (await import('./formats/jng.ts')).decodeJng,
  dds: async () => (await import('./formats/dds.ts')).decodeDds,
  tga: async () => (await import('./formats/tga.ts')).decodeTga,
  bmp: async () => (await import('./formats/bmp.ts')).decodeBmp,
  gif: async () => (await import('./formats/gif.ts')).decodeGif,
};

/**
 * Decodes a texture file of any format that `sniffImageFormat` knows, loading that format's decoder on first use.
 * Rejects with an `ImageError` when the file is empty, damaged or over `IMAGE_LIMITS`.
 *
 * @example
 * const image = await decodeImage(bytes, { keepCompressed: device.features.has('texture-compression-bc') });
 * const { data, bytesPerRow } = image.faces[0][0];
 */
export async function decodeImage(bytes: Uint8Array, options: DecodeImageOptions = {}): Promise<Image> {
  const decode = await LOADERS[requireImageFormat(bytes)]();
  return withImageFormat(bytes, () => decode(bytes, options));
}
