// npm run pictures -- [tgea] [t3d] [--sets a,b] [--only regex] [--save folder]
// Draws the pictures that the engines drew, lists those that differ, and prints the figures of each set.

import { parseArgs } from 'node:util';
import { encode } from 'fast-png';
import { openDawn } from '../../gfx/node/dawn.ts';
import { writeTree } from '../support/scratch.ts';
import { ENGINE_NAMES, openSet } from './compare.ts';
import { setsOf } from './scene.ts';

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({ allowPositionals: true, options: { sets: text, only: text, save: text } });
const sets = ENGINE_NAMES.filter((engine) => positionals.length === 0 || positionals.includes(engine))
  .flatMap(setsOf)
  .filter(({ name }) => values.sets?.split(',').includes(name) ?? true)
  .map((set) => ({ ...set, pictures: set.pictures.filter(({ name }) => name.match(values.only ?? '')) }))
  .filter(({ pictures }) => pictures.length > 0);
if (sets.length === 0) {
  const known = ENGINE_NAMES.map((engine) => `${engine} (${setsOf(engine).map(({ name }) => name)})`);
  console.error(`No picture matches. The engines and their sets are ${known.join(' and ')}.`);
  process.exit(2);
}

const { device, close } = await openDawn();
const figures = [];
for (const set of sets) {
  const label = `${set.engine}/${set.name}`;
  const opened = await openSet(set, device);
  let passed = 0;
  for (const picture of set.pictures) {
    const { pixels, passes, summary } = await opened.compare(picture);
    if (passes) passed++;
    else console.log(`${label} ${picture.name}: ${summary}`);
    if (!values.save) continue;
    const [width, data] = [set.scene.size, pixels.filter((_, i) => i % 4 < 3)];
    writeTree(values.save, { [`${label}/${picture.name}.png`]: encode({ width, height: width, channels: 3, data }) });
  }
  opened.close();
  figures.push(`${label}: ${passed} of ${set.pictures.length} pass`);
}
console.log(figures.join('\n'));
close();
