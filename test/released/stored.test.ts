// What users stored with a release opens whole.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { testDevice } from '../support/gpu.ts';
import { readTree, scratchFolder, writeTree } from '../support/scratch.ts';
import { ownPrograms, RELEASED_GAMES } from './games.ts';
import { copyOf, installToday, withoutShaders } from './installation.ts';
import { drawPort, settingsOf, TILE } from './stored.ts';

/** In 255ths, for the rounding of different GPUs. */
const TOLERANCE = 2;

async function port(...args) {
  const { status, stdout } = (await installToday()).run(['port', ...args, '--format', 'json']);
  return { status, ...JSON.parse(stdout) };
}

describe.each(RELEASED_GAMES)('$title', ({ game, recorded }) => {
  const read = (name) => JSON.parse(readFileSync(join(recorded, name), 'utf8'));

  test('the runtime draws the port folder as the release did', async () => {
    const { labels, pixels, diagnostics } = await drawPort(
      await installToday(),
      await testDevice(),
      join(recorded, 'port'),
    );
    expect({ labels, diagnostics }).toEqual({ labels: read('drawn.json'), diagnostics: [] });
    const expected = decode(readFileSync(join(recorded, 'drawn.png'))).data;
    const wrong = [...pixels.keys()].filter((i) => !(Math.abs(pixels[i] - expected[i]) <= TOLERANCE));
    expect([...new Set(wrong.map((i) => labels[Math.floor(i / (TILE * TILE * 4))]))]).toEqual([]);
  });

  test.each(['wgsl', 'glsl'])('a port to %s takes the folder over, and removes only what is stale', async (target) => {
    const [old, fresh] = [copyOf(join(recorded, 'port')), scratchFolder()];
    for (const folder of [old, fresh]) writeTree(folder, { 'wgsl/mine.wgsl': 'A file of the user.' });
    const expected = await port(game, '-o', fresh, '-t', target);
    expect(await port(game, '-o', old, '-t', target)).toMatchObject({ status: 0, diagnostics: expected.diagnostics });
    expect(readTree(old)).toEqual(readTree(fresh));
  });

  test('the game ports from the pack without its shader sources', async () => {
    const output = scratchFolder();
    const result = await port(withoutShaders(game), '-o', output, '--force-load-csf', join(recorded, 'shaders.pack'));
    expect(result).toMatchObject({ status: 0, dialect: read('settings.json').dialect });
    const [files, released] = [readTree(output), readTree(join(recorded, 'port'))];
    expect(ownPrograms((path) => files[path])).toEqual(ownPrograms((path) => released[path]));
    const { labels, diagnostics } = await drawPort(await installToday(), await testDevice(), output);
    expect({ labels, diagnostics }).toEqual({ labels: read('drawn.json'), diagnostics: [] });
  });

  test('the config gives the same settings', async () => {
    expect(settingsOf(await installToday(), game)).toMatchObject(read('settings.json'));
  });
});
