import { describe, expect, test } from 'vitest';
import { formatDiagnostics } from '../../cli/report/diagnostics.ts';
import { createProgress } from '../../cli/report/progress.ts';
import { colorsFor, printableJson } from '../../cli/report/terminal.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';

const plain = colorsFor({}, {});
const format = (diagnostics, verbose = false) => formatDiagnostics(diagnostics, { colors: plain, verbose });

function spanOf(text, word, path = 'a.hlsl') {
  const start = text.indexOf(word);
  return { file: new SourceFile(path, text), start, end: start + word.length };
}

describe('diagnostics', () => {
  test('show the rule, place, excerpt, notes and hint', () => {
    const notes = [{ message: 'declared here', span: spanOf('float glow;', 'glow', 'b.h') }];
    const found = diagnose('error', 'typo', 'no such name', spanOf('\n\t\tx =\tglwo;', 'glwo'), {
      hint: 'Try glow.',
      notes,
    });
    expect(format([found]).split('\n')).toEqual([
      'error[typo]: no such name',
      '  --> a.hlsl:2:7',
      '     2 | x = glwo;',
      '       |     ^^^^',
      '  note: b.h:1:7: declared here',
      '     1 | float glow;',
      '       |       ^^^^',
      '  hint: Try glow.',
    ]);
  });

  test('keep the carets under the fault in a long line', () => {
    const lines = format([
      diagnose('error', 'r', 'm', spanOf(`${'a'.repeat(400)}HERE${'b'.repeat(400)}`, 'HERE')),
    ]).split('\n');
    expect(lines[2].length).toBeLessThan(125);
    expect(lines[3].indexOf('^^^^')).toBe(lines[2].indexOf('HERE'));
  });

  test('shorten repeats and put errors last, unless verbose', () => {
    const warnings = Array.from({ length: 100 }, (_, i) => diagnose('warning', 'same', `number ${i}`, `${i}.cs`));
    const all = [diagnose('error', 'rare', 'the one error', 'x.cs'), ...warnings];
    expect(format(all)).toMatch(/number 4\n {2}and 95 more of this kind.*\n\nerror\[rare\]/);
    expect(format(all, true).match(/warning\[same\]/g)).toHaveLength(100);
  });

  test("never pass on a game's control characters", () => {
    const text = 'a\x1b[2J\x07\x9b\u202eb';
    const found = diagnose('error', 'r', `${text}\r\nforged`, spanOf(text, 'b', text), { hint: text });
    expect(format([found]).split('\n')).toHaveLength(5);
    for (const printed of [format([found]), printableJson(found)]) {
      expect(printed.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(JSON.parse(printableJson(found))).toEqual(found);
  });
});

test('colour is for terminals, and NO_COLOR turns it off', () => {
  expect(colorsFor({ isTTY: true }, {}).red('x')).toBe('\x1b[31mx\x1b[39m');
  expect(colorsFor({ isTTY: true }, { NO_COLOR: '1' }).red('x')).toBe('x');
  expect(colorsFor({ isTTY: false }, {}).red('x')).toBe('x');
});

test('progress shows only on a terminal, and only for long work', () => {
  const drawn = (isTTY, times) => {
    const writes = [];
    let time = 0;
    const progress = createProgress({ isTTY, write: (text) => writes.push(text) }, () => time, {});
    for (time of times) progress.update('Compiling', 1, 2);
    progress.clear();
    return writes;
  };
  expect(drawn(true, [0, 1000])).toEqual([expect.stringMatching(/█{12}░{12} 1\/2 Compiling$/), '\r\x1b[K']);
  expect(drawn(true, [0, 10])).toEqual([]);
  expect(drawn(false, [0, 1000])).toEqual([]);
});
