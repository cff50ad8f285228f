import { describe, expect, test } from 'vitest';
import { formatDiagnostics } from '../../cli/report/diagnostics.ts';
import { formatGithub } from '../../cli/report/github.ts';
import { formatLintSummary, withFixHint } from '../../cli/report/lint-summary.ts';
import { formatPatch } from '../../cli/report/patch.ts';
import { formatPortSummary } from '../../cli/report/port-summary.ts';
import { formatSarif } from '../../cli/report/sarif.ts';
import { colorsFor } from '../../cli/report/terminal.ts';
import { byteSize } from '../../materials/wording.ts';

const colors = colorsFor({}, {});
const PLACE = { file: 'a.cs', line: 2, column: 3, endLine: 4, endColumn: 5 };
const finding = (severity, rule, more = {}) => ({ severity, rule, message: 'm', ...PLACE, ...more });
const many = (length, make) => Array.from({ length }, (_, i) => make(i));
const NOTED = { hint: 'Mend it.', notes: [{ ...PLACE, file: 'b.cs', line: 1, message: 'see here' }] };

test('GitHub gets its three commands, and columns only within one line', () => {
  const lines = formatGithub([
    finding('error', 'a', NOTED),
    finding('warning', 'b', { endLine: 2 }),
    finding('info', 'c'),
  ]);
  expect(lines.split('\n')).toEqual([
    '::error title=retorque (a),file=a.cs,line=2,endLine=4::m%0Ab.cs:1: see here%0AMend it.',
    '::warning title=retorque (b),file=a.cs,line=2,endLine=2,col=3,endColumn=5::m',
    '::notice title=retorque (c),file=a.cs,line=2,endLine=4::m',
    '',
  ]);
});

describe('SARIF', () => {
  const runOf = (...diagnostics) => JSON.parse(formatSarif(diagnostics)).runs[0];
  const region = { startLine: 2, startColumn: 3, endLine: 4, endColumn: 5 };

  test('has its three levels, and each result points at its rule', () => {
    const { results, tool, columnKind } = runOf(finding('error', 'z'), finding('warning', 'a'), finding('info', 'z'));
    const read = results.map(({ level, ruleIndex }) => `${level} ${tool.driver.rules[ruleIndex].id}`);
    expect(read).toEqual(['error z', 'warning a', 'note z']);
    expect([tool.driver.rules.length, columnKind]).toEqual([2, 'utf16CodeUnits']);
  });

  test('keeps the hint and the notes', () => {
    expect(runOf(finding('error', 'a', NOTED)).results[0]).toMatchObject({
      message: { text: 'm\nMend it.' },
      locations: [{ physicalLocation: { region } }],
      relatedLocations: [{ message: { text: 'see here' }, physicalLocation: { artifactLocation: { uri: 'b.cs' } } }],
    });
  });

  test('has a fix, unless that creates a file', () => {
    const fix = { description: 'd', safety: 'safe', edits: [{ ...PLACE, text: 'new' }], creates: [] };
    const [plain, creating] = runOf(
      finding('error', 'a', { fix }),
      finding('error', 'a', { fix: { ...fix, creates: ['b'] } }),
    ).results;
    expect(plain.fixes[0].artifactChanges[0].replacements).toEqual([
      { deletedRegion: region, insertedContent: { text: 'new' } },
    ]);
    expect(creating.fixes).toBeUndefined();
  });
});

test('a patch is what diff -u prints', () => {
  const change = (path, before, after) => ({ path, before: before && Buffer.from(before), after: Buffer.from(after) });
  const changes = [change('a', '1\n2\n3\n4\n\t5\n6\n', '1\n2\n3\n4\n\tx\ny\n6\n'), change('b', undefined, 'new\n')];
  expect(formatPatch(changes, colors)).toBe(
    '--- a/a\n+++ b/a\n@@ -2,5 +2,6 @@\n 2\n 3\n 4\n-\t5\n+\tx\n+y\n 6\n--- /dev/null\n+++ b/b\n@@ -0,0 +1,1 @@\n+new\n',
  );
});

test.each([
  ['error', 3, 20],
  ['warning', 1, 4],
  ['info', 1, 0],
])(
  'of many diagnostics of severity %s, %i have a heading and %i one line, and the rest are counted',
  (severity, full, brief) => {
    const text = formatDiagnostics(
      many(30, () => finding(severity, 'r')),
      { colors, verbose: false },
    );
    expect([text.split('[r]').length - 1, text.split('also').length - 1]).toEqual([full, brief]);
    expect(text).toContain(`and ${30 - full - brief} more`);
  },
);

describe("lint's summary", () => {
  const summary = (diagnostics, fixed = []) =>
    formatLintSummary({ dialect: 't3d', dialectReason: 'so', diagnostics, fixed, changes: [{}] }, colors).split('\n');
  const fixable = (safety) => finding('warning', 'often', { fix: { safety, description: 'mend it' } });

  test('counts by severity, by rule and by kind of fix', () => {
    const all = [
      finding('error', 'rare'),
      fixable('safe'),
      fixable('unsafe'),
      fixable('unsafe'),
      finding('info', 'note'),
    ];
    expect(
      summary(
        all,
        many(2, () => finding('error', 'gone')),
      ),
    ).toEqual([
      'Dialect: t3d, because so.',
      'Fixed 2 faults in 1 file:',
      '     2  gone',
      '1 error, 3 warnings, 1 notice left (dialect t3d)',
      '     3  often',
      '     1  rare',
      'Can be fixed: 1 with --fix, 2 with --fix --unsafe-fixes. Add --diff to see how.',
    ]);
    expect(summary([])).toEqual(['Dialect: t3d, because so.', 'No faults (dialect t3d)']);
  });

  test('a hint names the flags that make the fix', () => {
    expect(withFixHint(fixable('safe')).hint).toBe('--fix will mend it.');
    expect(withFixHint({ ...fixable('unsafe'), hint: 'Look.' }).hint).toBe('Look. --fix --unsafe-fixes will mend it.');
  });
});

describe("port's summary", () => {
  const outcome = (status, more = {}) => ({
    class: 'Material',
    name: 'M',
    status,
    reasons: [],
    programs: ['p'],
    ...more,
  });
  const RESULT = {
    dialect: 't3d',
    dialectReason: 'it was asked for',
    targets: ['wgsl', 'msl'],
    programs: 5,
    textures: 1,
    leftOut: [],
    diagnostics: [],
    cache: { hits: 3, misses: 2 },
    files: { written: ['a'], removed: ['b', 'c'], unchanged: 0 },
    validation: { refused: 2, missingTools: ['glslang'] },
  };
  const summary = (outcomes, verbose = false) =>
    formatPortSummary({ ...RESULT, outcomes }, { game: 'my game', output: 'out', colors, verbose });

  test('puts each count in its place', () => {
    const text = summary([
      ...many(4, () => outcome('ported', { class: 'CustomMaterial' })),
      ...many(2, () => outcome('approximated')),
      outcome('approximated', { programs: [] }),
      ...many(2, () => outcome('skipped')),
      outcome('failed', { class: 'ShaderData', reasons: ['why'] }),
    ]);
    expect(text.replace(/ +/g, ' ').split('\n ')).toEqual(
      expect.arrayContaining([
        'Materials 7 ported (3 approximated, 1 of them with nothing to draw), 2 declarations skipped',
        'ShaderData 0 ported, 1 failed',
        'Output 5 programs as wgsl, msl; 1 texture',
        'This run 2 programs compiled, 3 reused; 1 file written, 2 removed',
        'Validation 2 files refused; not found: glslang',
        'Look retorque preview "my game"',
      ]),
    );
  });

  test.each([
    [4, false, 'M0, M1, M2, M3: why'],
    [5, false, 'M0, M1, M2 and 2 more: why'],
    [5, true, 'M0, M1, M2, M3, M4: why'],
  ])('names %i failures of one cause (verbose: %s) as %s', (count, verbose, line) => {
    expect(
      summary(
        many(count, (i) => outcome('failed', { name: `M${i}`, reasons: ['why'] })),
        verbose,
      ),
    ).toContain(line);
  });

  test.each([
    [9, 'M: cause 8\n\n'],
    [10, 'M: cause 7\n  and 2 more causes'],
  ])('ends a list of %i causes with %j', (count, ending) => {
    expect(summary(many(count, (i) => outcome('failed', { reasons: [`cause ${i}`] })))).toContain(ending);
  });
});

test('sizes count in powers of two', () => {
  const sizes = [1, 1023, 1024, 1536, 2 ** 20, 20 * 2 ** 20].map(byteSize);
  expect(sizes).toEqual(['1 byte', '1023 bytes', '1.0 KiB', '1.5 KiB', '1.0 MiB', '20.0 MiB']);
});

test.each([
  [{}, { FORCE_COLOR: '1' }, true],
  [{}, { FORCE_COLOR: '0' }, false],
  [{}, { FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  [{ isTTY: true }, { TERM: 'dumb' }, false],
])('colour on %j with %j is %s', (stream, env, isOn) => {
  expect(colorsFor(stream, env).isColorSupported).toBe(isOn);
});

test('a notice is one line, which ends with its place', () => {
  expect(formatDiagnostics([finding('info', 'r')], { colors, verbose: false })).toBe('info[r]: m (a.cs:2:3)');
});
