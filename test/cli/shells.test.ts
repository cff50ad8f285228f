import { once } from 'node:events';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { commaList } from '../../cli/options.ts';
import { expandWildcards } from '../../cli/wildcards.ts';
import { runCli, startCli } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { SMALL_GAME } from '../support/small-game.ts';

test.each(['a,b', 'a b', ' a , b ', 'a\tb,a'])('the list "%s" has two names', (text) => {
  expect(commaList(text)).toEqual(['a', 'b']);
});

test.each(['', 'a,,b', 'a,'])('the list "%s" is refused', (text) => {
  expect(() => commaList(text)).toThrow('Expected names');
});

test.each([
  ['s/*.hlsl', ['s/aP.hlsl', 's/b(1)V.HLSL']],
  ['s/?P.*', ['s/aP.hlsl']],
  ['s/b(1)*', ['s/b(1)V.HLSL']],
  ['*/aP.hlsl', ['s/aP.hlsl', 't/aP.hlsl']],
  ['*/*.fx', ['*/*.fx']],
  ['gone/*.hlsl', ['gone/*.hlsl']],
])('%s stands for %j', (pattern, paths) => {
  const names = ['s/aP.hlsl', 's/b(1)V.HLSL', 's/.hidden.hlsl', 's/axhlsl', 't/aP.hlsl', 'file'];
  const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, ''])));
  const found = expandWildcards([join(folder, pattern)]);
  expect(found.map((path) => relative(folder, path).replaceAll('\\', '/'))).toEqual(paths);
});

test('lint expands a wildcard', async () => {
  const cwd = scratchFolder({ 'aP.hlsl': 'broken', 'bP.hlsl': 'broken' });
  const { json } = await runCli(['lint', '*.hlsl', '--format', 'json'], { cwd });
  expect([...new Set(json.diagnostics.map(({ file }) => file))]).toEqual(['aP.hlsl', 'bP.hlsl']);
});

test.each([
  ['stdout', 0, ['translate', '--help']],
  ['stdout', 0, ['--version']],
  ['stdout', 0, ['inspect', '.']],
  ['stdout', 1, ['lint', 'broken.hlsl']],
  ['stdout', 2, ['port', '--format', 'json']],
  ['stderr', 2, ['port']],
  ['stderr', 2, ['port', 'gone', '-o', 'out']],
])('a closed %s keeps the exit code %i of %j, and prints no fault', async (stream, code, args) => {
  const child = await startCli(args, { cwd: scratchFolder({ ...SMALL_GAME, 'broken.hlsl': 'broken' }) });
  child[stream].destroy();
  const other = child[stream === 'stdout' ? 'stderr' : 'stdout'].toArray();
  expect((await once(child, 'close'))[0]).toBe(code);
  expect((await other).join('')).not.toContain('EPIPE');
});
