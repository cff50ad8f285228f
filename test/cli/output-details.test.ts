import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { isClosedPipe } from '../../cli/command.ts';
import { encodePatch, formatPatch } from '../../cli/report/patch.ts';
import { formatPortSummary } from '../../cli/report/port-summary.ts';
import { formatSarif } from '../../cli/report/sarif.ts';
import { colorsFor } from '../../cli/report/terminal.ts';
import { reportStartFailure, runCommand } from '../../cli/run.ts';
import { expandWildcards } from '../../cli/wildcards.ts';
import { CannotRunError } from '../../materials/cannot-run.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import { scratchFolder } from '../support/scratch.ts';

vi.mock('../../cli/short-run.ts');
afterEach(() => vi.restoreAllMocks());

const colors = colorsFor({}, {});

async function printedBy(act) {
  const texts = { stdout: '', stderr: '' };
  vi.spyOn(process, 'on').mockReturnValue(process);
  for (const name of Object.keys(texts)) {
    vi.spyOn(process[name], 'on').mockReturnValue(process[name]);
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      texts[name] += text;
      return true;
    });
  }
  await act();
  return texts;
}
const printedFor = (run, options) => printedBy(() => runCommand(async () => ({ run }), [], options));

test.each([
  [true, '{"diagnostics":[]}\n'],
  [false, '{\n  "diagnostics": []\n}\n'],
])('with watch %s, JSON is printed as %j', async (watch, stdout) => {
  expect(await printedFor(() => ({ diagnostics: [] }), { format: 'json', watch })).toEqual({ stdout, stderr: '' });
});

test.each([
  ['ENOTDIR', /hint.*needs a folder/],
  ['EIO', /hint.*Check the disk/],
])('the system error %s has a hint', async (code, hint) => {
  const error = Object.assign(new Error('m'), { code, syscall: 'open' });
  expect(await printedFor(() => Promise.reject(error), {})).toEqual({
    stdout: '',
    stderr: expect.stringMatching(hint),
  });
});

test.each([
  [new TypeError('m'), true, 1],
  [new TypeError('m'), false, 0],
  [new CannotRunError('m'), true, 0],
])('%o with verbose %s prints %i stacks', async (error, verbose, stacks) => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  await printedFor(() => Promise.reject(error), { verbose });
  expect(log).toHaveBeenCalledTimes(stacks);
});

test.each([
  [['--format', 'json', 'game'], 'bad flag'],
  [['--format=json'], 'bad flag'],
  [['--format', 'json5'], ''],
  [['x--format=json'], ''],
])('a usage error with %j adds the JSON message %j', async (args, message) => {
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['node', 'retorque', ...args]);
  const { stdout, stderr } = await printedBy(() => reportStartFailure(new Error('error: bad flag'), true));
  expect([stdout && JSON.parse(stdout).diagnostics[0].message, stderr]).toEqual([message, '']);
});

test('a closed pipe is known by both of its names on Windows', () => {
  expect(['EPIPE', 'EOF', 'ENOSPC', undefined].map((code) => isClosedPipe({ code }))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  ['UTF-8', 'utf8', 'é', {}],
  ['UTF-8 with a mark', 'utf8', '\ufeffé', {}],
  ['Windows-1252', 'latin1', '\x80\xe9', {}],
  ['a code page whose bytes would pass for UTF-8', 'latin1', '\xc2\x85', { codePage: 'shift_jis' }],
])('a patch keeps the bytes of a file in %s, and names it in UTF-8', (_, encoding, line, more) => {
  const [before, after] = ['a', 'b'].map((last) => Buffer.from(`${line}\r\n${last}\r\n`, encoding));
  const hunk = Buffer.from(`@@ -1,2 +1,2 @@\n ${line}\r\n-a\r\n+b\r\n`, encoding);
  expect(encodePatch([{ path: '/é.cs', before, after, ...more }], colors)).toEqual(
    Buffer.concat([Buffer.from('--- a/é.cs\n+++ b/é.cs\n'), hunk]),
  );
});

test('on a terminal, what a patch takes out is red and what it puts in is green', () => {
  const change = { path: 'a', before: Buffer.from('old\r'), after: Buffer.from('new\r') };
  expect(formatPatch([change], colorsFor({ isTTY: true }, {}))).toContain(
    '\x1b[31m-old\x1b[39m\n\x1b[32m+new\x1b[39m\n',
  );
});

test('a SARIF URI leads back to its path, and a fix has one change for each file', () => {
  const at = (file) => diagnose('error', 'r', 'm', file);
  const fix = { description: 'd', safety: 'unsafe', creates: [], edits: ['a', 'b', 'a'].map(at) };
  const { results } = JSON.parse(formatSarif([{ ...at('x y/#1.cs'), fix }, at(''), at(resolve('a b.cs'))])).runs[0];
  const [inner, root, outer] = results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
  expect([inner, root, fileURLToPath(outer)]).toEqual(['x%20y/%231.cs', '.', resolve('a b.cs')]);
  const [{ artifactChanges, properties }] = results[0].fixes;
  const changes = artifactChanges.map(
    ({ artifactLocation, replacements }) => artifactLocation.uri + replacements.length,
  );
  expect([changes, properties]).toEqual([['a2', 'b1'], { safety: 'unsafe' }]);
});

const CUBE_MAP = { class: 'CubemapData', name: 'Sky', status: 'approximated', programs: [] };
const failure = (_, i) => ({ class: 'Material', name: 'M', status: 'failed', reasons: [`cause ${i}`] });

test.each([
  [{ engineVersion: '4' }, /^Nothing was ported\. o.report\.html lists/],
  [{ files: { written: [], unchanged: 0 } }, /^No script could be read/],
  [{ encoding: { name: 'shift_jis', reason: 'so' } }, /\n {2}Encoding +shift_jis, because so\n/],
  [{ outcomes: [CUBE_MAP] }, /Materials +0 ported\n.*\n {2}Cube maps +1 ported \(1 approximated\)\n/],
  [{ outcomes: Array.from({ length: 10 }, failure) }, /cause 9\n\nPorted g to o, but not all of it/],
  [{ diagnostics: [...'0123456789'].map((file) => diagnose('error', 'script-syntax', 'm', file)) }, /8, 9: not read/],
  [{ validation: { refused: 0, missingTools: [] } }, /Validation +nothing refused\n/],
  [{}, /Output +0 programs; 0 textures\n {2}This run +0 programs compiled, 0 reused; 0 files written\n/],
])("port's verbose summary tells of an unusual result (%#)", (more, text) => {
  const result = {
    ...{ outcomes: [], leftOut: [], targets: [], diagnostics: [], programs: 0, textures: 0 },
    ...{ cache: { hits: 0, misses: 0 }, files: { written: [], removed: [], unchanged: 1 }, ...more },
  };
  expect(formatPortSummary(result, { game: 'g', output: 'o', colors, verbose: true })).toMatch(text);
});

test.each([
  ['.*', ['.a']],
  ['?', ['a']],
  ['a*', ['a', 'ab', 'abc']],
  ['*b', ['ab']],
  ['*/in', ['dir/in']],
])('the wildcard %s matches whole names: %j', (pattern, names) => {
  const folder = scratchFolder({ abc: '', ab: '', a: '', '.a': '', 'dir/in': '', 'other/out': '' });
  expect(expandWildcards([join(folder, pattern)])).toEqual(names.map((name) => join(folder, name)));
});
