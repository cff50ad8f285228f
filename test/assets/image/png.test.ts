import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { imageHasAlpha } from '../../../assets/image/has-alpha.ts';
import { be, bytes, chunk, decodeTexels, idat, jng, png, recorded } from './files.ts';

function pattern(width, height, channels, depth) {
  const sample = (x, y, c) => (x * 7919 + y * y * 4583 + x * y * 313 + c * 21011) % 2 ** depth;
  const upTo = (length, make) => Array.from({ length }, (_, i) => make(i));
  return upTo(height, (y) => upTo(width, (x) => upTo(channels, (c) => sample(x, y, c))));
}
const toByte = (sample, depth) => Math.floor((sample * 255) / (2 ** depth - 1) + 0.5);

describe.each([
  { width: 1, height: 1, interlace: 1 },
  { width: 3, height: 2, interlace: 1 },
  { width: 11, height: 10, interlace: 1 },
  { width: 11, height: 10, interlace: 0 },
])('PNG of $width×$height, interlace $interlace', (shape) => {
  const { width, height, interlace } = shape;
  const direct = [
    ...[1, 2, 4, 8, 16].map((depth) => [0, depth, 1]),
    ...[8, 16].flatMap((depth) => [
      [2, depth, 3],
      [4, depth, 2],
      [6, depth, 4],
    ]),
  ];

  it.each(direct)(
    'colour type %i at %i bits, with a colour key where it may have one',
    async (colorType, depth, channels) => {
      const rows = pattern(width, height, channels, depth);
      const key = rows[0][0];
      const isKeyed = channels % 2 === 1;
      const extra = isKeyed ? chunk('tRNS', be(2, ...key)) : chunk('gAMA', be(4, 100000));
      const file = png({ ...shape, depth, colorType }, extra, idat(rows, depth, interlace));
      const expected = rows.flat().map((pixel) => {
        const values = pixel.map((sample) => toByte(sample, depth));
        const color = channels < 3 ? Array(3).fill(values[0]) : values.slice(0, 3);
        return [...color, isKeyed ? (`${pixel}` === `${key}` ? 0 : 255) : values.at(-1)];
      });
      expect(await decodeTexels(file)).toEqual(expected);
      expect(imageHasAlpha(file)).toBe(true);
    },
  );

  it.each([1, 2, 4, 8])('a palette at %i bits, with alpha for its first entry only', async (depth) => {
    const rows = pattern(width, height, 1, depth);
    const palette = Array.from({ length: 2 ** depth }, (_, i) => [i, 255 - i, 7]);
    const chunks = [chunk('PLTE', palette.flat()), chunk('tRNS', [200]), idat(rows, depth, interlace)];
    const expected = rows.flat().map(([index]) => [...palette[index], index === 0 ? 200 : 255]);
    expect(await decodeTexels(png({ ...shape, depth, colorType: 3 }, ...chunks))).toEqual(expected);
  });
});

describe('PNG', () => {
  const grey = { width: 1, height: 1, colorType: 0 };
  const indexed = { ...grey, colorType: 3 };
  const one = idat([[[1]]], 8);

  it('has no alpha when tRNS leaves every entry opaque', () => {
    expect(imageHasAlpha(png(indexed, chunk('PLTE', 'rgbrgb'), chunk('tRNS', [255, 255]), one))).toBe(false);
    expect(imageHasAlpha(png(grey, one))).toBe(false);
  });

  it.each([
    ['wrong checksum', png(grey, bytes(one.subarray(0, -4), 'oops'))],
    ['no IDAT', png(grey)],
    ['no valid PLTE', png(indexed, one)],
    ['colour 1 of a palette of 1', png(indexed, chunk('PLTE', 'rgb'), one)],
    ['ends before the last row', png({ ...grey, height: 2 }, one)],
    ['filter type 5', png(grey, chunk('IDAT', deflateSync(bytes([5, 0]))))],
    ['compressed pixel data is damaged', png(grey, chunk('IDAT', 'not deflated'))],
    ['no colour type 2 with 4 bits', png({ ...grey, colorType: 2, depth: 4 }, one)],
  ])('reports "%s"', async (message, file) => {
    await expect(decodeImage(file)).rejects.toThrow(message);
  });
});

describe('JNG', () => {
  const size = { width: 21, height: 13 };
  const color = recorded('quarter.jpg');
  const jdat = chunk('JDAT', color);

  it.each([1, 2, 4, 8, 16])(
    'takes %i-bit alpha from between its colour chunks, and leaves the colour alone',
    async (depth) => {
      const rows = pattern(21, 13, 1, depth);
      const chunks = [chunk('JDAT', color.subarray(0, 99)), idat(rows, depth), chunk('JDAT', color.subarray(99))];
      const alphas = rows.flat(2).map((sample) => toByte(sample, depth));
      const expected = (await decodeTexels(color)).map(([r, g, b], i) => [r, g, b, alphas[i]]);
      expect(await decodeTexels(jng({ ...size, alphaDepth: depth }, ...chunks))).toEqual(expected);
    },
  );

  it.each([
    ['no JDAT', jng(size)],
    ['no IDAT', jng({ ...size, alphaDepth: 8 }, jdat)],
    ['no JDAA', jng({ ...size, alphaDepth: 8, alphaCompression: 8 }, jdat)],
    ['says 20×13 but its JDAT data is 21×13', jng({ ...size, width: 20 }, jdat)],
  ])('reports "%s"', async (message, file) => {
    await expect(decodeImage(file)).rejects.toThrow(message);
  });
});
