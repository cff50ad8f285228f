import { decodeBc6hBlock } from './bc6h.ts';
import { decodeBc7Block } from './bc7.ts';
import { type BlockEncoding, bytesPerBlock, readColors, readExplicitAlphas, readRamp } from './block-compression.ts';

/** Fills sixteen RGBA texels from the block at `at`. They start as opaque black, and as the last block left them. */
type BlockDecoder = (blocks: Uint8Array, at: number, texels: Uint8Array) => void;

const [RED, GREEN, ALPHA] = [0, 1, 3];
const floats = new Float32Array(16 * 3);

function twoRamps(isSigned: boolean): BlockDecoder {
  return (blocks, at, texels) => {
    readRamp(blocks, at, isSigned, texels, RED);
    readRamp(blocks, at + 8, isSigned, texels, GREEN);
  };
}

function clampedFloats(isSigned: boolean): BlockDecoder {
  return (blocks, at, texels) => {
    decodeBc6hBlock(blocks, at, isSigned, floats);
    for (let i = 0; i < floats.length; i++) {
      texels[i + Math.floor(i / 3)] = Math.round(Math.min(Math.max(floats[i]!, 0), 1) * 255);
    }
  };
}

const DECODERS: Readonly<Record<BlockEncoding, BlockDecoder>> = {
  'bc1-rgba-unorm': (blocks, at, texels) => readColors(blocks, at, true, texels),
  'bc2-rgba-unorm': (blocks, at, texels) => {
    readColors(blocks, at + 8, false, texels);
    readExplicitAlphas(blocks, at, texels);
  },
  'bc3-rgba-unorm': (blocks, at, texels) => {
    readColors(blocks, at + 8, false, texels);
    readRamp(blocks, at, false, texels, ALPHA);
  },
  'bc4-r-unorm': (blocks, at, texels) => readRamp(blocks, at, false, texels, RED),
  'bc4-r-snorm': (blocks, at, texels) => readRamp(blocks, at, true, texels, RED),
  'bc5-rg-unorm': twoRamps(false),
  'bc5-rg-snorm': twoRamps(true),
  'bc6h-rgb-ufloat': clampedFloats(false),
  'bc6h-rgb-float': clampedFloats(true),
  'bc7-rgba-unorm': decodeBc7Block,
};

/** Decodes one slice into `rgba`, dropping the texels of edge blocks that lie outside it. */
export function decodeBlocks(
  blocks: Uint8Array,
  format: BlockEncoding,
  width: number,
  height: number,
  rgba: Uint8Array,
): void {
  const [size, decode] = [bytesPerBlock(format), DECODERS[format]];
  const texels = Uint8Array.from({ length: 16 * 4 }, (_, at) => (at % 4 === ALPHA ? 255 : 0));
  for (let top = 0, block = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, block += size) {
      decode(blocks, block, texels);
      const rowBytes = 4 * Math.min(4, width - left);
      for (let y = 0; y < 4 && top + y < height; y++) {
        const to = ((top + y) * width + left) * 4;
        for (let at = 0; at < rowBytes; at++) rgba[to + at] = texels[16 * y + at]!;
      }
    }
  }
}
