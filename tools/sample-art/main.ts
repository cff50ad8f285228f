// Paints the sample game's textures: `npm run sample-art`, or `npm run sample-art -- fern moss` for only those.

import { writeFile } from 'node:fs/promises';
import { encode } from 'fast-png';
import { EFFECTS } from './effects.ts';
import { rasterize } from './paint.ts';
import { SHORE } from './shore.ts';
import { SKY } from './sky.ts';
import { WATER } from './water.ts';

const DATA = new URL('../../samples/tidepool/data/', import.meta.url);
const FOLDERS = { sky: SKY, shore: SHORE, effects: EFFECTS, water: WATER };

const wanted = process.argv.slice(2);
const unknown = wanted.filter((name) => !Object.values(FOLDERS).some((textures) => Object.hasOwn(textures, name)));
if (unknown.length > 0) throw new Error(`no such texture: ${unknown.join(', ')}`);

for (const [folder, textures] of Object.entries(FOLDERS)) {
  for (const [name, texture] of Object.entries(textures)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const png = encode({ width: texture.size, height: texture.size, ...rasterize(texture) }, { zlib: { level: 9 } });
    await writeFile(new URL(`${folder}/${name}.png`, DATA), png);
    console.log(`${folder}/${name}.png  ${png.length} bytes`);
  }
}
