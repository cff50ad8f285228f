import { ByteReader } from '../byte-reader.ts';
import { flatImage, type Image, ImageError } from '../image.ts';
import { readGifHeader, readSubBlocks } from './gif-header.ts';
import { copyPaletteEntry, RGB_BYTES, unpackPalette } from './texels.ts';

/** The first frame. A transparent texel keeps its colour, which filtering blends into its neighbours. */
export function decodeGif(bytes: Uint8Array): Image {
  const { width, height, frame, interlaced, colors, backgroundIndex, transparentIndex, pixelsOffset } =
    readGifHeader(bytes);
  const reader = new ByteReader(bytes, 'little', pixelsOffset);
  const indexBits = reader.u8();
  const indices = expandLzw(readSubBlocks(reader), indexBits, frame.width * frame.height);
  const palette = unpackPalette(colors, RGB_BYTES);
  if (transparentIndex !== undefined) palette[transparentIndex * 4 + 3] = 0;

  const rgba = new Uint8Array(width * height * 4);
  if (frame.width < width || frame.height < height) {
    const surround = transparentIndex ?? backgroundIndex;
    for (let at = 0; at < rgba.length; at += 4) copyPaletteEntry(palette, surround, rgba, at);
  }
  let from = 0;
  for (const [firstRow, step] of interlaced ? INTERLACED_ROWS : ([[0, 1]] as const)) {
    for (let y = firstRow; y < frame.height; y += step) {
      const rowStart = (frame.top + y) * width + frame.left;
      for (let x = 0; x < frame.width; x++) copyPaletteEntry(palette, indices[from++]!, rgba, (rowStart + x) * 4);
    }
  }
  return flatImage(width, height, rgba);
}

const INTERLACED_ROWS = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
] as const;
const MAX_CODE_BITS = 12;
const MAX_CODES = 1 << MAX_CODE_BITS;

/** Each table entry is a string that is already in the output, so it is kept as a place and a length. */
function expandLzw(codes: Uint8Array, indexBits: number, count: number): Uint8Array {
  if (indexBits < 2 || indexBits > 8) throw new ImageError(`its code size, ${indexBits}, is not 2 to 8`);
  const output = new Uint8Array(count);
  const starts = new Uint32Array(MAX_CODES);
  const lengths = new Uint16Array(MAX_CODES);
  const clear = 1 << indexBits;
  const end = clear + 1;
  let nextCode = end + 1;
  let previousLength = 0;

  for (let bit = 0, filled = 0; filled < count; ) {
    const codeBits = Math.min(32 - Math.clz32(nextCode), MAX_CODE_BITS);
    const byte = bit >>> 3;
    const window = (codes[byte] ?? 0) | ((codes[byte + 1] ?? 0) << 8) | ((codes[byte + 2] ?? 0) << 16);
    const code = (window >> (bit & 7)) & ((1 << codeBits) - 1);
    bit += codeBits;
    if (code === end || bit > codes.length * 8) throw new ImageError('its pixel data ends before the last row');
    if (code === clear) {
      [nextCode, previousLength] = [end + 1, 0];
      continue;
    }
    if (previousLength > 0 && nextCode < MAX_CODES) {
      starts[nextCode] = filled - previousLength;
      lengths[nextCode++] = previousLength + 1;
    }
    if (code >= nextCode) throw new ImageError('its compressed pixel data is damaged');
    previousLength = code < clear ? 1 : lengths[code]!;
    if (code < clear) output[filled++] = code;
    else for (let i = 0; i < previousLength && filled < count; i++) output[filled++] = output[starts[code]! + i]!;
  }
  return output;
}
