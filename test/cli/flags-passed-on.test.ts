// Each flag must reach the library, which is a stand-in here.
import { afterEach, expect, test, vi } from 'vitest';
import * as pack from '../../cli/commands/cache-pack.ts';
import * as lint from '../../cli/commands/lint.ts';
import * as port from '../../cli/commands/port.ts';
import * as render from '../../cli/commands/render.ts';
import { gameOptions } from '../../cli/game-options.ts';
import { colorsFor } from '../../cli/report/terminal.ts';
import * as library from '../../materials/node/api/commands.ts';

vi.mock('../../materials/node/api/commands.ts');
afterEach(() => vi.resetAllMocks());

const invoke = ({ run }, options) =>
  run({
    args: ['game'],
    options: { format: 'json', output: 'out', ...options },
    colors: colorsFor({}, {}),
    progress: {},
  });
const ENGINE = { dialect: 't3d', dialectReason: 'so', engineVersion: '3.8', engineVersionReason: 'thus' };

test('the flags of the engine, the encoding and the cache keep their values', () => {
  const flags = {
    engineVersion: '3.8',
    lighting: 'basic',
    encoding: 'gbk',
    cache: false,
    cacheDir: 'c',
    forceLoadCsf: 'p',
  };
  expect(gameOptions({ ...flags, target: ['msl'] })).toEqual({ ...flags, targets: ['msl'] });
});

test("port hands on the fields of the game's C++, and --validate", async () => {
  library.readEngineFields.mockImplementation(async (folder) => `fields of ${folder}`);
  library.portToFolder.mockResolvedValue({ files: { written: [], unchanged: 0 } });
  await invoke(port, { engineSource: 'src', validate: true });
  expect(library.portToFolder.mock.lastCall).toMatchObject([
    'game',
    'out',
    { engineFields: 'fields of src', validate: true },
  ]);
});

test('render hands on its view, and names no output when there is no picture', async () => {
  const tiles = [{ name: 'A', status: 'failed' }];
  library.renderGame.mockResolvedValue({ ...ENGINE, tiles, diagnostics: [] });
  const [view, size] = [
    { mesh: 'cube', time: 2, background: 'b' },
    { width: 3, height: 4 },
  ];
  const { json, text } = await invoke(render, { ...view, size, material: 'A' });
  expect(library.renderGame.mock.lastCall).toMatchObject(['game', 'out', { view, size, material: 'A' }]);
  expect(json).toEqual({ ...ENGINE, output: null, tileSize: size, materials: tiles });
  expect(text).toBe(
    'Dialect: t3d, because so.\nVersion: 3.8, because thus.\nA could not be drawn; nothing was written.',
  );
});

test.each([
  [{ diff: true }, 0, { diff: '--- /dev/null\n+++ b/a\n@@ -0,0 +1,1 @@\n+new\n' }],
  [{ fix: true }, 1, { fixed: ['fault'] }],
])('lint with %j writes %i times, and its JSON has the engine and the files', async (options, writes, more) => {
  library.settleFixes.mockResolvedValue([]);
  const changes = [{ path: 'a', after: Buffer.from('new\n') }];
  library.lintPaths.mockResolvedValue({ ...ENGINE, diagnostics: [], fixed: ['fault'], changes });
  const { json, failed } = await invoke(lint, { ...options, engineSource: 'src' });
  expect([json, failed]).toEqual([{ ...ENGINE, changed: ['a'], ...more }, writes === 0]);
  expect(library.settleFixes.mock.lastCall.slice(0, 2)).toEqual([['game'], 'src']);
  expect(library.writeChanges).toHaveBeenCalledTimes(writes);
});

test('cache pack tells what it packed', async () => {
  library.packGame.mockResolvedValue({ programs: 2, targets: ['wgsl', 'msl'], bytes: 1024, diagnostics: [] });
  const { json, text } = await invoke(pack, { lighting: 'basic' });
  expect(library.packGame.mock.lastCall).toMatchObject(['game', 'out', { lighting: 'basic' }]);
  expect([json.file, text.split('\n')[0]]).toEqual(['out', 'Packed 2 programs as wgsl, msl in out (1.0 KiB).']);
});
