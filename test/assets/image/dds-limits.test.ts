import { expect, test } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { imageHasAlpha } from '../../../assets/image/has-alpha.ts';
import { readImageHeader } from '../../../assets/image/header.ts';
import { CUBE, dds, dds10, VOLUME } from './files.ts';

const ZEROS = new Uint8Array(4096);
const L8 = { flags: 0x20000, bits: 8, masks: [0xff, 0, 0, 0] };

// WebGPU takes blocks only for a size that is a multiple of 4; signed and float blocks would reach a shader in another range.
test.each([
  [{ format: 80 }, 'bc4-r-unorm'],
  [{ format: 83 }, 'bc5-rg-unorm'],
  [{ format: 98, cube: true }, 'bc7-rgba-unorm'],
  [{ format: 98, height: 6 }, 'rgba8unorm'],
  [{ format: 98, width: 6 }, 'rgba8unorm'],
  [{ format: 81 }, 'rgba8unorm'],
  [{ format: 84 }, 'rgba8unorm'],
  [{ format: 95 }, 'rgba8unorm'],
])('for a device that takes blocks, %j is %s', async (header, format) => {
  expect((await decodeImage(dds10(header, ZEROS), { keepCompressed: true })).format).toBe(format);
});

test.each([
  ['DDSD_MIPMAPCOUNT', 0x21007, 0x1000, 3, 3],
  ['DDSCAPS_MIPMAP', 0x1007, 0x401000, 3, 3],
  ['neither flag', 0x1007, 0x1000, 3, 1],
  ['a count of 0', 0x21007, 0x401000, 0, 1],
])('the count of mip levels, with %s', async (_, flags, caps, levels, expected) => {
  const file = dds({ ...L8, levels }, ZEROS);
  file.writeUInt32LE(flags, 8);
  file.writeUInt32LE(caps, 108);
  expect((await decodeImage(file)).faces[0]).toHaveLength(expected);
});

test.each([
  [{ ...L8, caps2: CUBE, height: 2 }, 'six square faces'],
  [{ ...L8, caps2: CUBE & ~0x8000 }, 'six square faces'],
  [{ ...L8, caps2: CUBE, width: 4096, height: 4096 }, 'texels in all'],
  [{ ...L8, caps2: VOLUME, width: 2049, height: 1, depth: 1 }, 'limit of 2048'],
  [{ ...L8, bits: 12 }, 'texels of 12 bits'],
  [{ ...L8, flags: 0x80000 }, 'signed bump'],
  [{ ...L8, masks: [0, 0, 0, 0xff] }, 'masks are zero'],
  [{ ...L8, masks: [0x100, 0, 0, 0] }, 'no channel mask'],
])('the header %j is at fault: %s', (header, fault) => {
  expect(readImageHeader(dds(header, ZEROS)).fault).toContain(fault);
});

test.each([
  [{ ...L8, width: 2049, height: 1 }, false, false],
  [{ ...L8, caps2: VOLUME, depth: 2 }, false, false],
  [{ fourCC: 'DXT1', caps2: CUBE }, true, false],
  [{ fourCC: 'DXT1', flags: 5 }, false, true],
  [{ flags: 0x41, bits: 16, masks: [0xf00, 0xf0, 0xf, 0xf000] }, false, true],
])('%j is a cube: %s, and claims alpha: %s', (header, isCube, claimsAlpha) => {
  expect(readImageHeader(dds(header, ZEROS))).toEqual({ isCube, claimsAlpha });
});

test('BC2, BC3 and BC7 store alpha, and BC6H does not', () => {
  expect([74, 77, 98, 95].map((format) => imageHasAlpha(dds10({ format }, ZEROS)))).toEqual([true, true, true, false]);
});
