// What BC6H and BC7 share, after Khronos' Data Format Specification ("BPTC"). A block's texels are split into up to three
// subsets by one of 64 patterns. Each subset has two end points, and each texel an index that weighs them.

const numbers = (text: string): number[] =>
  text
    .trim()
    .split(/\s+/)
    .map((word) => Number.parseInt(word, 16));
const digits = (text: string): number[] => numbers([...text].join(' '));

/** One bit for each texel, the first texel lowest. */
const TWO_SUBSETS = numbers(`
  cccc 8888 eeee ecc8 c880 feec fec8 ec80 c800 ffec fe80 e800 ffe8 ff00 fff0 f000
  f710 008e 7100 08ce 008c 7310 3100 8cce 088c 3110 6666 366c 17e8 0ff0 718e 399c
  aaaa f0f0 5a5a 33cc 3c3c 55aa 9696 a55a 73ce 13c8 324c 3bdc 6996 c33c 9966 0660
  0272 04e4 4e40 2720 c936 936c 39c6 639c 9336 9cc6 817e e718 ccf0 0fcc 7744 ee22`);

/** Two bits for each texel. */
const THREE_SUBSETS = numbers(`
  aa685050 6a5a5040 5a5a4200 5450a0a8 a5a50000 a0a05050 5555a0a0 5a5a5050
  aa550000 aa555500 aaaa5500 90909090 94949494 a4a4a4a4 a9a59450 2a0a4250
  a5945040 0a425054 a5a5a500 55a0a0a0 a8a85454 6a6a4040 a4a45000 1a1a0500
  0050a4a4 aaa59090 14696914 69691400 a08585a0 aa821414 50a4a450 6a5a0200
  a9a58000 5090a0a8 a8a09050 24242424 00aa5500 24924924 24499224 50a50a50
  500aa550 aaaa4444 66660000 a5a0a5a0 50a050a0 69286928 44aaaa44 66666600
  aa444444 54a854a8 95809580 96969600 a85454a8 80959580 aa141414 96960000
  aaaa1414 a05050a0 a0a5a5a0 96000000 40804080 a9a8a9a8 aaaaaa44 2a4a5254`);

// One texel of each subset, its anchor, has an index that is a bit shorter. The first subset's is texel 0.
const SECOND_OF_TWO = digits('ffffffffffffffff f282288f28228822 ff6828ff28222ff6 6268ff22fffff22f');
const SECOND_OF_THREE = digits('33ff83ff88666533 338f336a588685ff 8f356a8ff3f5ffff 3f55585a5a8dfc33');
const THIRD_OF_THREE = digits('f883ff38fffffff8 f8f3f8f83f6affa8 f3faa89a6f8f3668 f3ffffffffff3ff8');

const WEIGHTS: Readonly<Record<number, readonly number[]>> = {
  2: [0, 21, 43, 64],
  3: [0, 9, 18, 27, 37, 46, 55, 64],
  4: [0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64],
};

/** Reads a block from its lowest bit up. */
export class BitReader {
  #bit: number;

  constructor(
    private readonly bytes: Uint8Array,
    at: number,
  ) {
    this.#bit = at * 8;
  }

  /** Up to 16 bits. */
  read(count: number): number {
    const { bytes } = this;
    const at = this.#bit >>> 3;
    const window = bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16);
    const value = (window >> (this.#bit & 7)) & ((1 << count) - 1);
    this.#bit += count;
    return value;
  }
}

export function subsetOf(texel: number, subsets: number, pattern: number): number {
  if (subsets === 1) return 0;
  return subsets === 2 ? (TWO_SUBSETS[pattern]! >> texel) & 1 : (THREE_SUBSETS[pattern]! >>> (2 * texel)) & 3;
}

/** Reads sixteen indices of `size` bits, and gives for each the second end point's weight out of 64. */
export function readWeights(
  bits: BitReader,
  size: number,
  subsets: number,
  pattern: number,
  weights: Uint8Array,
): void {
  const second = subsets === 1 ? 0 : (subsets === 2 ? SECOND_OF_TWO : SECOND_OF_THREE)[pattern];
  const third = subsets === 3 ? THIRD_OF_THREE[pattern] : 0;
  const scale = WEIGHTS[size]!;
  for (let texel = 0; texel < 16; texel++) {
    const isAnchor = texel === 0 || texel === second || texel === third;
    weights[texel] = scale[bits.read(isAnchor ? size - 1 : size)]!;
  }
}

export function interpolate(first: number, second: number, weight: number): number {
  return (first * (64 - weight) + second * weight + 32) >> 6;
}
