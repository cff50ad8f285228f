import { checkImageSize, ImageError } from '../image.ts';
import { readHeaderChunk } from './png-chunks.ts';

export interface JngHeader {
  readonly width: number;
  readonly height: number;
  /** Alpha is a grey picture of its own, stored as PNG scanlines or as JPEG. */
  readonly alpha?: { readonly storage: 'png' | 'jpeg'; readonly bitDepth: number; readonly interlaced: boolean };
}

const OPAQUE_TYPES = [8, 10];
const ALPHA_TYPES = [12, 14];
const JPEG_COMPRESSION = 8;

export function readJngHeader(bytes: Uint8Array): JngHeader {
  const header = readHeaderChunk(bytes, 'JHDR');
  const [width, height] = [header.u32(), header.u32()];
  checkImageSize(width, height);
  const colorType = header.u8();
  header.skip(3); // Depth, compression and interlacing of the colour, which the JPEG data states again.
  if (OPAQUE_TYPES.includes(colorType)) return { width, height };
  if (!ALPHA_TYPES.includes(colorType)) throw new ImageError(`there is no colour type ${colorType}`);

  const [bitDepth, compression, filter, interlace] = [header.u8(), header.u8(), header.u8(), header.u8()];
  const storage = compression === JPEG_COMPRESSION ? 'jpeg' : 'png';
  if (
    ![1, 2, 4, 8, 16].includes(bitDepth) ||
    (storage === 'png' && compression !== 0) ||
    filter !== 0 ||
    interlace > 1
  ) {
    throw new ImageError('its header names an unknown depth, compression, filter or interlace method for alpha');
  }
  return { width, height, alpha: { storage, bitDepth, interlaced: interlace === 1 } };
}
