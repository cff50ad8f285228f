import { readBmpHeader } from './formats/bmp-header.ts';
import { ddsHasAlpha } from './formats/dds-header.ts';
import { readGifHeader } from './formats/gif-header.ts';
import { readJngHeader } from './formats/jng-header.ts';
import { readPngHeader } from './formats/png-header.ts';
import { readTgaHeader } from './formats/tga-header.ts';
import { ImageError, type ImageFormat } from './image.ts';
import { sniffImageFormat } from './sniff.ts';

const HAS_ALPHA: Record<ImageFormat, (bytes: Uint8Array) => boolean> = {
  png: (bytes) => readPngHeader(bytes).hasAlpha,
  jpeg: () => false,
  jng: (bytes) => readJngHeader(bytes).alpha !== undefined,
  dds: ddsHasAlpha,
  tga: (bytes) => readTgaHeader(bytes).hasAlpha,
  bmp: (bytes) => readBmpHeader(bytes).layout.masks[3] !== 0,
  gif: (bytes) => readGifHeader(bytes).transparentIndex !== undefined,
};

/**
 * Whether a file stores alpha, told without decoding it; undefined when its header cannot be read.
 * False means that every texel is opaque. True does not promise that any texel is not.
 */
export function imageHasAlpha(bytes: Uint8Array): boolean | undefined {
  const format = sniffImageFormat(bytes);
  try {
    return format && HAS_ALPHA[format](bytes);
  } catch (error) {
    if (error instanceof ImageError) return undefined;
    throw error;
  }
}
