// What `preview` asks of the server and tells the user. The server is a stand-in here.
import { basename } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { run } from '../../cli/commands/preview.ts';
import { colorsFor } from '../../cli/report/terminal.ts';
import { exportSite, LiveGame, openBrowser, PreviewServer, pageFiles } from '../../preview/server/api.ts';
import { scratchFolder } from '../support/scratch.ts';

vi.mock('../../preview/server/api.ts');
// The user has already pressed Ctrl+C.
vi.mock('node:events', async (original) => ({ ...(await original()), once: async () => [] }));

const folder = scratchFolder({ 'main.cs': '' });
const game = { scan: { materialCount: 2, metadata: { diagnostics: ['found'] } }, read: () => 'art', close: vi.fn() };
const print = vi.fn();
const invoke = (args, options) => run({ args, options, colors: colorsFor({}, {}), print });

beforeEach(() => {
  vi.clearAllMocks();
  LiveGame.open.mockResolvedValue(game);
  PreviewServer.prototype.listen.mockResolvedValue('URL');
  pageFiles.mockResolvedValue(new Map([['index.html', () => 'page']]));
  exportSite.mockResolvedValue({ diagnostics: [], files: 9, materials: 2, sources: 3, textures: 1 });
});

test('an export says how much of the game it gives away', async () => {
  const { text, json } = await invoke([folder], { export: 'site', lighting: 'basic' });
  expect(text).toMatch(/^Wrote the preview of 2 materials to site\..*read 3 scripts and shaders and 1 texture of/s);
  expect(json).toEqual({ output: 'site', files: 9, materials: 2, sources: 3, textures: 1 });
  expect(exportSite.mock.lastCall).toMatchObject([{}, 'site', { lighting: 'basic' }]);
  expect((await invoke([], { export: 'site' })).text).toMatch(/^Wrote the preview of the blend ops to site\.\n.*$/);
});

test('a game is served live, behind the files of the page, and is closed at the end', async () => {
  await invoke([folder], { port: 5, open: true, lighting: 'basic' });
  const [[read], [server]] = [PreviewServer.mock.lastCall, PreviewServer.mock.instances];
  const [, options, { onChange }] = LiveGame.open.mock.lastCall;
  onChange();
  expect(pageFiles).toHaveBeenCalledWith({ game: basename(folder), live: true });
  expect([options.lighting, read('index.html'), read('art/a.png')]).toEqual(['basic', 'page', 'art']);
  expect([server.listen.mock.lastCall, openBrowser.mock.lastCall]).toEqual([[5], ['URL']]);
  expect(print.mock.lastCall).toMatchObject([
    { diagnostics: ['found'], json: { url: 'URL' }, text: expect.stringContaining('(2 materials) at') },
  ]);
  for (const called of [server.announceChange, server.close, game.close]) expect(called).toHaveBeenCalledOnce();
});

test('the gallery alone is not live, and --no-open starts no browser', async () => {
  await invoke([], { open: false });
  expect(pageFiles).toHaveBeenCalledWith({ game: null, live: false });
  expect([openBrowser.mock.calls, print.mock.lastCall[0].text]).toEqual([[], expect.stringContaining('the blend ops')]);
});
