// Which changes on disk the server passes on, and when. The watcher and the clock are stand-ins.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { watch } from 'chokidar';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { findGame } from '../../materials/node/find-game.ts';
import { LiveGame } from '../../preview/server/live-game.ts';
import { scanGame } from '../../preview/server/scan-game.ts';
import { SNAPSHOT_PATH } from '../../preview/snapshot.ts';
import { scratchFolder, writeTree } from '../support/scratch.ts';
import { tinyImage } from '../support/tiny-image.ts';

vi.mock('../../preview/server/scan-game.ts', { spy: true });
vi.mock('chokidar', () => ({
  watch: vi.fn(() => ({
    listeners: {},
    on(name, listener) {
      this.listeners[name] = listener;
    },
    once: (_, ready) => ready(),
    close() {},
  })),
}));
afterEach(() => vi.useRealTimers());

const CONFIG = 'retorque.config.json';
const GAME = {
  [CONFIG]: '{ "dialect": "tgea1.8" }',
  'main.cs': 'new Material(A) { baseTex[0] = "a"; };',
  'a.png': tinyImage(),
  'p.hlsl': '#include "x.inc"',
  'x.inc': '',
  'console.log': '',
};

async function opened() {
  const root = realpathSync(scratchFolder(GAME));
  const listener = { onChange: vi.fn(), onError: vi.fn() };
  const game = await LiveGame.open(findGame(root), {}, listener);
  onTestFinished(() => game.close());
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.mocked(scanGame).mockClear();
  const { listeners } = vi.mocked(watch).mock.results.at(-1).value;
  const save = (path, text, event = 'change') => {
    writeTree(root, { [path]: text });
    listeners.all(event, join(root, path));
  };
  /** Lets the next timer run, and gives the scans and the announcements so far. */
  const step = async () => {
    await vi.advanceTimersToNextTimerAsync();
    await Promise.allSettled(vi.mocked(scanGame).mock.results.map(({ value }) => value));
    await new Promise(setImmediate);
    return [vi.mocked(scanGame).mock.calls.length, listener.onChange.mock.calls.length];
  };
  return { root, listener, listeners, save, step, snapshot: () => JSON.parse(String(game.read(SNAPSHOT_PATH))) };
}

test.each([
  ['change', 'main.cs', 1],
  ['change', 'new.cs', 1],
  ['change', 'new.hlsl', 1],
  ['change', 'new.png', 1],
  ['change', 'a.png', 1],
  ['change', 'x.inc', 1],
  ['add', 'notes.txt', 1],
  ['change', 'console.log', 0],
])('the %s of %s is announced %i times, before any scan', async (event, path, announced) => {
  const { save, step } = await opened();
  save(path, '// saved', event);
  expect(await step()).toEqual([0, announced]);
  // The later scan finds nothing new, so the page hears no more.
  expect(await step()).toEqual([announced, announced]);
  expect(vi.getTimerCount()).toBe(0);
});

test('a script saved right after the config does not put the scan off', async () => {
  const { save, step, snapshot } = await opened();
  save(CONFIG, '{ "dialect": "t3d" }');
  save('main.cs', '');
  expect(await step()).toEqual([1, 1]);
  expect([snapshot().settings.dialect, vi.getTimerCount()]).toEqual(['t3d', 0]);
  save('main.cs', '// again');
  expect(await step()).toEqual([1, 2]);
});

test('a broken config is told with its place and keeps the settings, and then any save scans again', async () => {
  const { root, save, step, snapshot } = await opened();
  save(CONFIG, '\n{ "dialect": 7 }');
  await step();
  expect(snapshot()).toMatchObject({ settings: { dialect: 'tgea1.8' }, failure: [{ line: 2, severity: 'error' }] });
  writeTree(root, { [CONFIG]: GAME[CONFIG] });
  save('console.log', 'more');
  expect([await step(), snapshot().failure]).toEqual([[2, 2], []]);
});

test('any other failure of a scan reaches the page, and one of the watcher reaches the terminal', async () => {
  const { save, step, snapshot, listener, listeners } = await opened();
  vi.mocked(scanGame).mockRejectedValueOnce(new Error('the disk is gone'));
  save(CONFIG, '{}');
  await step();
  expect(snapshot().failure).toMatchObject([{ severity: 'error', rule: 'cannot-run', message: 'the disk is gone' }]);
  listeners.error('too many files');
  expect(listener.onError.mock.calls).toEqual([['too many files']]);
});

test('hidden files and links are not watched', async () => {
  const { root } = await opened();
  const [paths, { ignored, followSymlinks }] = vi.mocked(watch).mock.lastCall;
  const hidden = ['.git/index', 'art/.swap', 'art/a.b.png', ''].map((path) => ignored(join(root, path)));
  expect([paths, followSymlinks, hidden]).toEqual([[root], false, [true, true, false, false]]);
});
