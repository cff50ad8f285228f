// The parts of BC1 to BC5 (DXT1 to DXT5, ATI1 and ATI2). A block is 4×4 texels. Its colour is 8 bytes: two 5:6:5 end
// points and a 2-bit index for each texel. BC2 and BC3 put 8 bytes of alpha before that. BC4 and BC5 are one or two
// channels, each stored as BC3's alpha is.

import type { BlockFormat } from '../image.ts';

/** The signed and floating-point forms are always decoded, so that every device gets values from 0 to 1. */
export type BlockEncoding = BlockFormat | 'bc4-r-snorm' | 'bc5-rg-snorm' | 'bc6h-rgb-ufloat' | 'bc6h-rgb-float';

export function bytesPerBlock(format: BlockEncoding): number {
  return format.startsWith('bc1') || format.startsWith('bc4') ? 8 : 16;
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

const colors = new Uint8Array(4 * 4);

export function readColors(blocks: Uint8Array, at: number, isBc1: boolean, texels: Uint8Array): void {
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
  for (let texel = 0; texel < 16; texel++) {
    const from = ((blocks[at + 4 + (texel >> 2)]! >> (2 * (texel & 3))) & 3) * 4;
    for (let channel = 0; channel < 4; channel++) texels[4 * texel + channel] = colors[from + channel]!;
  }
}

/** Widens by repeating the top bits, as graphics cards do. */
function expand565(color: number, channel: number): number {
  if (channel === 1) return ((color >> 3) & 0xfc) | ((color >> 9) & 3);
  const value = channel === 0 ? color >> 11 : color & 31;
  return (value << 3) | (value >> 2);
}

export function readExplicitAlphas(blocks: Uint8Array, at: number, texels: Uint8Array): void {
  for (let texel = 0; texel < 16; texel++)
    texels[4 * texel + 3] = ((blocks[at + (texel >> 1)]! >> (4 * (texel & 1))) & 15) * 17;
}

/**
 * Two end points, then a 3-bit index for each texel. Rising end points trade two of the steps for 0 and 255. Signed
 * values, from -1 to 1, are laid over the same range, as a normal map's are.
 */
export function readRamp(blocks: Uint8Array, at: number, isSigned: boolean, texels: Uint8Array, channel: number): void {
  const first = isSigned ? blocks[at]! ^ 0x80 : blocks[at]!;
  const second = isSigned ? blocks[at + 1]! ^ 0x80 : blocks[at + 1]!;
  const steps = first > second ? 7 : 5;
  // Both -128 and -127 are -1.
  const a = isSigned ? (Math.max(first - 1, 0) * 255) / 254 : first;
  const b = isSigned ? (Math.max(second - 1, 0) * 255) / 254 : second;
  for (let texel = 0, bit = 0; texel < 16; texel++, bit += 3) {
    const index = (u16(blocks, at + 2 + (bit >> 3)) >> (bit & 7)) & 7;
    const to = 4 * texel + channel;
    if (index < 2) texels[to] = Math.round(index === 0 ? a : b);
    else if (index > steps) texels[to] = index === 6 ? 0 : 255;
    else texels[to] = Math.round(a + ((b - a) * (index - 1)) / steps);
  }
}
