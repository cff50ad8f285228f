// The corners of TGA, BMP, GIF and JPEG that ImageMagick does not write.

import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { bmp, bytes, decodeTexels, le, recorded, tga } from './files.ts';

const reds = async (file) => (await decodeTexels(file)).map(([red]) => red);

describe('TGA', () => {
  it.each([
    [0x00, [3, 4, 1, 2]],
    [0x10, [4, 3, 2, 1]],
    [0x20, [1, 2, 3, 4]],
    [0x30, [2, 1, 4, 3]],
  ])('starts at the corner that descriptor %i names', async (descriptor, expected) => {
    expect(await reds(tga({ type: 3, bits: 8, descriptor }, [1, 2, 3, 4]))).toEqual(expected);
  });

  it('lets a run cross rows, but not the end', async () => {
    const header = { type: 11, bits: 8, descriptor: 0x20 };
    expect(await reds(tga(header, [0x82, 7, 0, 9]))).toEqual([7, 7, 7, 9]);
    await expect(decodeImage(tga(header, [0x84, 7]))).rejects.toThrow('past the last pixel');
  });

  it('takes 32-bit alpha always, and the top bit of 16 only when it is declared', async () => {
    const one = { width: 1, height: 1 };
    expect(await decodeTexels(tga({ ...one, bits: 32 }, [1, 2, 3, 4]))).toEqual([[3, 2, 1, 4]]);
    expect(await decodeTexels(tga({ ...one, bits: 16 }, le(2, 0x7c00)))).toEqual([[255, 0, 0, 255]]);
    expect(await decodeTexels(tga({ ...one, bits: 16, descriptor: 1 }, le(2, 0x7c00)))).toEqual([[255, 0, 0, 0]]);
  });

  it('counts a palette from its first index', async () => {
    expect(await reds(tga({ height: 1, type: 1, bits: 8, palette: [5, 2, 24] }, [0, 0, 10, 0, 0, 20], [6, 5]))).toEqual(
      [20, 10],
    );
  });
});

describe('BMP', () => {
  it('runs from the top when its height is negative, and ignores an unmasked fourth byte', async () => {
    const file = bmp({ width: 1, height: -2, bits: 32 }, le(4, 0x010203, 0x040506));
    expect((await decodeTexels(file)).join(' ')).toBe('1,2,3,255 4,5,6,255');
  });

  it('reads 16 bits as 5:5:5 unless masks follow the header', async () => {
    const one = { width: 1, height: 1, bits: 16 };
    expect(await decodeTexels(bmp(one, le(4, 0x03e0)))).toEqual([[0, 255, 0, 255]]);
    const masked = bmp({ ...one, compression: 3, table: [0xf800, 0x7e0, 0x1f] }, le(4, 0x02a0));
    expect(await decodeTexels(masked)).toEqual([[0, 85, 0, 255]]);
  });

  it('expands RLE4 runs, literals and jumps', async () => {
    const header = { width: 6, height: 2, bits: 4, compression: 2, table: [0, 1, 2, 3].map((red) => red << 16) };
    const file = bmp(header, [3, 0x12], [0, 3, 0x32, 0x10], [0, 0], [0, 2, 4, 0], [2, 0x33], [0, 1]);
    expect(await reds(file)).toEqual([0, 0, 0, 0, 3, 3, 1, 2, 1, 3, 2, 1]);
  });
});

describe('GIF', () => {
  const screen = bytes('GIF89a', le(2, 2, 1), [0x80, 0, 0], [1, 2, 3, 4, 5, 6]);
  const frame = (codes) => bytes(',', le(2, 1, 0, 1, 1), [0, 2, 2], le(2, codes), [0], ';');

  it('places a small frame on the background, or on transparency', async () => {
    // Codes of three bits, the first on the right: clear, index 1, end.
    expect((await decodeTexels(bytes(screen, frame(0o514)))).join(' ')).toBe('1,2,3,255 4,5,6,255');
    const control = [0x21, 0xf9, 4, 1, 0, 0, 0, 0];
    expect((await decodeTexels(bytes(screen, control, frame(0o514)))).join(' ')).toBe('1,2,3,0 4,5,6,255');
  });

  // The rows of an interlaced frame are stored in the order of appendix E of the GIF89a specification.
  it.each([
    ['plain', 0, [1, 2, 3, 4, 5, 6]],
    ['interlaced', 0x40, [1, 2, 5, 6, 3, 4]],
  ])('places each row of a %s frame that is inset on every side', async (_, flags, indices) => {
    const colors = Array.from({ length: 128 }, (_, index) => [index, 0, 0]).flat();
    // With 128 colours each code is a byte: clear, the indices, end.
    const codes = [128, ...indices, 129];
    const inset = bytes(',', le(2, 2, 1, 2, 3), [flags, 7, codes.length], codes, [0], ';');
    expect(await reds(bytes('GIF89a', le(2, 5, 6), [0x86, 9, 0], colors, inset))).toEqual(
      [
        [9, 9, 9, 9, 9],
        [9, 9, 1, 2, 9],
        [9, 9, 3, 4, 9],
        [9, 9, 5, 6, 9],
        [9, 9, 9, 9, 9],
        [9, 9, 9, 9, 9],
      ].flat(),
    );
  });

  it('refuses a code that is not yet defined', async () => {
    await expect(decodeImage(bytes(screen, frame(0o564)))).rejects.toThrow('damaged');
  });
});

describe('JPEG', () => {
  const file = recorded('quarter.jpg');

  it('may lack its end marker, unless scans could be missing', async () => {
    expect(await decodeTexels(file.subarray(0, -2))).toEqual(await decodeTexels(file));
    await expect(decodeImage(recorded('progressive.jpg').subarray(0, -2))).rejects.toThrow('cut short');
  });

  it("converts colour once under Adobe's marker, and not at all when that says RGB", async () => {
    const afterJfif = file.subarray(20);
    const adobe = (transform) =>
      bytes([0xff, 0xd8, 0xff, 0xee, 0, 14], 'Adobe', [0, 100, 0, 0, 0, 0, transform], afterJfif);
    const converted = await decodeTexels(file);
    expect(await decodeTexels(adobe(1))).toEqual(converted);
    const [r, g, b] = converted[30];
    expect(Math.abs((await reds(adobe(0)))[30] - (0.299 * r + 0.587 * g + 0.114 * b))).toBeLessThan(2);
  });

  it('refuses a segment that is longer than its content', async () => {
    const restartInterval = [0xff, 0xdd, 0, 6, 0, 0, 0xff, 0xda];
    await expect(decodeImage(bytes(file.subarray(0, 2), restartInterval, file.subarray(2)))).rejects.toThrow(
      'does not fit',
    );
  });

  it('names the codings it does not read', async () => {
    const arithmetic = bytes(file);
    arithmetic[file.indexOf(bytes([0xff, 0xc0])) + 1] = 0xc9;
    await expect(decodeImage(arithmetic)).rejects.toThrow('arithmetic-coded');
  });
});
