import { expect, test } from 'vitest';
import { flatImage } from '../../../assets/image/image.ts';
import { withMipmaps } from '../../../gfx/core/texture/mipmaps.ts';
import { paint } from '../../../gfx/core/texture/paint.ts';
import { fogTable, SPECIAL_IMAGES } from '../../../gfx/core/texture/special-images.ts';
import { texels } from '../../assets/image/files.ts';

// The engine's filter is (a + b + c + d + 2) / 4, and (a + b + 1) / 2 on a single row or column.
test.each([
  ['a half rounds up', 2, [0, 0, 1, 1], [[1]]],
  ['a quarter rounds down', 2, [0, 0, 0, 1], [[0]]],
  ['each level comes from the one before', 4, [0, 8, 16, 32, 64, 128, 200, 252], [[50, 125], [88]]],
  ['one column', 1, [10, 20, 40, 81], [[15, 61], [38]]],
  ['an odd row and column are dropped', 3, [4, 8, 255, 12, 16, 255, 255, 255, 255], [[10]]],
  ['four squares', 4, [1, 1, 2, 2, 1, 1, 2, 2, 4, 4, 9, 9, 4, 4, 9, 9], [[1, 2, 4, 9], [4]]],
])('mip maps: %s', (_, width, greys, expected) => {
  const rgba = (values) => values.map((value) => Array(4).fill(value));
  const image = flatImage(width, greys.length / width, Uint8Array.from(rgba(greys).flat()));
  expect(withMipmaps(image).faces[0].slice(1).map(texels)).toEqual(expected.map(rgba));
});

test('a painted cube map has the faces of Direct3D and WebGPU', () => {
  const { faces } = paint('cube', 2, (direction) => direction.map((axis) => 100 + 10 * axis));
  const topRight = faces.map(([level]) =>
    texels(level)[1]
      .slice(0, 3)
      .map((value) => (value - 100) / 10),
  );
  expect(topRight).toEqual([
    [1, 0.5, -0.5],
    [-1, 0.5, 0.5],
    [0.5, 1, -0.5],
    [0.5, -1, 0.5],
    [0.5, 0.5, 1],
    [-0.5, 0.5, -1],
  ]);
});

test('the fog table thickens as 1 - (1 - d)² from its start, with the far distance at the left', () => {
  const fog = { color: [1, 0.2, 0], start: 32, end: 64 };
  const row = texels(fogTable(fog, false).faces[0][0]).slice(0, 64);
  const thickness = (x) => (x < 32 ? Math.floor(255 * (1 - ((x + 0.5) / 32) ** 2)) : 0);
  expect(row).toEqual(row.map((_, x) => [255, 51, 0, thickness(x)]));
  expect(texels(fogTable(fog, true).faces[0][0])[16]).toEqual([0, 0, 0, thickness(16)]);
});

test('a light’s volume has 16 texels a side and fades as 1 − d²', () => {
  const volume = texels(SPECIAL_IMAGES.get('$dynamiclight')('3d').faces[0][0]);
  const at = (x, y, z) => volume[(z * 16 + y) * 16 + x][0];
  const [middle, face] = [3 * 0.25, 2 * 0.25 + 7.5 ** 2].map((squared) => Math.floor(255 * (1 - squared / 64)));
  expect([at(8, 8, 8), at(0, 8, 8), at(8, 15, 8), at(0, 0, 0)]).toEqual([middle, face, face, 0]);
});
