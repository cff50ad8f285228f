import { BitReader, interpolate, readWeights, subsetOf } from './bptc.ts';

/** How many bits each part has. A low bit is added to every channel of an end point, or of both that a subset has. */
type Mode = readonly [
  subsets: number,
  pattern: number,
  rotation: number,
  indexSwap: number,
  color: number,
  alpha: number,
  lowBit: 'own' | 'shared' | 'none',
  index: number,
  secondIndex: number,
];

const MODES: readonly Mode[] = [
  [3, 4, 0, 0, 4, 0, 'own', 3, 0],
  [2, 6, 0, 0, 6, 0, 'shared', 3, 0],
  [3, 6, 0, 0, 5, 0, 'none', 2, 0],
  [2, 6, 0, 0, 7, 0, 'own', 2, 0],
  [1, 0, 2, 1, 5, 6, 'none', 2, 3],
  [1, 0, 2, 0, 7, 8, 'none', 2, 2],
  [1, 0, 0, 0, 7, 7, 'own', 4, 0],
  [2, 6, 0, 0, 5, 5, 'own', 2, 0],
];

const ALPHA = 3;
const endPoints = new Uint8Array(6 * 4);
const [firstWeights, secondWeights] = [new Uint8Array(16), new Uint8Array(16)];

function readEndPoints(bits: BitReader, [subsets, , , , color, alpha, lowBit]: Mode): void {
  for (let channel = 0; channel < 4; channel++) {
    for (let end = 0; end < 2 * subsets; end++)
      endPoints[4 * end + channel] = bits.read(channel === ALPHA ? alpha : color);
  }
  const lowBits = lowBit === 'none' ? 0 : 1;
  for (let end = 0, low = 0; end < 2 * subsets; end++) {
    if (lowBit === 'own' || end % 2 === 0) low = bits.read(lowBits);
    for (let channel = 0; channel < 4; channel++) {
      const size = (channel === ALPHA ? alpha : color) + lowBits;
      const value = ((endPoints[4 * end + channel]! << lowBits) | low) << (8 - size);
      endPoints[4 * end + channel] = channel === ALPHA && alpha === 0 ? 255 : value | (value >> size);
    }
  }
}

/** Fills sixteen RGBA texels. The number of zeros with which a block starts is its mode. */
export function decodeBc7Block(blocks: Uint8Array, at: number, texels: Uint8Array): void {
  const first = blocks[at]!;
  if (first === 0) {
    texels.fill(0);
    return;
  }
  const number = 31 - Math.clz32(first & -first);
  const mode = MODES[number]!;
  const [subsets, patternBits, rotationBits, swapBits, , , , index, secondIndex] = mode;
  const bits = new BitReader(blocks, at);
  bits.read(number + 1);
  const pattern = bits.read(patternBits);
  const rotation = bits.read(rotationBits);
  const isSwapped = bits.read(swapBits) === 1;
  readEndPoints(bits, mode);
  readWeights(bits, index, subsets, pattern, firstWeights);
  if (secondIndex > 0) readWeights(bits, secondIndex, 1, 0, secondWeights);
  const colorWeights = isSwapped ? secondWeights : firstWeights;
  const alphaWeights = secondIndex > 0 && !isSwapped ? secondWeights : firstWeights;
  // A rotation exchanges alpha with one of the colours.
  const rotated = rotation === 0 ? ALPHA : rotation - 1;
  for (let texel = 0; texel < 16; texel++) {
    const ends = 8 * subsetOf(texel, subsets, pattern);
    for (let channel = 0; channel < 4; channel++) {
      const weight = (channel === ALPHA ? alphaWeights : colorWeights)[texel]!;
      const to = channel === ALPHA ? rotated : channel === rotated ? ALPHA : channel;
      texels[4 * texel + to] = interpolate(endPoints[ends + channel]!, endPoints[ends + 4 + channel]!, weight);
    }
  }
}
