import { BitReader, interpolate, readWeights, subsetOf } from './bptc.ts';

/**
 * Where each mode keeps the bits of its end points, by the mode's code. `gy0-3` is bits 0 to 3 of the green of the third
 * end point, the four being w, x, y and z. Where x is shorter than w, the later ones are differences from w.
 */
const LAYOUTS: Readonly<Record<number, string>> = {
  0: 'gy4 by4 bz4 rw0-9 gw0-9 bw0-9 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3',
  1: 'gy5 gz4-5 rw0-6 bz0-1 by4 gw0-6 by5 bz2 gy4 bw0-6 bz3 bz5-4 rx0-5 gy0-3 gx0-5 gz0-3 bx0-5 by0-3 ry0-5 rz0-5',
  2: 'rw0-9 gw0-9 bw0-9 rx0-4 rw10 gy0-3 gx0-3 gw10 bz0 gz0-3 bx0-3 bw10 bz1 by0-3 ry0-4 bz2 rz0-4 bz3',
  6: 'rw0-9 gw0-9 bw0-9 rx0-3 rw10 gz4 gy0-3 gx0-4 gw10 gz0-3 bx0-3 bw10 bz1 by0-3 ry0-3 bz0 bz2 rz0-3 gy4 bz3',
  10: 'rw0-9 gw0-9 bw0-9 rx0-3 rw10 by4 gy0-3 gx0-3 gw10 bz0 gz0-3 bx0-4 bw10 by0-3 ry0-3 bz1-2 rz0-3 bz4-3',
  14: 'rw0-8 by4 gw0-8 gy4 bw0-8 bz4 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3',
  18: 'rw0-7 gz4 by4 gw0-7 bz2 gy4 bw0-7 bz3-4 rx0-5 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-5 rz0-5',
  22: 'rw0-7 bz0 by4 gw0-7 gy5-4 bw0-7 gz5 bz4 rx0-4 gz4 gy0-3 gx0-5 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3',
  26: 'rw0-7 bz1 by4 gw0-7 by5 gy4 bw0-7 bz5-4 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-5 by0-3 ry0-4 bz2 rz0-4 bz3',
  30: 'rw0-5 gz4 bz0-1 by4 gw0-5 gy5 by5 bz2 gy4 bw0-5 gz5 bz3 bz5-4 rx0-5 gy0-3 gx0-5 gz0-3 bx0-5 by0-3 ry0-5 rz0-5',
  3: 'rw0-9 gw0-9 bw0-9 rx0-9 gx0-9 bx0-9',
  7: 'rw0-9 gw0-9 bw0-9 rx0-8 rw10 gx0-8 gw10 bx0-8 bw10',
  11: 'rw0-9 gw0-9 bw0-9 rx0-7 rw11-10 gx0-7 gw11-10 bx0-7 bw11-10',
  15: 'rw0-9 gw0-9 bw0-9 rx0-3 rw15-10 gx0-3 gw15-10 bx0-3 bw15-10',
};

interface Mode {
  /** For each bit of the block in turn: `3 * endPoint + channel`, and its place in that value. */
  readonly bits: readonly (readonly [value: number, place: number])[];
  /** The number of bits in each value. */
  readonly sizes: readonly number[];
}

function parseLayout(layout: string): Mode {
  const bits: [number, number][] = [];
  const sizes: number[] = [];
  for (const [, channel, end, first, last = first] of layout.matchAll(/([rgb])([w-z])(\d+)(?:-(\d+))?/g)) {
    const value = 3 * 'wxyz'.indexOf(end!) + 'rgb'.indexOf(channel!);
    const span = Number(last) - Number(first);
    for (let step = 0; step <= Math.abs(span); step++) bits.push([value, Number(first) + step * Math.sign(span)]);
    sizes[value] = (sizes[value] ?? 0) + Math.abs(span) + 1;
  }
  return { bits, sizes };
}

const MODES = new Map(Object.entries(LAYOUTS).map(([code, layout]) => [Number(code), parseLayout(layout)]));
const endPoints = new Int32Array(4 * 3);
const weights = new Uint8Array(16);

function signExtended(value: number, size: number): number {
  return (value << (32 - size)) >> (32 - size);
}

/** Stretches a value of `size` bits to 16. */
function unquantized(value: number, size: number, isSigned: boolean): number {
  if (size === 16 || value === 0) return value;
  if (!isSigned) return value === (1 << size) - 1 ? 0xffff : ((value << 16) + 0x8000) >> size;
  const magnitude = Math.abs(value);
  return Math.sign(value) * (magnitude >= (1 << (size - 1)) - 1 ? 0x7fff : ((magnitude << 15) + 0x4000) >> (size - 1));
}

function readEndPoints(reader: BitReader, { bits, sizes }: Mode, isSigned: boolean): void {
  endPoints.fill(0);
  for (const [value, place] of bits) endPoints[value]! |= reader.read(1) << place;
  const size = sizes[0]!;
  // Backwards, so that the first end point is still as it was stored when the others are added to it.
  for (let at = sizes.length - 1; at >= 0; at--) {
    const isDifference = sizes[at]! < size;
    const stored = endPoints[at]!;
    const value = isDifference ? (endPoints[at % 3]! + signExtended(stored, sizes[at]!)) & ((1 << size) - 1) : stored;
    endPoints[at] = unquantized(isSigned ? signExtended(value, size) : value, size, isSigned);
  }
}

/** Interpolation gives a scaled half-precision number's bits. */
function toNumber(interpolated: number, isSigned: boolean): number {
  const half = (Math.abs(interpolated) * 31) >> (isSigned ? 5 : 6);
  const [exponent, fraction] = [half >> 10, half & 0x3ff];
  return Math.sign(interpolated) * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

/** Fills sixteen RGB texels, which may lie outside 0 to 1. */
export function decodeBc6hBlock(blocks: Uint8Array, at: number, isSigned: boolean, texels: Float32Array): void {
  const reader = new BitReader(blocks, at);
  const low = reader.read(2);
  const mode = MODES.get(low < 2 ? low : low | (reader.read(3) << 2));
  if (!mode) {
    texels.fill(0);
    return;
  }
  readEndPoints(reader, mode, isSigned);
  const subsets = mode.sizes.length / 6;
  const pattern = subsets === 2 ? reader.read(5) : 0;
  readWeights(reader, subsets === 2 ? 3 : 4, subsets, pattern, weights);
  for (let texel = 0; texel < 16; texel++) {
    const ends = 6 * subsetOf(texel, subsets, pattern);
    for (let channel = 0; channel < 3; channel++) {
      const value = interpolate(endPoints[ends + channel]!, endPoints[ends + 3 + channel]!, weights[texel]!);
      texels[3 * texel + channel] = toNumber(value, isSigned);
    }
  }
}
