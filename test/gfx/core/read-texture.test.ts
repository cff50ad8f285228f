import { expect, test } from 'vitest';
import { Reporter } from '../../../gfx/core/errors.ts';
import { decodeTexture, readCube } from '../../../gfx/core/texture/read-texture.ts';
import { CUBE, dds, texels, tga } from '../../assets/image/files.ts';

const RAMP = Array.from({ length: 255 }, (_, i) => i + 1);
const grey = (width, height, more = {}) =>
  dds({ flags: 0x20000, bits: 8, masks: [255, 0, 0, 0], width, height, ...more }, RAMP);
const bitmap = (width, height) => tga({ type: 3, bits: 8, width, height }, RAMP);
const reds = (level) => texels(level).map(([red]) => red);

async function cubeOf(...files) {
  const messages = [];
  const reporter = new Reporter(({ message }) => messages.push(message));
  const cube = await readCube([...'012345'], (path) => files[path] ?? files[0], { mipmapsCubeFaces: true }, reporter);
  return { ...cube, messages };
}

test.each([
  ['a tall bitmap', bitmap(2, 8), 4],
  ['a bitmap of an odd height', bitmap(4, 3), 1],
  ['a DDS file of one level', grey(4, 4), 1],
  ['a DDS cube of an odd side', grey(3, 3, { caps2: CUBE, levels: 2 }), 2],
])('the mip levels of %s', async (_, file, levels) => {
  expect((await decodeTexture(file, {})).faces[0]).toHaveLength(levels);
});

test('a cube has the levels that all its faces bring', async () => {
  const { faces } = await cubeOf(grey(4, 4, { levels: 3 }), grey(4, 4, { levels: 2 }));
  expect(faces[0].slice(1).map(reds)).toEqual([[17, 18, 19, 20]]);
});

test.each([
  ['a face has none', [grey(2, 2, { levels: 2 }), grey(2, 2)], (1 + 2 + 3 + 4 + 2) >> 2],
  ['its side is no power of two', [grey(3, 3, { levels: 2 })], (1 + 2 + 4 + 5 + 2) >> 2],
])("a cube's levels are made if %s", async (_, files, mean) => {
  expect(reds((await cubeOf(...files)).faces[0][1])).toEqual([mean]);
});

test("the first face's width is the side, and a face that differs either way is named", async () => {
  const square = grey(2, 2);
  const { faces, messages } = await cubeOf(grey(2, 1), grey(1, 2), square, square, square, square);
  expect(faces.slice(0, 2).map(([top]) => reds(top).join(''))).toEqual(['1200', '1020']);
  expect(messages).toEqual([expect.stringContaining("'0' is 2×1"), expect.stringContaining("'1' is 1×2")]);
});

test.each([5, 7])('a cube of %i faces is refused', async (count) => {
  await expect(readCube(Array(count).fill('a'))).rejects.toThrow(`not ${count}`);
});
