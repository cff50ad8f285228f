import { checkImageSize, ImageError } from '../image.ts';
import { joinChunks, readHeaderChunk } from './png-chunks.ts';
import type { RasterLayout } from './png-raster.ts';

export interface PngHeader extends RasterLayout {
  readonly indexed: boolean;
  /** The tRNS chunk: an alpha for each palette entry, or the one colour that is transparent. */
  readonly transparency: Uint8Array | undefined;
  readonly hasAlpha: boolean;
}

const INDEXED = 3;
const COLOR_TYPES: Readonly<Record<number, { channels: number; bitDepths: readonly number[] }>> = {
  0: { channels: 1, bitDepths: [1, 2, 4, 8, 16] },
  2: { channels: 3, bitDepths: [8, 16] },
  [INDEXED]: { channels: 1, bitDepths: [1, 2, 4, 8] },
  4: { channels: 2, bitDepths: [8, 16] },
  6: { channels: 4, bitDepths: [8, 16] },
};

export function readPngHeader(bytes: Uint8Array): PngHeader {
  const header = readHeaderChunk(bytes, 'IHDR');
  const [width, height] = [header.u32(), header.u32()];
  checkImageSize(width, height);
  const [bitDepth, colorType] = [header.u8(), header.u8()];
  const [compression, filter, interlace] = [header.u8(), header.u8(), header.u8()];
  const type = COLOR_TYPES[colorType];
  if (!type?.bitDepths.includes(bitDepth)) {
    throw new ImageError(`there is no colour type ${colorType} with ${bitDepth} bits a sample`);
  }
  if (compression !== 0 || filter !== 0 || interlace > 1) {
    throw new ImageError('its header names an unknown compression, filter or interlace method');
  }

  const { channels } = type;
  const indexed = colorType === INDEXED;
  const hasAlphaChannel = channels % 2 === 0;
  // libpng, which the engine used, passes over a tRNS chunk that does not fit the colour type.
  const chunk = hasAlphaChannel ? undefined : joinChunks(bytes, 'tRNS', 'IDAT');
  const transparency = indexed || chunk?.length === 2 * channels ? chunk : undefined;
  const hasAlpha = hasAlphaChannel || (transparency?.some((alpha) => !indexed || alpha < 255) ?? false);
  return { width, height, channels, bitDepth, interlaced: interlace === 1, indexed, transparency, hasAlpha };
}
