import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { imageHasAlpha } from '../../../assets/image/has-alpha.ts';
import { CUBE, dds, dds10, decodeTexels, le, texels, VOLUME } from './files.ts';

const [RED, BLUE] = [0xf800, 0x001f];
/** Every row holds the indices 0, 1, 2, 3. */
const colorBlock = (first, second) => [...le(2, first, second), 0xe4, 0xe4, 0xe4, 0xe4];
const L8 = { flags: 0x20000, bits: 8, masks: [0xff, 0, 0, 0] };

describe('DXT blocks', () => {
  it('DXT1 has four colours when its end points fall', async () => {
    const file = dds({ fourCC: 'DXT1', height: 1 }, colorBlock(RED, BLUE));
    expect((await decodeTexels(file)).join(' ')).toBe('255,0,0,255 0,0,255,255 170,0,85,255 85,0,170,255');
    expect(imageHasAlpha(file)).toBe(false);
  });

  it('DXT1 has three colours and a hole when they rise', async () => {
    const file = dds({ fourCC: 'DXT1', height: 1 }, colorBlock(BLUE, RED));
    expect((await decodeTexels(file)).join(' ')).toBe('0,0,255,255 255,0,0,255 128,0,128,255 0,0,0,0');
    expect(imageHasAlpha(file)).toBe(true);
    expect(imageHasAlpha(dds({ fourCC: 'DXT1' }, le(2, BLUE, RED), [0x66, 0x99, 0x66, 0x99]))).toBe(false);
  });

  it.each(['DXT2', 'DXT3'])('%s has 4-bit alpha and always four colours', async (fourCC) => {
    const pixels = await decodeTexels(dds({ fourCC }, le(4, 0x76543210, 0xfedcba98), colorBlock(BLUE, RED)));
    expect(pixels.map((pixel) => pixel[3])).toEqual(Array.from({ length: 16 }, (_, i) => i * 17));
    expect(pixels[3]).toEqual([170, 0, 85, 51]);
  });

  it.each([
    ['DXT5', [210, 70, 190, 170, 150, 130, 110, 90]],
    ['DXT5', [50, 200, 80, 110, 140, 170, 0, 255]],
    ['DXT4', [50, 50, 50, 50, 50, 50, 0, 255]],
  ])('%s interpolates alpha to %j', async (fourCC, ramp) => {
    const file = dds({ fourCC }, ramp.slice(0, 2), le(3, 0o76543210, 0o01234567), colorBlock(RED, BLUE));
    expect((await decodeTexels(file)).map((pixel) => pixel[3])).toEqual([...ramp, ...ramp.toReversed()]);
  });

  it('stay compressed on request, down to the levels smaller than a block', async () => {
    const blocks = [1, 2, 3, 4, 5].map((n) => Array(16).fill(n));
    const image = await decodeImage(dds({ fourCC: 'DXT5', width: 8, levels: 4 }, ...blocks), { keepCompressed: true });
    expect(image.format).toBe('bc3-rgba-unorm');
    const levels = image.faces[0].map(
      ({ width, height, bytesPerRow, data }) => `${width}x${height} ${bytesPerRow} ${data.at(-1)}`,
    );
    expect(levels).toEqual(['8x4 32 2', '4x2 16 3', '2x1 16 4', '1x1 16 5']);
  });

  it.each([{ width: 3 }, { caps2: VOLUME, depth: 1 }])(
    'are decoded anyway when WebGPU would refuse %j',
    async (shape) => {
      const image = await decodeImage(dds({ fourCC: 'DXT1', ...shape }, colorBlock(RED, BLUE)), {
        keepCompressed: true,
      });
      expect(image.format).toBe('rgba8unorm');
      expect(texels(image.faces[0][0])[image.width]).toEqual([255, 0, 0, 255]);
    },
  );
});

it.each([
  ['A8R8G8B8', 0x41, 32, [0xff0000, 0xff00, 0xff, 0xff000000], 0x80102030, [16, 32, 48, 128]],
  ['X8B8G8R8', 0x40, 32, [0xff, 0xff00, 0xff0000, 0xff000000], 0x80102030, [48, 32, 16, 255]],
  ['R5G6B5', 0x40, 16, [0xf800, 0x7e0, 0x1f, 0], 0xfaa0, [255, 85, 0, 255]],
  ['A1R5G5B5', 0x41, 16, [0x7c00, 0x3e0, 0x1f, 0x8000], 0x03e0, [0, 255, 0, 0]],
  ['A4R4G4B4', 0x41, 16, [0xf00, 0xf0, 0xf, 0xf000], 0x1234, [34, 51, 68, 17]],
  ['A2B10G10R10', 0x41, 32, [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000], 0xbff00155, [85, 0, 255, 170]],
  ['G16R16', 0x40, 32, [0xffff, 0xffff0000, 0, 0], 0xaaaa5555, [85, 170, 255, 255]],
  ['L8', 0x20000, 8, [0xff, 0, 0, 0], 9, [9, 9, 9, 255]],
  ['A8L8', 0x20001, 16, [0xff, 0, 0, 0xff00], 0x4009, [9, 9, 9, 64]],
  ['A8', 0x2, 8, [0, 0, 0, 0xff], 9, [0, 0, 0, 9]],
])('reads %s', async (_name, flags, bits, masks, texel, expected) => {
  const file = dds({ width: 1, height: 1, flags, bits, masks }, le(bits / 8, texel));
  expect(await decodeTexels(file)).toEqual([expected]);
  expect(imageHasAlpha(file)).toBe(expected[3] < 255);
});

describe('layout', () => {
  const reds = (level) => texels(level).map(([red]) => red);

  it('a cube stores all the levels of one face before the next face', async () => {
    const faces = [0, 1, 2, 3, 4, 5].map((face) => [Array(4).fill(face), [10 + face]]);
    const image = await decodeImage(dds({ ...L8, width: 2, height: 2, levels: 2, caps2: CUBE }, faces.flat(2)));
    expect(image.dimension).toBe('cube');
    expect(image.faces.map((levels) => levels.map(reds))).toEqual(faces);
  });

  it('a volume halves in depth too', async () => {
    const image = await decodeImage(
      dds({ ...L8, width: 1, height: 1, depth: 4, levels: 3, caps2: VOLUME }, [1, 2, 3, 4, 5, 6, 7]),
    );
    expect(image).toMatchObject({ dimension: '3d', depth: 4 });
    expect(image.faces[0].map(reds)).toEqual([[1, 2, 3, 4], [5, 6], [7]]);
  });

  it('each slice of a compressed volume has its own blocks', async () => {
    const shape = { fourCC: 'DXT1', width: 1, height: 1, depth: 2, caps2: VOLUME };
    expect((await decodeTexels(dds(shape, colorBlock(RED, 0), colorBlock(BLUE, 0)))).join(' ')).toBe(
      '255,0,0,255 0,0,255,255',
    );
  });
});

it.each([
  ['"UYVY", is not supported', { fourCC: 'UYVY' }],
  ['"?[2J", is not supported', { fourCC: '\x1b[2J' }],
  ['D3DFORMAT 113', { fourCC: 'q\0\0\0' }],
  ['six square faces', { ...L8, caps2: 0x600 }],
  ['claims 4 mip levels where its size allows 3', { ...L8, levels: 4 }],
  ['0x5 is no channel mask', { ...L8, masks: [5, 0, 0, 0] }],
  ['0xff00 is no channel mask', { ...L8, masks: [0xff00, 0, 0, 0] }],
  ['148 bytes are needed and there are 144', { ...L8, levels: 2 }],
])('reports: %s', async (message, header) => {
  await expect(decodeImage(dds(header, Array(16).fill(0)))).rejects.toThrow(message);
});

describe('later forms', () => {
  const ramp = (value) => [value, value, 0, 0, 0, 0, 0, 0];
  it.each([
    ['ATI1', dds({ fourCC: 'ATI1' }, ramp(9)), [9, 0, 0, 255]],
    ['ATI2', dds({ fourCC: 'ATI2' }, ramp(9), ramp(7)), [9, 7, 0, 255]],
    ['BC5S', dds({ fourCC: 'BC5S' }, ramp(0x80), ramp(0x7f)), [0, 255, 0, 255]],
    ['R8G8B8A8_UNORM_SRGB', dds10({ format: 29, width: 1, height: 1 }, [1, 2, 3, 4]), [1, 2, 3, 4]],
    ['B8G8R8X8_UNORM', dds10({ format: 88, width: 1, height: 1 }, [1, 2, 3, 4]), [3, 2, 1, 255]],
    ['R8G8_UNORM', dds10({ format: 49, width: 1, height: 1 }, [1, 2]), [1, 2, 0, 255]],
    [
      "Pillow's L",
      dds({ ...L8, width: 1, height: 1, masks: [0xff000000, 0xff000000, 0xff000000, 0] }, [77]),
      [77, 77, 77, 255],
    ],
    [
      "Pillow's LA",
      dds({ flags: 0x20001, bits: 16, width: 1, height: 1, masks: [0xff, 0xff, 0xff, 0xff000000] }, [77, 9]),
      [77, 77, 77, 9],
    ],
  ])('%s', async (_, file, texel) => {
    expect((await decodeTexels(file))[0]).toEqual(texel);
    expect(imageHasAlpha(file)).toBe(texel[3] < 255);
  });

  it('a DX10 header gives cube maps and volumes', async () => {
    const cube = await decodeImage(dds10({ format: 61, width: 1, height: 1, cube: true }, [0, 1, 2, 3, 4, 5]));
    expect(cube.faces.map(([{ data }]) => data[0])).toEqual([0, 1, 2, 3, 4, 5]);
    const volume = await decodeImage(dds10({ format: 61, width: 1, height: 1, depth: 2, dimension: 4 }, [7, 8]));
    expect([volume.dimension, texels(volume.faces[0][0]).map(([red]) => red)]).toEqual(['3d', [7, 8]]);
  });

  it.each([
    ['DXGI_FORMAT 10, is not supported', { format: 10 }],
    ['an array of 2 textures', { format: 98, arraySize: 2 }],
  ])('reports: %s', async (message, header) => {
    await expect(decodeImage(dds10(header, Array(256).fill(0)))).rejects.toThrow(message);
  });
});
