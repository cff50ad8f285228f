import { expect, test } from 'vitest';
import { readDdsFile } from '../../../assets/image/formats/dds-header.ts';
import { readImageHeader } from '../../../assets/image/header.ts';
import { bytes, dds, dds10, decodeTexels, le, recorded, VOLUME } from './files.ts';

const ZEROS = Array(256).fill(0);

// The name of a DXGI_FORMAT lists its channels from the lowest bit up.
test.each(
  Object.entries({
    R10G10B10A2: [24],
    R8G8B8A8: [27, 28, 29],
    R16G16: [35],
    R8G8: [49],
    R16: [56],
    R8: [61],
    A8: [65],
    B5G6R5: [85],
    B5G5R5A1: [86],
    B8G8R8A8: [87, 90, 91],
    B8G8R8X8: [88, 92, 93],
    B4G4R4A4: [115],
  }),
)('%s is read as its name says', async (name, codes) => {
  const pattern = 0x9c5b_b6d3;
  const texel = { R: 0, G: 0, B: 0, A: 255 };
  let used = 0;
  for (const [, channel, bits] of name.matchAll(/(\D)(\d+)/g)) {
    texel[channel] = (255 * ((pattern >>> used) % 2 ** bits)) / (2 ** bits - 1);
    used += Number(bits);
  }
  const expected = [...'RGBA'].map((channel) => expect.closeTo(texel[channel], -0.3));
  for (const format of codes) {
    const file = dds10({ format, width: 2, height: 1 }, le(used / 8, 0, pattern));
    expect((await decodeTexels(file))[1], `${format}`).toEqual(expected);
  }
});

test.each([
  ['bc1-rgba-unorm', 70, 71, 72, 'DXT1'],
  ['bc2-rgba-unorm', 73, 74, 75, 'DXT2', 'DXT3'],
  ['bc3-rgba-unorm', 76, 77, 78, 'DXT4', 'DXT5'],
  ['bc4-r-unorm', 79, 80, 'ATI1', 'BC4U'],
  ['bc4-r-snorm', 81, 'BC4S'],
  ['bc5-rg-unorm', 82, 83, 'ATI2', 'BC5U'],
  ['bc5-rg-snorm', 84, 'BC5S'],
  ['bc6h-rgb-ufloat', 94, 95],
  ['bc6h-rgb-float', 96],
  ['bc7-rgba-unorm', 97, 98, 99],
])('each code of %s', (encoding, ...codes) => {
  const files = codes.map((code) => (code > 0 ? dds10({ format: code }, ZEROS) : dds({ fourCC: code }, ZEROS)));
  expect(files.map((file) => readDdsFile(file).encoding)).toEqual(codes.map(() => encoding));
});

test.each([
  [{ width: 1, height: 8 }, 4],
  [{ width: 7, height: 1 }, 3],
  [{ width: 1, height: 1, depth: 4, caps2: VOLUME }, 3],
])('%j has room for %i mip levels', (size, most) => {
  const faultAt = (levels) => readImageHeader(dds({ fourCC: 'DXT1', levels, ...size }, ZEROS)).fault;
  expect([faultAt(most), faultAt(most + 1)]).toEqual([undefined, expect.stringContaining(`allows ${most}`)]);
});

test.each([
  [{ fourCC: 'DXT5' }, 'ag'],
  [{ fourCC: 'DXT5', flags: 5 }, undefined],
  [{ fourCC: 'DXT3' }, undefined],
  [{ fourCC: 'BC5U' }, 'gr'],
  [{ fourCC: 'BC5S' }, 'gr'],
])('as a normal map, %j has x and y in %s', (format, normalChannels) => {
  const claimsAlpha = format.flags === 5;
  expect(readImageHeader(dds(format, ZEROS))).toEqual({ isCube: false, claimsAlpha, normalChannels });
});

test.each(['palette.png', 'full.jpg', 'opaque.jng', 'bgr.bmp', 'cutout.gif', 'palette.tga'])(
  'the header of %s is sound when whole, and at fault when cut',
  (name) => {
    expect(readImageHeader(recorded(name))).toEqual({});
    expect(readImageHeader(bytes(recorded(name).subarray(0, 19))).fault).toContain('cut short');
  },
);
