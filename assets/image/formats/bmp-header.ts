import { ByteReader } from '../byte-reader.ts';
import { checkImageSize, ImageError } from '../image.ts';
import { blueFirstLayout, type MaskedLayout } from './texels.ts';

export interface BmpHeader {
  readonly width: number;
  readonly height: number;
  readonly topToBottom: boolean;
  readonly bitsPerPixel: number;
  readonly runLength: boolean;
  /** Of the palette's entries when there is one, else of the pixels. */
  readonly layout: MaskedLayout;
  readonly palette?: Uint8Array;
  readonly pixelsOffset: number;
}

const FILE_HEADER_SIZE = 14;
const HEADER_SIZE = { CORE: 12, INFO: 40, WITH_ALPHA_MASK: 56 } as const;
const COMPRESSION = { NONE: 0, RLE8: 1, RLE4: 2, BITFIELDS: 3, ALPHA_BITFIELDS: 6 } as const;
const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  [COMPRESSION.NONE]: [1, 2, 4, 8, 16, 24, 32],
  [COMPRESSION.RLE8]: [8],
  [COMPRESSION.RLE4]: [4],
  [COMPRESSION.BITFIELDS]: [16, 32],
  [COMPRESSION.ALPHA_BITFIELDS]: [16, 32],
};

export function readBmpHeader(bytes: Uint8Array): BmpHeader {
  const reader = new ByteReader(bytes, 'little');
  reader.skip(10);
  const [pixelsOffset, headerSize] = [reader.u32(), reader.u32()];
  const isCore = headerSize === HEADER_SIZE.CORE;
  if (!isCore && headerSize < HEADER_SIZE.INFO) throw new ImageError(`no header is ${headerSize} bytes long`);
  const [width, signedHeight] = isCore ? [reader.u16(), reader.u16()] : [reader.i32(), reader.i32()];
  const height = Math.abs(signedHeight);
  checkImageSize(width, height);
  reader.skip(2);
  const bitsPerPixel = reader.u16();
  const compression = isCore ? COMPRESSION.NONE : reader.u32();
  if (!DEPTHS[compression]?.includes(bitsPerPixel)) {
    throw new ImageError(`compression ${compression} with ${bitsPerPixel} bits a pixel is not supported`);
  }
  let colorsUsed = 0;
  if (!isCore) {
    reader.skip(12);
    colorsUsed = reader.u32();
    reader.skip(4);
  }

  const runLength = compression === COMPRESSION.RLE8 || compression === COMPRESSION.RLE4;
  const shape = { width, height, topToBottom: signedHeight < 0, bitsPerPixel, runLength, pixelsOffset };
  if (bitsPerPixel <= 8) {
    const entrySize = isCore ? 3 : 4;
    reader.offset = FILE_HEADER_SIZE + headerSize;
    const room = Math.max(0, Math.floor((pixelsOffset - reader.offset) / entrySize));
    const palette = reader.bytes(Math.min(colorsUsed || room, room, 2 ** bitsPerPixel) * entrySize);
    return { ...shape, layout: blueFirstLayout(entrySize, false), palette };
  }
  // Without a mask for it, the fourth byte of a 32-bit pixel is padding.
  if (compression === COMPRESSION.NONE) return { ...shape, layout: blueFirstLayout(bitsPerPixel / 8, false) };
  const hasAlphaMask = compression === COMPRESSION.ALPHA_BITFIELDS || headerSize >= HEADER_SIZE.WITH_ALPHA_MASK;
  const masks = [reader.u32(), reader.u32(), reader.u32(), hasAlphaMask ? reader.u32() : 0] as const;
  return { ...shape, layout: { bytesPerTexel: bitsPerPixel / 8, masks } };
}
