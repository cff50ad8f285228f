// The ways of packing texels that several file formats share.

import { ImageError } from '../image.ts';

/** Splits a row into samples of 1, 2, 4, 8 or 16 bits, the most significant first. */
export function unpackSamples(line: Uint8Array, bitDepth: number, samples: Uint16Array): void {
  if (bitDepth === 8) {
    samples.set(line.subarray(0, samples.length));
  } else if (bitDepth === 16) {
    for (let i = 0; i < samples.length; i++) samples[i] = (line[2 * i]! << 8) | line[2 * i + 1]!;
  } else {
    const mask = (1 << bitDepth) - 1;
    for (let i = 0, bit = 0; i < samples.length; i++, bit += bitDepth) {
      samples[i] = (line[bit >> 3]! >> (8 - bitDepth - (bit & 7))) & mask;
    }
  }
}

/** The byte nearest to `value` on a scale from 0 to `max`. */
export function scaleToByte(value: number, max: number): number {
  return Math.round((value * 255) / max);
}

/** Copies entry `index` of an RGBA palette to byte `at` of `rgba`. */
export function copyPaletteEntry(palette: Uint8Array, index: number, rgba: Uint8Array, at: number): void {
  if (index < 0 || index * 4 >= palette.length) {
    throw new ImageError(`a pixel uses colour ${index} of a palette of ${palette.length / 4}`);
  }
  for (let channel = 0; channel < 4; channel++) rgba[at + channel] = palette[index * 4 + channel]!;
}

/** Little-endian texels whose channels are picked out by bit masks. A mask of 0 gives black, or for alpha, opaque. */
export interface MaskedLayout {
  readonly bytesPerTexel: number;
  readonly masks: readonly [red: number, green: number, blue: number, alpha: number];
}

function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function checkMasks({ bytesPerTexel, masks }: MaskedLayout): void {
  for (const mask of masks) {
    const max = mask >>> lowestBit(mask);
    if ((max & (max + 1)) !== 0 || mask >= 2 ** (8 * bytesPerTexel)) {
      throw new ImageError(`0x${mask.toString(16)} is no channel mask for texels of ${8 * bytesPerTexel} bits`);
    }
  }
}

/** Fills `rgba` from the texels at the start of `source`. */
export function unpackMasked(source: Uint8Array, { bytesPerTexel, masks }: MaskedLayout, rgba: Uint8Array): void {
  checkMasks({ bytesPerTexel, masks });
  masks.forEach((mask, channel) => {
    if (mask === 0) {
      for (let to = channel; to < rgba.length; to += 4) rgba[to] = channel === 3 ? 255 : 0;
      return;
    }
    const shift = lowestBit(mask);
    const max = mask >>> shift;
    if (max === 255 && shift % 8 === 0) {
      for (let from = shift / 8, to = channel; to < rgba.length; from += bytesPerTexel, to += 4)
        rgba[to] = source[from]!;
      return;
    }
    for (let from = 0, to = channel; to < rgba.length; from += bytesPerTexel, to += 4) {
      let texel = 0;
      for (let byte = 0; byte < bytesPerTexel; byte++) texel |= source[from + byte]! << (8 * byte);
      rgba[to] = scaleToByte((texel & mask) >>> shift, max);
    }
  });
}

/** Blue first in memory, as TGA and BMP store colours: 5 bits a channel in 2 bytes, 8 bits in 3 or 4. */
export function blueFirstLayout(bytesPerTexel: number, hasAlpha: boolean): MaskedLayout {
  return bytesPerTexel === 2
    ? { bytesPerTexel, masks: [0x7c00, 0x3e0, 0x1f, hasAlpha ? 0x8000 : 0] }
    : { bytesPerTexel, masks: [0xff0000, 0xff00, 0xff, hasAlpha ? 0xff000000 : 0] };
}

/** An RGBA palette from colours packed one after another. */
export function unpackPalette(entries: Uint8Array, layout: MaskedLayout): Uint8Array {
  const palette = new Uint8Array((entries.length / layout.bytesPerTexel) * 4);
  unpackMasked(entries, layout, palette);
  return palette;
}

export const RGB_BYTES: MaskedLayout = { bytesPerTexel: 3, masks: [0xff, 0xff00, 0xff0000, 0] };
