// What the engines were given to draw: `recorded/<engine>/` holds a game, a scene and a folder of pictures for each set.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const radians = (degrees) => (degrees * Math.PI) / 180;

/** Each run of an engine, with the settings that port the game for it and the pictures that it drew. */
export function setsOf(engine) {
  const folder = fileURLToPath(new URL(`recorded/${engine}`, import.meta.url));
  const scene = JSON.parse(readFileSync(join(folder, 'scene.json'), 'utf8'));
  return Object.entries(scene.sets).map(([name, settings]) => ({
    engine,
    name,
    settings,
    scene,
    gameFolder: join(folder, 'game'),
    pictures: scene.pictures
      .map((picture) => ({ ...picture, file: join(folder, name, `${picture.name}.png`) }))
      .filter(({ file }) => existsSync(file)),
  }));
}

/** Scaled, then turned about +Z, then moved. */
export function transformOf({ rotation = 0, scale: [x, y, z] = [1, 1, 1], position }, scene) {
  const [cos, sin, at] = [Math.cos(radians(rotation)), Math.sin(radians(rotation)), position ?? scene.position];
  return [cos * x, -sin * y, 0, at[0], sin * x, cos * y, 0, at[1], 0, 0, z, at[2], 0, 0, 0, 1];
}
