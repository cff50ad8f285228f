import { renameSync, rmSync, statSync, truncateSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fingerprintSources } from '../../../materials/node/fingerprint.ts';
import { portToFolder } from '../../../materials/node/index.ts';
import { readTree, scratchFolder, writeTree } from '../../support/scratch.ts';
import { SMALL_GAME, smallGameWith } from '../../support/small-game.ts';
import { tinyImage } from '../../support/tiny-image.ts';

const FEATURE = {
  'retorque.config.json': '{ "features": { "dim": { "template": "dim.hbs" } } }',
  'dim.hbs': '{{#if pixel}}color.rgb *= 0.5;{{/if}}',
};
const GAME = smallGameWith('Rock.dim = true;', FEATURE);

function setUp(files = GAME) {
  const [game, output, cacheDir] = [scratchFolder(files), scratchFolder(), scratchFolder()];
  const run = async (options = {}) => {
    // Only a run that loads the game reports progress.
    let wasReplayed = true;
    const onProgress = () => {
      wasReplayed = false;
    };
    const result = await portToFolder(game, output, { targets: ['wgsl'], cacheDir, onProgress, ...options });
    return { ...result, wasReplayed };
  };
  const expectSameAsUncached = async (options = {}) => {
    const fresh = scratchFolder();
    await portToFolder(game, fresh, { targets: ['wgsl'], cache: false, ...options });
    expect(readTree(output)).toEqual(readTree(fresh));
  };
  return { game, output, cacheDir, run, expectSameAsUncached };
}

/** Makes every file look old enough for its times to be trusted. */
function letFilesSettle() {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
}

afterEach(() => vi.useRealTimers());

test('cached and uncached output are the same bytes, in any folder and for binary targets', async () => {
  const targets = ['wgsl', 'glsl', 'hlsl', 'spirv'];
  const first = setUp();
  expect((await first.run({ targets })).cache).toEqual({ hits: 0, misses: 3 });
  const elsewhere = setUp();
  expect((await elsewhere.run({ targets, cacheDir: first.cacheDir })).cache).toEqual({ hits: 3, misses: 0 });
  await elsewhere.expectSameAsUncached({ targets });
  expect(readTree(elsewhere.output)).toEqual(readTree(first.output));
});

test('with nothing changed the game is not loaded, and the diagnostics are still given', async () => {
  const { game, run } = setUp(smallGameWith('new Material(Lost) { baseTex[0] = "gone"; };'));
  const { diagnostics, outcomes } = await run();
  expect(diagnostics).toMatchObject([{ rule: 'missing-file' }]);
  const repeated = { wasReplayed: true, diagnostics, outcomes, cache: { hits: 3, misses: 0 }, files: { written: [] } };
  expect(await run()).toMatchObject(repeated);
  writeTree(game, { 'tint.h': GAME['tint.h'] });
  expect(await run()).toMatchObject(repeated);
});

describe.each([
  ['fresh', () => {}],
  ['settled', letFilesSettle],
])('among %s files, no change goes unnoticed', (_, age) => {
  const write = (files) => (paths) => writeTree(paths.game, files);
  const editKeepingSizeAndTime = ({ game }) => {
    utimesSync(join(game, 'tint.h'), 1000, 1000);
    return () => {
      writeTree(game, { 'tint.h': GAME['tint.h'].replace('0.25', '0.75') });
      utimesSync(join(game, 'tint.h'), 1000, 1000);
    };
  };

  test.each([
    ['an include of one program', write({ 'tint.h': '#define TINT 0.5' }), 1],
    ['an include of two', write({ 'shaders/common.h': '#define TILING 4.0' }), 2],
    ['a new file that shadows an include', write({ 'shaders/water/TINT.H': '#define TINT 0.125' }), 1],
    ['a template', write({ 'dim.hbs': FEATURE['dim.hbs'].replace('0.5', '0.7') }), 1],
    ['a script', write({ 'data/materials.cs': `${GAME['data/materials.cs']} Rock.doubleSided = true;` }), 0],
    ['a new script', write({ 'more/materials.cs': 'new Material(More) {};' }), 0],
    ['a texture', write({ 'data/rock.png': tinyImage('other bytes') }), 0],
    ['a new texture that is found first', write({ 'data/rock.dds': tinyImage('other bytes') }), 0],
    ['the config', write({ 'retorque.config.json': '{}' }), 1],
    ['a removed shader', ({ game }) => rmSync(join(game, 'shaders/lavaP.hlsl')), 0],
    ['a renamed folder', ({ game }) => renameSync(join(game, 'data'), join(game, 'art')), 0],
    ['a removed output', ({ output }) => rmSync(join(output, 'wgsl/LavaShader.wgsl')), 0],
  ])('%s', async (_, change, misses) => {
    const paths = setUp();
    await paths.run();
    age();
    expect((await paths.run()).wasReplayed).toBe(true);
    change(paths);
    const result = await paths.run();
    expect(result).toMatchObject({ wasReplayed: false, cache: { misses } });
    expect(result.files.written).not.toEqual([]);
    await paths.expectSameAsUncached();
  });

  test('an edit that keeps the size and the time of modification', async () => {
    const paths = setUp();
    const edit = editKeepingSizeAndTime(paths);
    age();
    await paths.run();
    edit();
    expect((await paths.run()).files.written).toEqual(['wgsl/WaterShader.wgsl']);
  });
});

test.each([[{ targets: ['glsl'] }], [{ defines: { A: '1' } }], [{ dialect: 'tgea1.7' }], [{ variants: ['interior'] }]])(
  'other options give another port, and the first comes back: %j',
  async (options) => {
    const { run, expectSameAsUncached } = setUp();
    await run();
    expect((await run(options)).cache.misses).toBeGreaterThan(0);
    await expectSameAsUncached(options);
    expect((await run()).cache.misses).toBe(0);
    await expectSameAsUncached();
  },
);

test('truncated entries are rebuilt', async () => {
  const { cacheDir, run, expectSameAsUncached } = setUp();
  await run();
  for (const name of Object.keys(readTree(cacheDir))) {
    truncateSync(join(cacheDir, name), statSync(join(cacheDir, name)).size >> 1);
  }
  expect((await run()).cache).toEqual({ hits: 0, misses: 3 });
  await expectSameAsUncached();
  expect((await run()).wasReplayed).toBe(true);
});

test('a cache that cannot be written costs only speed, and no cache means none is written', async () => {
  const { cacheDir, run, expectSameAsUncached } = setUp();
  expect((await run({ cacheDir: join(scratchFolder({ file: '' }), 'file') })).diagnostics).toEqual([]);
  await expectSameAsUncached();
  await run({ cache: false });
  expect(readTree(cacheDir)).toEqual({});
});

test("an output folder inside the game is not read as part of it, and the game's own folders are refused", async () => {
  const game = scratchFolder(SMALL_GAME);
  await portToFolder(game, join(game, 'out'), { targets: ['wgsl'] });
  writeTree(game, { 'out/materials.cs': 'new Material(Stray) {};' });
  expect((await portToFolder(game, join(game, 'out'), { targets: ['wgsl'] })).outcomes).toHaveLength(4);
  for (const output of [game, join(game, 'shaders')]) {
    await expect(portToFolder(game, output)).rejects.toThrow(/holds files of the game/);
  }
});

test("the compiler's version changes with its code, its templates and its dependencies", () => {
  const files = {
    'package.json': '{}',
    'shadergen/a.ts': '',
    'shadergen/b.hbs': '',
    'gfx/c.ts': '',
    'materials/d.ts': '',
    'assets/e.ts': '',
    'preview/f.tsx': '',
    'cli/g.ts': '',
  };
  const edited = Object.keys(files).map((path) => fingerprintSources(scratchFolder({ ...files, [path]: ' ' })));
  const original = fingerprintSources(scratchFolder(files));
  expect(new Set([original, ...edited]).size).toBe(9);
  expect(fingerprintSources(scratchFolder(files))).toBe(original);
});
