// BC1, BC2 and BC3 (DXT1 to DXT5) in software. A block is 4×4 texels. Its colour is 8 bytes: two 5:6:5 end points and
// a 2-bit index for each texel. BC2 and BC3 put 8 bytes of alpha before that.

import type { BlockFormat } from '../image.ts';

export function bytesPerBlock(format: BlockFormat): number {
  return format === 'bc1-rgba-unorm' ? 8 : 16;
}

/** Decodes one slice into `rgba`, dropping the texels of edge blocks that lie outside it. */
export function decodeBlocks(
  blocks: Uint8Array,
  format: BlockFormat,
  width: number,
  height: number,
  rgba: Uint8Array,
): void {
  const size = bytesPerBlock(format);
  const colors = new Uint8Array(4 * 4);
  const alphas = new Uint8Array(16);
  const isBc1 = format === 'bc1-rgba-unorm';
  for (let top = 0, block = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, block += size) {
      const colorBlock = block + size - 8;
      readColors(blocks, colorBlock, isBc1, colors);
      if (format === 'bc2-rgba-unorm') readExplicitAlphas(blocks, block, alphas);
      if (format === 'bc3-rgba-unorm') readInterpolatedAlphas(blocks, block, alphas);
      for (let y = 0; y < 4 && top + y < height; y++) {
        for (let x = 0; x < 4 && left + x < width; x++) {
          const from = ((blocks[colorBlock + 4 + y]! >> (2 * x)) & 3) * 4;
          const to = ((top + y) * width + left + x) * 4;
          rgba[to] = colors[from]!;
          rgba[to + 1] = colors[from + 1]!;
          rgba[to + 2] = colors[from + 2]!;
          rgba[to + 3] = isBc1 ? colors[from + 3]! : alphas[y * 4 + x]!;
        }
      }
    }
  }
}

/** Whether any BC1 block has a transparent texel: index 3 in a block whose end points are not in falling order. */
export function bc1UsesAlpha(blocks: Uint8Array): boolean {
  for (let block = 0; block < blocks.length; block += 8) {
    if (u16(blocks, block) > u16(blocks, block + 2)) continue;
    const indices = u16(blocks, block + 4) | (u16(blocks, block + 6) << 16);
    if (indices & (indices >>> 1) & 0x55555555) return true;
  }
  return false;
}

function u16(bytes: Uint8Array, at: number): number {
  return bytes[at]! | (bytes[at + 1]! << 8);
}

function readColors(blocks: Uint8Array, at: number, isBc1: boolean, colors: Uint8Array): void {
  const first = u16(blocks, at);
  const second = u16(blocks, at + 2);
  const hasHole = isBc1 && first <= second;
  for (let channel = 0; channel < 3; channel++) {
    const a = expand565(first, channel);
    const b = expand565(second, channel);
    colors[channel] = a;
    colors[4 + channel] = b;
    colors[8 + channel] = Math.round(hasHole ? (a + b) / 2 : (2 * a + b) / 3);
    colors[12 + channel] = hasHole ? 0 : Math.round((a + 2 * b) / 3);
  }
  colors[3] = colors[7] = colors[11] = 255;
  colors[15] = hasHole ? 0 : 255;
}

/** Widens by repeating the top bits, as graphics cards do. */
function expand565(color: number, channel: number): number {
  if (channel === 1) return ((color >> 3) & 0xfc) | ((color >> 9) & 3);
  const value = channel === 0 ? color >> 11 : color & 31;
  return (value << 3) | (value >> 2);
}

function readExplicitAlphas(blocks: Uint8Array, at: number, alphas: Uint8Array): void {
  for (let texel = 0; texel < 16; texel++)
    alphas[texel] = ((blocks[at + (texel >> 1)]! >> (4 * (texel & 1))) & 15) * 17;
}

/** Two end points, then a 3-bit index for each texel. Rising end points trade two of the steps for 0 and 255. */
function readInterpolatedAlphas(blocks: Uint8Array, at: number, alphas: Uint8Array): void {
  const a = blocks[at]!;
  const b = blocks[at + 1]!;
  const steps = a > b ? 7 : 5;
  for (let texel = 0, bit = 0; texel < 16; texel++, bit += 3) {
    const index = (u16(blocks, at + 2 + (bit >> 3)) >> (bit & 7)) & 7;
    if (index < 2) alphas[texel] = index === 0 ? a : b;
    else if (index > steps) alphas[texel] = index === 6 ? 0 : 255;
    else alphas[texel] = Math.round(a + ((b - a) * (index - 1)) / steps);
  }
}
