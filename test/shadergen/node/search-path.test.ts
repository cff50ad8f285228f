import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { findChromium } from '../../../gfx/node/chromium.ts';
import { openBrowser } from '../../../preview/server/open-browser.ts';
import { findOnPath } from '../../../shadergen/node/search-path.ts';
import { runTool } from '../../../shadergen/node/tools.ts';
import { scratchFolder } from '../../support/scratch.ts';

const HOME = process.cwd();

/** A folder of programs that only note their own path in `log`, and then run `next`. */
function markers(paths, log, next = '') {
  const folder = scratchFolder(
    Object.fromEntries(paths.map((path) => [path, `#!/bin/sh\necho "$0" >> '${log}'\n${next}`])),
  );
  for (const path of paths) chmodSync(join(folder, path), 0o755);
  return folder;
}

afterEach(() => {
  process.chdir(HOME);
  vi.unstubAllEnvs();
});

// Windows has no shell scripts, and its opener is tried by `npm run check-platforms`.
test.runIf(process.platform === 'linux')('no program is taken from the working folder, whatever the PATH', async () => {
  const log = join(scratchFolder(), 'ran.txt');
  const names = ['xdg-open', 'browser', 'chromium', 'spirv-val'];
  const game = markers(
    ['', 'bin/', 'node_modules/.bin/'].flatMap((folder) => names.map((name) => folder + name)),
    log,
  );
  const [system, browsers] = [
    markers(['xdg-open', 'spirv-val'], log, 'browser'),
    markers(['browser', 'chromium'], log),
  ];
  const PATH = ['', '.', 'bin', game, join(game, 'node_modules/.bin'), system, browsers].join(delimiter);
  process.chdir(game);
  vi.stubEnv('PATH', PATH);

  expect(findOnPath('spirv-val', PATH)).toBe(join(system, 'spirv-val'));
  expect(findChromium({ PATH })).toEqual([join(browsers, 'chromium')]);
  openBrowser('about:blank');
  const ran = () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []);
  await expect.poll(ran, { timeout: 60_000 }).toEqual([join(system, 'xdg-open'), join(browsers, 'browser')]);
});

test('a validator that refuses has judged, but one that cannot start or is killed has not', async () => {
  const node = (code) => runTool(process.execPath, ['-e', code], HOME);
  expect(await node('console.log("no"); process.exitCode = 1')).toEqual({ ok: false, output: 'no\n' });
  await expect(runTool(join(scratchFolder(), 'gone'), [], HOME)).rejects.toThrow(/did not run to its end.*ENOENT/);
  if (process.platform !== 'win32') await expect(node('process.kill(process.pid, 9)')).rejects.toThrow('SIGKILL');
});
