import { ByteReader } from '../byte-reader.ts';
import { checkImageSize, ImageError } from '../image.ts';

/** A GIF file up to the pixels of its first frame. */
export interface GifHeader {
  readonly width: number;
  readonly height: number;
  readonly frame: { readonly left: number; readonly top: number; readonly width: number; readonly height: number };
  readonly interlaced: boolean;
  /** Red, green and blue bytes. */
  readonly colors: Uint8Array;
  readonly backgroundIndex: number;
  readonly transparentIndex: number | undefined;
  readonly pixelsOffset: number;
}

const BLOCK = { EXTENSION: 0x21, FRAME: 0x2c } as const;
const GRAPHIC_CONTROL = 0xf9;
const FLAG = { COLOR_TABLE: 0x80, INTERLACED: 0x40, TRANSPARENT: 0x01 } as const;

export function readGifHeader(bytes: Uint8Array): GifHeader {
  const reader = new ByteReader(bytes, 'little', 6);
  const [screenWidth, screenHeight, screenFlags, backgroundIndex] = [
    reader.u16(),
    reader.u16(),
    reader.u8(),
    reader.u8(),
  ];
  reader.skip(1);
  const globalColors = readColorTable(reader, screenFlags);

  let transparentIndex: number | undefined;
  for (let block = reader.u8(); block !== BLOCK.FRAME; block = reader.u8()) {
    if (block !== BLOCK.EXTENSION) throw new ImageError('it holds no frame');
    const label = reader.u8();
    const data = readSubBlocks(reader);
    if (label === GRAPHIC_CONTROL) transparentIndex = (data[0] ?? 0) & FLAG.TRANSPARENT ? data[3] : undefined;
  }

  const frame = { left: reader.u16(), top: reader.u16(), width: reader.u16(), height: reader.u16() };
  checkImageSize(frame.width, frame.height);
  // Browsers, too, widen a screen that is too small for the first frame.
  const [width, height] = [
    Math.max(screenWidth, frame.left + frame.width),
    Math.max(screenHeight, frame.top + frame.height),
  ];
  checkImageSize(width, height);
  const flags = reader.u8();
  const colors = readColorTable(reader, flags) ?? globalColors;
  if (!colors) throw new ImageError('it has no colour table');
  const interlaced = (flags & FLAG.INTERLACED) !== 0;
  return { width, height, frame, interlaced, colors, backgroundIndex, transparentIndex, pixelsOffset: reader.offset };
}

/** Joins blocks that each begin with their length, up to one of length 0. */
export function readSubBlocks(reader: ByteReader): Uint8Array {
  const start = reader.offset;
  let total = 0;
  for (let length = reader.u8(); length > 0; length = reader.u8()) total += reader.bytes(length).length;
  const joined = new Uint8Array(total);
  reader.offset = start;
  for (let filled = 0, length = reader.u8(); length > 0; filled += length, length = reader.u8()) {
    joined.set(reader.bytes(length), filled);
  }
  return joined;
}

function readColorTable(reader: ByteReader, flags: number): Uint8Array | undefined {
  return flags & FLAG.COLOR_TABLE ? reader.bytes(3 * (2 << (flags & 7))) : undefined;
}
