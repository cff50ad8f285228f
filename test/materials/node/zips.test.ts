import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { findGame } from '../../../materials/node/find-game.ts';
import { lintPaths } from '../../../materials/node/lint/lint-paths.ts';
import { openGame } from '../../../materials/node/open-game.ts';
import { portToFolder } from '../../../materials/node/port-to-folder.ts';
import { watchPort } from '../../../materials/node/watch.ts';
import { LiveGame } from '../../../preview/server/live-game.ts';
import { material, zipOf } from '../../assets/zip/zips.ts';
import { SAMPLE_FILES } from '../../support/sample.ts';
import { readTree, scratchFolder } from '../../support/scratch.ts';

const PNG = Object.entries(SAMPLE_FILES).find(([path]) => path.endsWith('.png'))[1];
const MAIN = `setModPaths("game");
for (%f = findFirstFile("*/materials.cs"); %f !$= ""; %f = findNextFile("*/materials.cs")) exec(%f);`;
const pack = (name, texture = 'floor') => ({
  'materials.cs': material(name, `baseTex[0] = "./${texture}";`),
  'floor.png': PNG,
});
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, data]) => [`${folder}/${path}`, data]));

/** Each gives the path to open, and the zip that holds `files` with its place. */
const LAYOUTS = {
  'inside a game': (files) => ['.', 'game/pack.zip', zipOf(files)],
  'as the game': (files) => [
    'demo.zip',
    'demo.zip',
    zipOf(under('Demo 1.0', { 'main.cs': MAIN, ...under('game/pack', files) })),
  ],
};

describe.each(Object.entries(LAYOUTS))('a zip %s', (_, layout) => {
  function setUp(files) {
    const [path, zipPath, zip] = layout(files);
    const folder = scratchFolder({ [zipPath]: zip, ...(path === '.' && { 'main.cs': MAIN }) });
    const replace = (others) => writeFileSync(join(folder, zipPath), layout(others)[2]);
    return {
      path: join(folder, path),
      replace,
      output: scratchFolder(),
      options: { targets: ['wgsl'], cacheDir: scratchFolder() },
    };
  }

  test('is ported, and a change in it is noticed by the next run', async () => {
    const { path, replace, output, options } = setUp(pack('First'));
    const first = await portToFolder(path, output, options);
    expect([first.outcomes, first.diagnostics]).toMatchObject([[{ name: 'First', status: 'ported' }], []]);
    expect(readTree(output)['textures/game/pack/floor.png']).toEqual(Buffer.from(PNG));
    const onProgress = vi.fn();
    await portToFolder(path, output, { ...options, onProgress });
    expect(onProgress).not.toHaveBeenCalled();
    replace(pack('Other'));
    expect((await portToFolder(path, output, options)).outcomes).toMatchObject([{ name: 'Other' }]);
  });

  test('is watched', async () => {
    const { path, replace, output, options } = setUp(pack('First'));
    const seen = [];
    const watcher = await watchPort(path, output, options, {
      onPort: ({ outcomes }) => seen.push(outcomes[0]?.name),
      onError() {},
    });
    replace(pack('Other'));
    await vi.waitFor(() => expect(seen.at(-1)).toBe('Other'), 20_000).finally(() => watcher.close());
  });

  test('is linted, but not fixed', async () => {
    const { path } = setUp(pack('First', 'FLOOR'));
    const { diagnostics, changes } = await lintPaths([path], { fix: 'safe', cache: false });
    expect(changes).toEqual([]);
    expect(diagnostics).toMatchObject([{ rule: 'path-case', file: 'game/pack/materials.cs' }, { rule: 'fix-in-zip' }]);
    expect(diagnostics[0].fix).toBeUndefined();
  });

  test('is served to the preview, also after a change', async () => {
    const { path, replace } = setUp(pack('First'));
    const live = await LiveGame.open(findGame(path), {}, { onChange() {}, onError() {} });
    const fileNamed = (name) =>
      JSON.parse(String(live.read('game.json'))).files.find((file) => file.path === `game/pack/${name}`);
    try {
      const { url } = fileNamed('floor.png');
      expect(Buffer.from(live.read(url.split('?')[0]))).toEqual(Buffer.from(PNG));
      replace(pack('Other'));
      await vi.waitFor(() => expect(fileNamed('materials.cs').text).toContain('Other'), 20_000);
      expect(fileNamed('floor.png').url).not.toBe(url);
    } finally {
      await live.close();
    }
  });
});

test.each([
  ['a folder that holds only the zip of a game', { 'g.zip': zipOf({ 'main.cs': '' }) }, '.', /root instead: .*g\.zip/],
  ['a zip that is part of a game', { 'main.cs': '', 'a/p.zip': zipOf(pack('A')) }, 'a/p.zip', /a part of a game/],
  [
    'a zip of two games',
    { 'g.zip': zipOf({ 'a/main.cs': '', 'a/shaders/x': '', 'b/main.cs': '', 'b/shaders/x': '' }) },
    'g.zip',
    /only the one in a is read/,
  ],
])('%s gets a warning', (_, files, path, text) => {
  const [{ message, hint }] = openGame(join(scratchFolder(files), path), { cache: false }).diagnostics;
  expect(`${message} ${hint}`).toMatch(text);
});
