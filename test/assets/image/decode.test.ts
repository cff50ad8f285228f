import { runInNewContext } from 'node:vm';
import { deflateSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { imageHasAlpha } from '../../../assets/image/has-alpha.ts';
import { ImageError } from '../../../assets/image/image.ts';
import { sniffImageFormat } from '../../../assets/image/sniff.ts';
import {
  be,
  bmp,
  bytes,
  CUBE,
  chunk,
  dds,
  decodeTexels,
  jng,
  le,
  png,
  RECORDED_NAMES,
  recorded,
  tga,
  VOLUME,
} from './files.ts';

// JPEG leaves the rounding of its transform open, and DXT that of its interpolation.
const TOLERANCE = { jpg: 3, jng: 3, dds: 1 };

describe.each(RECORDED_NAMES)('%s, written by ImageMagick', (name) => {
  const file = recorded(name);
  const expected = recorded(`${name}.rgba`);
  const extension = name.slice(-3);

  it('decodes as ImageMagick does, wherever it lies in its buffer', async () => {
    const { width, height, faces } = await decodeImage(bytes([1, 2, 3], file).subarray(3));
    expect([width, height]).toEqual(name === 'long.gif' ? [80, 64] : [21, 13]);
    const { data } = faces[0][0];
    expect(data.length).toBe(expected.length);
    const worst = data.reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
    expect(worst).toBeLessThanOrEqual(TOLERANCE[extension] ?? 0);
  });

  it('gives away its format and its alpha without decoding', () => {
    expect(sniffImageFormat(file)).toBe(extension === 'jpg' ? 'jpeg' : extension);
    expect(imageHasAlpha(file)).toBe(expected.some((value, i) => i % 4 === 3 && value < 255));
  });

  it('is refused when cut short', async () => {
    for (const share of [0.1, 0.5, 0.9]) {
      await expect(decodeImage(file.subarray(0, file.length * share))).rejects.toThrow(ImageError);
    }
  });
});

describe('a file that is no image', () => {
  it.each([
    ['', /is empty/],
    ['version https://git-lfs.github.com/spec/v1\n', /not a PNG, JPEG/],
    ['\0'.repeat(64), /not a PNG, JPEG/],
    ['\x89PNG\r\n\x1a\n', /PNG image: .*IHDR/],
  ])('%j', async (text, message) => {
    await expect(decodeImage(bytes(text))).rejects.toThrow(message);
    expect(imageHasAlpha(bytes(text))).toBeUndefined();
  });
});

describe('limits', () => {
  const jpeg = (width, height) =>
    bytes([0xff, 0xd8, 0xff, 0xc0, 0, 11, 8], be(2, height, width), [1, 1, 0x11, 0, 0xff, 0xd9]);
  const headerOnly = {
    png: (width, height) => png({ width, height }, chunk('IDAT', [0x78, 1])),
    jpeg,
    jng: (width, height) => jng({ width, height }, chunk('JDAT', jpeg(width, height))),
    dds: (width, height) => dds({ width, height, fourCC: 'DXT1' }),
    tga: (width, height) => tga({ width, height, type: 10 }),
    bmp: (width, height) => bmp({ width, height, bits: 24 }),
    gif: (width, height) =>
      bytes('GIF89a', le(2, 1, 1), [0x80, 0, 0], 'rgbrgb,', le(2, 0, 0, width, height), [0, 2, 0]),
  };

  it.each(Object.keys(headerOnly))('%s: the size in the header is checked first', async (format) => {
    const make = headerOnly[format];
    await expect(decodeImage(make(8193, 1))).rejects.toThrow('8193×1, is over the limit of 8192');
    await expect(decodeImage(make(65535, 65535))).rejects.toThrow('over the limit');
    await expect(decodeImage(make(4, 0))).rejects.toThrow('holds no texels');
    await expect(decodeImage(make(4096, 4096))).rejects.toThrow(/cut short|ends before/);
  });

  it('counts all faces and slices, and allows JPEG less', async () => {
    const big = { width: 2048, height: 2048, fourCC: 'DXT1' };
    await expect(decodeImage(dds({ ...big, caps2: VOLUME, depth: 17 }))).rejects.toThrow('texels in all');
    await expect(decodeImage(dds({ ...big, width: 4096, height: 4096, caps2: CUBE }))).rejects.toThrow('texels in all');
    await expect(decodeImage(dds({ ...big, width: 2049, caps2: VOLUME, depth: 2 }))).rejects.toThrow('limit of 2048');
    await expect(decodeImage(jpeg(4097, 4096))).rejects.toThrow('for JPEG');
  });

  it('stops inflating after the last row', async () => {
    // Zeros without end: a decoder that read on would reach the block of the reserved type 3, and fail.
    const zeros = deflateSync(new Uint8Array(24 << 20), { finishFlush: 2 });
    const file = png(
      { width: 1, height: 1 },
      chunk('iCCP', 'not inflated'),
      chunk('IDAT', bytes(zeros, [7, 7, 7, 7, 7])),
    );
    expect(await decodeTexels(file)).toEqual([[0, 0, 0, 0]]);
  });

  it('refuses a JPEG of endless scans', async () => {
    const scan = [0xff, 0xda, 0, 8, 1, 1, 0, 0, 63, 0, 0];
    await expect(decodeImage(bytes(jpeg(8, 8).subarray(0, -2), ...Array(65).fill(scan)))).rejects.toThrow(
      'over 64 scans',
    );
  });
});

it('decodes every format in a browser bundle, without Node globals', async () => {
  const { outputFiles } = await build({
    entryPoints: ['assets/image/decode.ts'],
    bundle: true,
    write: false,
    platform: 'browser',
    globalName: 'bundle',
  });
  const bundled = runInNewContext(`${outputFiles[0].text}; bundle`);
  for (const name of RECORDED_NAMES) {
    const file = new Uint8Array(recorded(name));
    const { faces } = await bundled.decodeImage(file);
    expect(bytes(faces[0][0].data).equals((await decodeImage(file)).faces[0][0].data), name).toBe(true);
  }
});
