// Header fields at the ends of their ranges, by each format's specification.
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { readJngHeader } from '../../../assets/image/formats/jng-header.ts';
import { readJpegFrame } from '../../../assets/image/formats/jpeg-frame.ts';
import { checkImageSize } from '../../../assets/image/image.ts';
import { sniffImageFormat } from '../../../assets/image/sniff.ts';
import { be, bmp, bytes, chunk, decodeTexels, jng, le, png, recorded, tga } from './files.ts';

const withBytes = (file, offset, values) =>
  bytes(file.subarray(0, offset), values, file.subarray(offset + values.length));

it('the largest size passes, on either side', () => {
  for (const size of [
    [8192, 8192],
    [1, 1],
    [2048, 2048, 16, 2048],
    [1, 1, 2048, 2048],
  ])
    expect(() => checkImageSize(...size)).not.toThrow();
  for (const size of [
    [1, 8193],
    [0, 1],
    [1, 1, 0],
    [1, 1, 2049, 2048],
  ])
    expect(() => checkImageSize(...size)).toThrow('its size');
});

describe('JPEG', () => {
  const segment = (marker, body) => bytes([0xff, marker], be(2, body.length + 2), body);
  const scan = (data = [0]) => bytes(segment(0xda, [1, 1, 0, 0, 63, 0]), data);
  function jpeg({ marker = 0xc0, precision = 8, side = 8, count = 1, sampling = 0x11 }, ...rest) {
    const frame = [precision, ...be(2, side, side), count, ...Array(count).fill([1, sampling, 0]).flat()];
    return bytes([0xff, 0xd8], segment(marker, frame), ...rest, [0xff, 0xd9]);
  }
  const restarts = (count) => Array(count).fill(segment(0xdd, [0, 0]));

  it.each([
    ['extended coding', jpeg({ marker: 0xc1 }, scan())],
    ['sampling by 4', jpeg({ sampling: 0x44 }, scan())],
    ['64 scans', jpeg({}, ...Array(64).fill(scan()))],
    ['1000 segments', jpeg({}, ...restarts(1000), scan())],
    ['a table of 16 bits', jpeg({}, segment(0xdb, [0x10, ...Array(128).fill(1)]), scan())],
    ['an empty comment', jpeg({}, segment(0xfe, []), scan())],
    ['the largest size at one bit a block', jpeg({ side: 4096 }, scan(new Uint8Array(512 ** 2 / 8)))],
  ])('may have %s', (_, file) => {
    expect(readJpegFrame(file).components).toHaveLength(1);
  });

  it('keeps restart markers and stuffed bytes in a scan', () => {
    const file = jpeg({}, scan([1, 0xff, 0xd0, 2, 0xff, 0xd7, 3, 0xff, 0, 4]));
    expect(bytes(readJpegFrame(file).stream)).toEqual(file);
  });

  it.each([
    ['lossless', jpeg({ marker: 0xc3 })],
    ['arithmetic-coded', jpeg({ marker: 0xcf })],
    ['12 bits', jpeg({ precision: 12 })],
    ['2 colour components', jpeg({ count: 2 })],
    ...[0x01, 0x10, 0x51, 0x15].map((sampling) => ['sampling factor', jpeg({ sampling })]),
    ['impossible length', jpeg({}, [0xff, 0xfe, 0, 1])],
    ['over 1024 segments', jpeg({}, ...restarts(1024))],
    ['ends before the last row', jpeg({ side: 32 }, scan())],
    ['no frame header', bytes([0xff, 0xd8, 0xff, 0xd9])],
  ])('reports "%s" (%#)', (message, file) => {
    expect(() => readJpegFrame(file)).toThrow(message);
  });
});

describe('JNG', () => {
  const header = (type, ...alpha) =>
    bytes('\x8bJNG\r\n\x1a\n', chunk('JHDR', [...be(4, 3, 2), type, 8, 8, 0, ...alpha]));
  const size = { width: 21, height: 13 };
  const color = chunk('JDAT', recorded('quarter.jpg'));

  it('may be grey, with interlaced alpha or none', () => {
    expect(readJngHeader(header(8, 0, 0, 0, 0))).toEqual({ width: 3, height: 2 });
    expect(readJngHeader(header(12, 4, 0, 0, 1)).alpha).toEqual({ storage: 'png', bitDepth: 4, interlaced: true });
  });

  it.each([
    [9, 8, 0, 0, 0],
    [14, 3, 0, 0, 0],
    [14, 8, 1, 0, 0],
    [14, 8, 0, 1, 0],
    [14, 8, 0, 0, 2],
  ])('refuses type %i with alpha %i %i %i %i', (...fields) =>
    expect(() => readJngHeader(header(...fields))).toThrow(/no colour type|unknown/),
  );

  it("takes the early name of JPEG alpha, and holds its data to the header's height", async () => {
    const grey = recorded('grey.jpg');
    const texels = await decodeTexels(jng({ ...size, alphaDepth: 8, alphaCompression: 8 }, color, chunk('JdAA', grey)));
    expect(texels.map((texel) => texel[3])).toEqual((await decodeTexels(grey)).map(([value]) => value));
    await expect(decodeImage(jng({ ...size, height: 12 }, color))).rejects.toThrow('says 21×12');
  });
});

describe('PNG', () => {
  const pixel = chunk('IDAT', deflateSync(bytes([0, 0])));
  const indexed = (...chunks) => png({ width: 1, height: 1, colorType: 3 }, ...chunks, pixel);
  const header = (...fields) => bytes('\x89PNG\r\n\x1a\n', chunk('IHDR', [...be(4, 1, 1), ...fields]));

  it.each([
    ['unknown compression', header(8, 0, 1, 0, 0)],
    ['unknown compression, filter', header(8, 0, 0, 1, 0)],
    ['no colour type 3 with 16', header(16, 3, 0, 0, 0)],
    ['a whole IHDR', header(8, 0, 0, 0, 0, 0)],
    ['wrong checksum', withBytes(header(8, 0, 0, 0, 0), 19, [2])],
    ['no valid PLTE', indexed(chunk('PLTE', [1, 2, 3, 4]))],
    ['no valid PLTE', indexed(chunk('PLTE', Array(257 * 3).fill(0)))],
  ])('reports "%s" (%#)', async (message, file) => {
    await expect(decodeImage(file)).rejects.toThrow(message);
  });

  it('passes over a damaged remark, and what follows its end', async () => {
    const remark = withBytes(chunk('tEXt', 'a'), 8, 'b');
    expect(await decodeTexels(bytes(indexed(remark, chunk('PLTE', [1, 2, 3])), 'junk'))).toEqual([[1, 2, 3, 255]]);
  });
});

describe('BMP', () => {
  it('has a mask for alpha from a header of 56 bytes on', async () => {
    const file = bmp(
      { width: 1, height: 1, bits: 32, compression: 3, table: [0xff, 0xff00, 0xff0000, 0xff000000] },
      [1, 2, 3, 4],
    );
    const alphaAt = async (headerSize) => (await decodeTexels(withBytes(file, 14, [headerSize])))[0][3];
    expect([await alphaAt(52), await alphaAt(56)]).toEqual([255, 4]);
    await expect(alphaAt(39)).rejects.toThrow('no header is 39 bytes long');
  });

  it('has only the colours that it says it uses', async () => {
    const file = withBytes(bmp({ width: 1, height: 1, bits: 8, table: [0, 0] }, [1]), 46, [1]);
    await expect(decodeImage(file)).rejects.toThrow('colour 1 of a palette of 1');
  });

  it.each([
    [1, 4],
    [2, 8],
    [3, 24],
    [4, 24],
  ])('refuses compression %i with %i bits', async (compression, bits) => {
    await expect(decodeImage(bmp({ width: 1, height: 1, bits, compression }))).rejects.toThrow('not supported');
  });
});

describe('GIF', () => {
  const gif = (...rest) => bytes('GIF89a', le(2, 1, 1), [0x80, 0, 0], [1, 0, 0, 2, 0, 0], ...rest);
  const frame = (left, codeSize, codes) => bytes(',', le(2, left, 0, 1, 1), [0, codeSize, 2], le(2, codes), [0]);

  it('is widened by a frame to the right of its screen, and fills the rest with the transparent colour', async () => {
    const transparentOne = [0x21, 0xf9, 4, 1, 0, 0, 1, 0];
    expect((await decodeTexels(gif(transparentOne, frame(1, 2, 0o504)))).join(' ')).toBe('2,0,0,0 1,0,0,255');
  });

  it.each([
    ['code size, 1', gif(frame(0, 1, 0))],
    ['code size, 9', gif(frame(0, 9, 0))],
    ['ends before the last row', gif(frame(0, 2, 0o54))],
    ['holds no frame', gif(';')],
  ])('reports "%s"', async (message, file) => {
    await expect(decodeImage(file)).rejects.toThrow(message);
  });
});

describe('TGA', () => {
  it('passes over a palette that its pixels do not use', async () => {
    expect(await decodeTexels(tga({ width: 1, height: 1, palette: [0, 1, 15] }, [9, 9], [3, 2, 1]))).toEqual([
      [1, 2, 3, 255],
    ]);
  });

  it('is known by a whole header whose fields agree', () => {
    const header = tga({ type: 1, bits: 8, palette: [0, 1, 24] }).subarray(0, 18);
    const faulty = [
      header.subarray(0, 17),
      withBytes(header, 1, [0]),
      withBytes(header, 7, [8]),
      withBytes(header, 16, [24]),
      withBytes(tga({}), 1, [2]),
    ];
    expect([header, ...faulty].map(sniffImageFormat)).toEqual(['tga', ...faulty.map(() => undefined)]);
  });
});
