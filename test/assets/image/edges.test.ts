// Ties, limits and rare fields of each format, with the values that its specification gives.

import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { imageHasAlpha } from '../../../assets/image/has-alpha.ts';
import { sniffImageFormat } from '../../../assets/image/sniff.ts';
import { be, bmp, bytes, chunk, dds, decodeTexels, idat, le, png, recorded, tga } from './files.ts';

const channel = (index) => async (file) => (await decodeTexels(file)).map((texel) => texel[index]);
const [reds, alphas] = [channel(0), channel(3)];
const upTo = (length) => Array.from({ length }, (_, i) => i);

describe('PNG', () => {
  const grey = (width, height, ...chunks) => png({ width, height, colorType: 0 }, ...chunks);
  const scanlines = (...rows) => chunk('IDAT', deflateSync(bytes(...rows)));

  // The estimate is left + above - corner. Of the neighbours nearest to it, left wins, then above.
  it.each([
    ['left is nearest', 50, 21, 20, 50],
    ['above is nearest', 21, 50, 20, 50],
    ['the corner is nearest', 10, 31, 20, 20],
    ['left ties with the corner', 40, 10, 20, 40],
    ['above ties with the corner', 10, 40, 20, 40],
    ['the estimate is over 255', 250, 200, 10, 250],
  ])("Paeth's filter, when %s", async (_, left, above, corner, predicted) => {
    const file = grey(2, 2, scanlines([0, corner, above], [4, left - corner, 1]));
    expect(await reds(file)).toEqual([corner, above, left, predicted + 1]);
  });

  it('the average filter rounds down, and does not overflow', async () => {
    const file = grey(2, 2, scanlines([0, 201, 255], [3, 100, 30]));
    expect(await reds(file)).toEqual([201, 255, 200, (227 + 30) % 256]);
  });

  it.each([0, 1])(
    'each filter undoes itself on noise of few values, which ties often; interlace %i',
    async (interlace) => {
      const rows = upTo(40).map((y) => upTo(40).map((x) => [((x * 31 + y * 57) ** 2 % 101) % 7]));
      const file = png({ width: 40, height: 40, colorType: 0, interlace }, idat(rows, 8, interlace));
      expect(await reds(file)).toEqual(rows.flat(2));
    },
  );

  it('a colour key must match in every channel, and in all 16 bits', async () => {
    const row = [
      [1, 2, 3],
      [0, 2, 3],
      [1, 0, 3],
      [1, 2, 0],
    ];
    const file = png({ width: 4, height: 1, colorType: 2, depth: 16 }, chunk('tRNS', be(2, 1, 2, 3)), idat([row], 16));
    expect(await alphas(file)).toEqual([0, 255, 255, 255]);
  });

  it('a colour key of the wrong length, or after the pixels, is passed over', async () => {
    const pixels = scanlines([0, 0]);
    for (const file of [grey(1, 1, chunk('tRNS', [0]), pixels), grey(1, 1, pixels, chunk('tRNS', [0, 0]))])
      expect([await alphas(file), imageHasAlpha(file)]).toEqual([[255], false]);
  });

  it('pixels may be split over chunks at any byte', async () => {
    const chunks = [...deflateSync(bytes([0, 7, 9]))].map((byte) => chunk('IDAT', [byte]));
    expect(await reds(grey(2, 1, ...chunks))).toEqual([7, 9]);
  });

  it('there is no third way to interlace', async () => {
    await expect(decodeImage(png({ width: 1, height: 1, interlace: 2 }))).rejects.toThrow('interlace method');
  });
});

describe('DDS', () => {
  const row = (fourCC, ...block) => dds({ fourCC, height: 1 }, ...block);

  it('DXT1 with equal end points has a hole', async () => {
    const file = row('DXT1', le(2, 0xffff, 0xffff), le(4, 0xe4));
    expect([await alphas(file), imageHasAlpha(file)]).toEqual([[255, 255, 255, 0], true]);
  });

  it.each(upTo(16))('a hole in texel %i of a later DXT1 block is found there', async (texel) => {
    const file = dds({ fourCC: 'DXT1', width: 8 }, le(4, 0, 0), le(4, 0, 3 << (2 * texel)));
    expect((await alphas(file)).indexOf(0)).toBe(8 * (texel >> 2) + 4 + (texel % 4));
    expect(imageHasAlpha(file)).toBe(true);
  });

  it('end points widen by repeating their top bits, and what lies between is rounded', async () => {
    const color = (0b10110 << 11) | (0b100101 << 5) | 0b01001;
    expect(await decodeTexels(row('DXT1', le(2, color, 0), le(4, 0xe4)))).toEqual([
      [0b10110_101, 0b100101_10, 0b01001_010, 255],
      [0, 0, 0, 255],
      [121, 100, 49, 255],
      [60, 50, 25, 255],
    ]);
  });

  it('DXT5 rounds the steps of its alpha', async () => {
    // 6/7, 5/7, 2/7 and 1/7 of 255.
    expect(await alphas(row('DXT5', [255, 0], le(3, 0o7632, 0), le(4, 0, 0)))).toEqual([219, 182, 73, 36]);
  });

  it.each([
    ['DXT1', 8, 'bc1-rgba-unorm'],
    ['DXT3', 16, 'bc2-rgba-unorm'],
    ['DXT5', 16, 'bc3-rgba-unorm'],
  ])(
    '%s has blocks of %i bytes, and stays compressed only if both sides are whole blocks',
    async (fourCC, size, format) => {
      const formatAt = async (height) =>
        (await decodeImage(dds({ fourCC, height }, Array(size).fill(0)), { keepCompressed: true })).format;
      expect([await formatAt(4), await formatAt(2)]).toEqual([format, 'rgba8unorm']);
    },
  );

  it.each([
    ['flags', 8, 0x21007],
    ['caps', 108, 0x401000],
  ])('its count of mip levels holds when the %s say so', async (_, offset, value) => {
    const file = dds({ fourCC: 'DXT1', levels: 2 }, Array(16).fill(0));
    file.writeUInt32LE(0x1007, 8);
    expect((await decodeImage(file)).faces[0]).toHaveLength(1);
    file.writeUInt32LE(value, offset);
    expect((await decodeImage(file)).faces[0]).toHaveLength(2);
  });
});

describe('TGA', () => {
  it('the longest packets hold 128 pixels, and the shortest one', async () => {
    const packets = [
      [0x7f, ...upTo(128)],
      [0xff, 200],
      [0x80, 201],
      [0, 202],
    ];
    const file = tga({ width: 258, height: 1, type: 11, bits: 8 }, ...packets);
    expect(await reds(file)).toEqual([...upTo(128), ...Array(128).fill(200), 201, 202]);
  });

  it('a palette may have 16-bit indices and alpha', async () => {
    const file = tga({ height: 1, type: 1, bits: 16, palette: [0x1ff, 2, 32] }, upTo(8), le(2, 0x200, 0x1ff));
    expect((await decodeTexels(file)).join(' ')).toBe('6,5,4,7 2,1,0,3');
    expect(imageHasAlpha(file)).toBe(true);
  });

  it('an index before the palette is refused', async () => {
    const file = tga({ height: 1, type: 1, bits: 8, palette: [5, 1, 24] }, [0, 0, 0], [4, 5]);
    await expect(decodeImage(file)).rejects.toThrow('colour -1');
  });

  it.each([
    ['grey with alpha', { type: 3, bits: 16 }, [9, 64], [9, 9, 9, 64]],
    ['15 bits', { bits: 15 }, le(2, (31 << 10) | (10 << 5) | 3), [255, 82, 25, 255]],
  ])('reads %s', async (_, header, data, texel) => {
    expect(await decodeTexels(tga({ width: 1, height: 1, ...header }, data))).toEqual([texel]);
  });

  it.each([{ type: 2, bits: 8 }, { type: 3, bits: 24 }, { type: 1, bits: 8 }, { type: 4 }])(
    '%j is no TGA',
    (header) => {
      expect(sniffImageFormat(tga(header))).toBeUndefined();
    },
  );
});

describe('BMP', () => {
  const table = upTo(4).map((red) => red << 16);
  const rle8 = (...data) => bmp({ width: 4, height: 2, bits: 8, compression: 1, table }, ...data);

  it.each([
    ['a literal of odd length is padded', [0, 3, 1, 2, 3, 0, 1, 2, 0, 0, 4, 1, 0, 1], [1, 1, 1, 1, 1, 2, 3, 2]],
    ['a run stops at the end of its row', [6, 3, 0, 1], [0, 0, 0, 0, 3, 3, 3, 3]],
    ['a jump goes right, then up', [1, 1, 0, 2, 2, 1, 1, 2, 0, 1], [0, 0, 0, 2, 1, 0, 0, 0]],
    ['the last row needs no end of picture', [4, 1, 0, 0, 4, 2, 0, 0], [2, 2, 2, 2, 1, 1, 1, 1]],
  ])('in RLE8, %s', async (_, data, expected) => {
    expect(await reds(rle8(data))).toEqual(expected);
  });

  it.each([
    [5, 0],
    [0, 3],
  ])('a jump of %i, %i leaves the picture', async (right, up) => {
    await expect(decodeImage(rle8([0, 2, right, up, 0, 1]))).rejects.toThrow('jumps outside');
  });

  it.each([
    [1, [0b101_00000], [0b011_00000], [0, 1, 1, 1, 0, 1]],
    [2, [0b01_10_11_00], [0b11_00_01_00], [3, 0, 1, 1, 2, 3]],
    [4, [0x12, 0x30], [0x30, 0x10], [3, 0, 1, 1, 2, 3]],
    [8, [1, 2, 3], [3, 0, 1], [3, 0, 1, 1, 2, 3]],
  ])('rows of %i-bit indices are padded to four bytes, but for the last', async (bits, bottom, top, expected) => {
    const file = bmp({ width: 3, height: 2, bits, table }, [...bottom, 0, 0, 0].slice(0, 4), top);
    expect(await reds(file)).toEqual(expected);
  });

  it('compression 6 has a fourth mask, for alpha', async () => {
    const file = bmp(
      { width: 1, height: 1, bits: 16, compression: 6, table: [0xf, 0xf0, 0xf00, 0xf000] },
      le(4, 0x4321),
    );
    expect([await decodeTexels(file), imageHasAlpha(file)]).toEqual([[[17, 34, 51, 68]], true]);
  });
});

describe('GIF', () => {
  const screen = (flags, ...rest) => bytes('GIF87a', le(2, 1, 1), [flags, 1, 0], ...rest);
  const GLOBAL = [1, 0, 0, 2, 0, 0];
  /** One pixel of index 0. */
  const frame = (top, flags, colors = []) =>
    bytes(',', le(2, 0, top, 1, 1), [flags], colors, [2, 2], le(2, 0o504), [0], ';');

  it("a frame's own colours win", async () => {
    expect(await reds(screen(0x80, GLOBAL, frame(0, 0x80, [7, 0, 0, 8, 0, 0])))).toEqual([7]);
    await expect(decodeImage(screen(0, frame(0, 0)))).rejects.toThrow('no colour table');
  });

  it('a frame below the screen makes it taller, and the rest is background', async () => {
    expect(await reds(screen(0x80, GLOBAL, frame(2, 0)))).toEqual([2, 2, 1]);
  });

  it.each([
    ['a control block without the flag', [0x21, 0xf9, 4, 0, 0, 0, 0, 0]],
    ['a comment', [0x21, 0xfe, 4, 1, 0, 0, 0, 0]],
  ])('%s makes nothing transparent', async (_, extension) => {
    expect(await alphas(screen(0x80, GLOBAL, extension, frame(0, 0)))).toEqual([255]);
  });
});

describe('JPEG', () => {
  const file = recorded('full.jpg');

  it('two frames are refused', async () => {
    const start = file.indexOf(bytes([0xff, 0xc0]));
    const end = start + 2 + file.readUInt16BE(start + 2);
    await expect(decodeImage(bytes(file.subarray(0, end), file.subarray(start)))).rejects.toThrow(
      'more than one frame',
    );
  });

  it('without JFIF, is YCbCr unless its components are named R, G and B', async () => {
    const bare = bytes(file.subarray(0, 2), file.subarray(20));
    const converted = await decodeTexels(file);
    expect(await decodeTexels(bare)).toEqual(converted);
    const [frame, scan] = [0xc0, 0xda].map((marker) => bare.indexOf(bytes([0xff, marker])));
    for (const [i, id] of bytes('RGB').entries()) bare[frame + 10 + 3 * i] = bare[scan + 5 + 2 * i] = id;
    const [r, g, b] = converted[30];
    expect(Math.abs((await reds(bare))[30] - (0.299 * r + 0.587 * g + 0.114 * b))).toBeLessThan(2);
  });

  it('padding before a marker is passed over', async () => {
    const padded = bytes(file.subarray(0, 20), [0, 0xff, 0xff], file.subarray(20));
    expect(await decodeTexels(padded)).toEqual(await decodeTexels(file));
  });

  // The tolerance for a single value would hide a small fault in the colour matrix or the interpolation.
  it.each(['full.jpg', 'half-across.jpg', 'quarter.jpg'])('%s is within a step of libjpeg on average', async (name) => {
    const expected = recorded(`${name}.rgba`);
    const texels = await decodeTexels(recorded(name));
    for (const index of [0, 1, 2]) {
      const total = texels.reduce((sum, texel, i) => sum + Math.abs(texel[index] - expected[4 * i + index]), 0);
      expect(total / texels.length).toBeLessThan(1);
    }
  });
});
