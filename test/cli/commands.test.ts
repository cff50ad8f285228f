// What each command asks of the library, and what it makes of the answer. The library is a stand-in here.
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as lint from '../../cli/commands/lint.ts';
import * as port from '../../cli/commands/port.ts';
import * as render from '../../cli/commands/render.ts';
import * as translate from '../../cli/commands/translate.ts';
import { formatDiagnostics } from '../../cli/report/diagnostics.ts';
import { formatPortSummary } from '../../cli/report/port-summary.ts';
import { createProgress } from '../../cli/report/progress.ts';
import { colorsFor } from '../../cli/report/terminal.ts';
import { runCommand } from '../../cli/run.ts';
import { CannotRunError } from '../../materials/cannot-run.ts';
import * as library from '../../materials/node/api/commands.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';

vi.mock('../../materials/node/api/commands.ts');
vi.mock('../../cli/short-run.ts');
afterEach(() => vi.restoreAllMocks());

const colors = colorsFor({}, {});
const found = (severity, rule = 'r', message = 'm') => diagnose(severity, rule, message, 'a.cs');
const invoke = ({ run }, options, more = {}) =>
  run({ args: ['game'], options: { format: 'pretty', output: 'out', ...options }, colors, progress: {}, ...more });
const PORTED = {
  outcomes: [],
  leftOut: [],
  targets: [],
  diagnostics: [],
  cache: { hits: 0, misses: 0 },
  files: { written: [], removed: [], unchanged: 1 },
};

test.each([
  [{}, undefined, false, false],
  [{ fix: true }, 'safe', true, false],
  [{ diff: true, unsafeFixes: true }, 'unsafe', false, true],
  [{ diff: true, fix: true }, 'safe', false, true],
  [{ format: 'github' }, undefined, false, true],
])('lint with %j asks for %s fixes', async (options, fix, mayWrite, fromWorkingFolder) => {
  library.settleFixes.mockResolvedValue([]);
  library.lintPaths.mockResolvedValue({ diagnostics: [], fixed: [], changes: [] });
  expect((await invoke(lint, options)).failed).toBe(false);
  const asked = library.lintPaths.mock.lastCall[1];
  expect([asked.fix, library.settleFixes.mock.lastCall[2], Boolean(asked.fromWorkingFolder)]).toEqual([
    fix,
    mayWrite,
    fromWorkingFolder,
  ]);
});

test('lint counts only warnings against --max-warnings, and prints no patch as SARIF', async () => {
  library.settleFixes.mockResolvedValue([found('warning')]);
  library.lintPaths.mockResolvedValue({ diagnostics: [found('info'), found('error')], fixed: [], changes: [] });
  const results = [await invoke(lint, { maxWarnings: 0, format: 'json' }), await invoke(lint, { maxWarnings: 1 })];
  expect(results.map(({ failed }) => failed)).toEqual([true, false]);
  await expect(invoke(lint, { diff: true, format: 'sarif' })).rejects.toThrow('cannot be printed as sarif');
});

test.each([
  [{ material: 'A' }, ['drawn'], 512, 'Wrote out (3×2): A.', 'warning'],
  [{ all: true }, ['black', 'empty', 'black'], 128, 'Wrote out (3×2): 3 materials, 1 empty, 2 black.', 'warning'],
  [{ all: true }, ['drawn', 'failed'], 128, 'Wrote out (3×2): 2 materials, 1 failed.', 'error'],
])('render with %j and tiles %j', async (options, statuses, side, text, severity) => {
  library.renderGame.mockResolvedValue({
    tiles: statuses.map((status) => ({ name: 'A', status })),
    pictureSize: { width: 3, height: 2 },
    diagnostics: [found('error', 'missing-file'), found('error')],
  });
  const result = await invoke(render, options);
  expect(library.renderGame.mock.lastCall[2].size).toEqual({ width: side, height: side });
  expect(result).toMatchObject({
    text,
    failed: severity === 'error',
    diagnostics: [{ severity }, { severity: 'error' }],
  });
});

test.each([
  [{ stage: 'pixel' }, ['a'], [{ pixel: 'a' }], [true], 'Translated 1 of 1 program:\n  x\n  y'],
  [{}, ['a', 'b'], [{ source: 'a' }, { source: 'b' }], [true, false], 'Translated 1 of 2 programs: 2 files in out'],
  [{ vertex: 'v' }, [], [{ vertex: 'v' }], [false], 'Translated 0 of 1 program'],
])('translate with %j and %j', async (options, args, programs, outcomes, text) => {
  const results = outcomes.map((ok) => ({ ok, outputs: { glsl: ['x', 'y'] } }));
  library.translateFiles.mockResolvedValue({ results, diagnostics: [] });
  expect((await invoke(translate, { ...options, shaderModel: 2 }, { args })).text).toBe(text);
  expect(library.translateFiles).toHaveBeenLastCalledWith(programs, 'out', expect.objectContaining({ shaderModel: 2 }));
});

test('port --watch shows a diagnostic again only after a run without it', async () => {
  const runs = [['a'], ['a', 'b'], ['b'], ['a', 'b']];
  library.watchPort.mockImplementation(async (_game, _output, _options, { onPort }) => {
    for (const messages of runs) onPort({ ...PORTED, diagnostics: messages.map((one) => found('error', 'r', one)) });
    throw new Error('stopped');
  });
  vi.spyOn(process, 'once').mockReturnValue(process);
  const printed = [];
  const print = ({ diagnostics }) => printed.push(diagnostics.map(({ message }) => message));
  await expect(invoke(port, { watch: true }, { print })).rejects.toThrow('stopped');
  expect(printed).toEqual([['a'], ['b'], [], ['a']]);
});

describe('a command', () => {
  async function outcomeOf(run, options = {}) {
    const texts = { stdout: '', stderr: '' };
    vi.spyOn(process, 'on').mockReturnValue(process);
    for (const name of Object.keys(texts)) {
      vi.spyOn(process[name], 'on').mockReturnValue(process[name]);
      vi.spyOn(process[name], 'write').mockImplementation((text) => {
        texts[name] += text;
        return true;
      });
    }
    const code = await runCommand(async () => ({ run }), [], options);
    return { code, ...texts };
  }

  test.each([
    [{ diagnostics: [] }, { code: 0, stdout: '' }],
    [
      { diagnostics: [], text: 'done\n\n' },
      { code: 0, stdout: 'done\n' },
    ],
    [
      { diagnostics: [found('warning')], raw: '', text: 'done' },
      { code: 0, stdout: '' },
    ],
    [{ diagnostics: [], failed: true }, { code: 1 }],
    [{ diagnostics: [found('error', 'fix-failed')] }, { code: 2, stderr: expect.stringContaining('not complete') }],
  ])('that returns %j ends with %j', async (result, outcome) => {
    expect(await outcomeOf(() => result)).toMatchObject(outcome);
  });

  const systemError = (code) => Object.assign(new Error('m'), { code, syscall: 'open' });

  test.each([
    [new CannotRunError('m', { hint: 'Try.' }), /^m Try\.$/],
    [new TypeError('m'), /^internal error: m .*report it/],
    [systemError('EACCES'), /^m .*permissions\.$/],
    [systemError('EPERM'), /^m .*permissions, and/],
    [systemError('EBUSY'), /^m Close the program/],
    [systemError('ENOSPC'), /^m .*disk space/],
    [systemError('EMFILE'), /^m .*open files/],
    [systemError('EROFS'), /^m .*read-only/],
  ])('that throws %j explains it', async (error, text) => {
    const { code, stdout, stderr } = await outcomeOf(() => Promise.reject(error), { format: 'json' });
    const [{ message, hint }] = JSON.parse(stdout).diagnostics;
    expect([code, stderr, `${message} ${hint}`]).toEqual([2, '', expect.stringMatching(text)]);
  });
});

test.each([
  ['a b\\', '"a b"'],
  ['C:\\', 'C:\\'],
  ['a&b', '"a&b"'],
])("port's summary gives the game %s to a shell as %s", (game, word) => {
  const text = formatPortSummary(PORTED, { game, output: 'out', colors, verbose: false });
  expect(text.split('retorque lint ')[1]).toBe(word);
});

test.each([
  [9, 'f8.cs: not read'],
  [10, 'f7.cs and 2 more: not read'],
])("port's summary ends a list of %i files with %j", (length, ending) => {
  const diagnostics = Array.from({ length }, (_, i) => diagnose('error', 'script-syntax', 'm', `f${i}.cs`));
  expect(formatPortSummary({ ...PORTED, diagnostics }, { game: 'g', output: 'o', colors })).toContain(ending);
});

test.each([
  [{ excerpt: 'abc', column: 2, endLine: 2, endColumn: 1 }, ['abc', ' ^^']],
  [{ excerpt: 'abc', column: 4, endColumn: 4 }, ['abc', '   ^']],
  [{ excerpt: '  abc', column: 2, endColumn: 4 }, [' abc', '^^']],
  [{ excerpt: 'abc', column: 5, endColumn: 6 }, []],
  [{ excerpt: 'x'.repeat(110), column: 1, endColumn: 2 }, ['x'.repeat(110), '^']],
  [{ excerpt: 'x'.repeat(111), column: 1, endColumn: 2 }, [`${'x'.repeat(110)}…`, '^']],
])('the place %j is marked as %j', (place, lines) => {
  const text = formatDiagnostics([{ ...found('error'), ...place }], { colors, verbose: false });
  expect(text.split('\n').flatMap((line) => line.split(' | ')[1] ?? [])).toEqual(lines);
});

test('progress is not drawn at every step, fits the terminal, and waits again after it is cleared', () => {
  const writes = [];
  let time = 0;
  const progress = createProgress({ isTTY: true, columns: 30, write: (text) => writes.push(text) }, () => time, {});
  for (time of [0, 1000, 1001, 2000]) progress.update('a long label', 3, 2);
  progress.clear();
  progress.clear();
  time = 3000;
  progress.update('next', 0, 1);
  const frame = `\r\x1b[K${'█'.repeat(24)} 3/2 `;
  expect(writes).toEqual([frame, frame, '\r\x1b[K']);
});
