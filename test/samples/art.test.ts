import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../assets/image/decode.ts';
import { EFFECTS } from '../../tools/sample-art/effects.ts';
import { paintTexel } from '../../tools/sample-art/paint.ts';
import { SHORE } from '../../tools/sample-art/shore.ts';
import { SKY } from '../../tools/sample-art/sky.ts';
import { WATER } from '../../tools/sample-art/water.ts';

const read = (path) => readFileSync(new URL(`../../samples/tidepool/data/${path}`, import.meta.url));
const load = async (name) => (await decodeImage(read(`${name}.png`))).faces[0][0];
const texel = ({ width, data }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];

const TEXTURES = Object.entries({ sky: SKY, shore: SHORE, effects: EFFECTS, water: WATER }).flatMap(([folder, set]) =>
  Object.entries(set).map(([name, texture]) => [`${folder}/${name}`, texture]),
);

it.each(TEXTURES)('%s is what its painter paints, at a scatter of texels', async (name, texture) => {
  const level = await load(name);
  expect(level.width).toBe(texture.size);
  for (let x = 0; x < texture.size; x++) {
    const y = (x * 37) % texture.size;
    expect(texel(level, x, y)).toEqual([...paintTexel(texture, x, y), 255].slice(0, 4));
  }
});

describe('the sky, looked up as Direct3D does', async () => {
  const names = [...`${read('sky/materials.cs')}`.matchAll(/cubeFace\[\d\] = "\.\/(\w+)"/g)].map((match) => match[1]);
  const faces = await Promise.all(names.map((name) => load(`sky/${name}`)));

  function lookUp(direction) {
    const [x, y, z] = direction;
    const major = Math.max(...direction.map(Math.abs));
    const face = [x, -x, y, -y, z, -z].indexOf(major);
    const [s, t] = [
      [-z, -y],
      [z, -y],
      [x, z],
      [x, -z],
      [x, -y],
      [-x, -y],
    ][face];
    const toTexel = (coordinate) => Math.floor(((coordinate / major + 1) / 2) * faces[face].width);
    return texel(faces[face], toTexel(s), toTexel(t));
  }

  it('has no seam along any of the twelve edges', () => {
    for (const axis of [0, 1, 2]) {
      for (const [a, b] of [
        [1, 1],
        [1, -1],
        [-1, 1],
        [-1, -1],
      ]) {
        const turn = (vector) => vector.map((_, i) => vector[(i + axis) % 3]);
        let total = 0;
        for (let step = -49; step <= 50; step++) {
          const along = step / 51;
          const [near, far] = [lookUp(turn([along, a, b * 0.999])), lookUp(turn([along, a * 0.999, b]))];
          total += Math.max(...near.map((value, i) => Math.abs(value - far[i])));
        }
        expect(total / 100).toBeLessThan(4);
      }
    }
  });

  it('has the bright sky toward +Z and the dark sea toward -Z', () => {
    for (const [x, y] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
      [0, 0],
    ]) {
      expect(lookUp([x, y, 0.8])[2]).toBeGreaterThan(lookUp([x, y, -0.8])[2] + 30);
    }
  });
});
