import { expect, test } from 'vitest';
import { diagnose, locate, uniqueDiagnostics } from '../../../shadergen/source/diagnostic.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { joinSpans } from '../../../shadergen/source/span.ts';
import { nearestName } from '../../../shadergen/source/spelling.ts';
import { typingHint } from '../../../shadergen/source/typing-slips.ts';
import { compileText } from '../compiling.ts';
import { pixel } from '../language/tables.ts';

const file = new SourceFile('a.cs', 'ab\r\n\r\nc\r\rd\n\ne');
const span = (start, end, rest = {}) => ({ file, start, end, ...rest });

test('every offset has its line and column, and every line its text, under each line end', () => {
  const places = Array.from({ length: file.text.length + 1 }, (_, offset) => file.positionAt(offset));
  expect(places.map(({ line, column }) => `${line}:${column}`).join(' ')).toBe(
    '1:1 1:2 1:3 1:4 2:1 2:2 3:1 3:2 4:1 5:1 5:2 6:1 7:1 7:2',
  );
  expect([1, 2, 3, 4, 5, 6, 7, 8].map((line) => file.lineText(line))).toEqual(['ab', '', 'c', '', 'd', '', 'e', '']);
});

test('a location has both ends, and quotes its first line', () => {
  expect(locate(span(1, 6))).toEqual({ file: 'a.cs', line: 1, column: 2, endLine: 3, endColumn: 1, excerpt: 'ab' });
  expect(locate('b.cs')).toEqual({ file: 'b.cs', line: 1, column: 1, endLine: 1, endColumn: 1 });
});

test.each([
  ['in order', span(3, 5), [2, 5]],
  ['out of order', span(0, 1), [2, 3]],
  ['in another file', span(3, 5, { file: new SourceFile('b.cs', 'abcde') }), [2, 3]],
  ['from a macro', span(0, 1, { expansion: { macro: 'M', use: span(6, 7) } }), [2, 7]],
])('a span is joined to one %s', (_, last, [start, end]) => {
  expect(joinSpans(span(2, 3), last)).toMatchObject({ file, start, end });
});

test('a message over 1000 characters keeps its ends', () => {
  const shown = (message) => diagnose('error', 'rule', message, 'a.cs').message;
  const [start, end] = ['a'.repeat(500), 'z'.repeat(500)];
  expect([shown(start + end), shown(`${start}-${end}`)]).toEqual([start + end, `${start}…${end}`]);
});

test('diagnostics are repeats only if rule, place and message all agree', () => {
  const one = diagnose('error', 'rule', 'message', 'a.cs');
  const others = [{ rule: 'x' }, { file: 'x' }, { line: 2 }, { column: 2 }, { message: 'x' }];
  const distinct = [one, ...others.map((change) => ({ ...one, ...change }))];
  expect(uniqueDiagnostics([...distinct, { ...one }])).toEqual(distinct);
});

// One edit is allowed for each three letters, and two at most.
test.each([
  ['ab', ['ax'], undefined],
  ['ab', ['ab', 'AB'], 'AB'],
  ['abc', ['abcd'], 'abcd'],
  ['abcde', ['abcxy'], undefined],
  ['abcdef', ['abcd'], 'abcd'],
  ['abcdefghi', ['abcdefxyz'], undefined],
  ['abcdef', ['abcdxy', 'abcdex', 'abcdey'], 'abcdex'],
])('%s among %j is taken for %s', (name, candidates, nearest) => {
  expect(nearestName(name, candidates)).toBe(nearest);
});

test.each([
  ['a“', 1, 'curly quote (U+201C)'],
  ['\u00a0', 0, 'no-break space (U+00A0)'],
  ['\u2212', 0, 'dash (U+2212)'],
  ['\ufeff', 0, 'byte-order mark'],
  ['\u200b', 0, 'hidden character'],
  ['0,5', 2, 'decimal comma'],
  ['a,5', 2, undefined],
  ['0,a', 2, undefined],
])('a slip in %j at %i is a %s', (text, offset, name) => {
  expect(typingHint(text, offset)).toEqual(name && expect.stringContaining(name));
});

test.each([
  ['t = TAPS;', 'If it is a macro'],
  ['t = taps;', undefined],
  ['t = TINT;', "Did you mean 'tint'?"],
  ['t = light.colr;', "Did you mean 'color'?"],
  ['Lihgt2 l;', "Did you mean 'Light2'?"],
  ['vec3 v;', 'GLSL'],
  ['t = t.xy;', 'float4(...)'],
  ['t = light;', undefined],
  ['t = float4(1);', '(float4)value'],
  ['t = float4(1, 2);', undefined],
  ['float v[tint.x];', 'unless it is also static'],
  ['float v[t.x];', undefined],
  ['t = tex2D(sky, t.xy);', 'Use texCUBE, or declare it as a sampler2D.'],
])('the hint for %s is %s', async (body, hint) => {
  const source = pixel(`${body} return t;`, 'float4 tint; struct Light2 { float color; } light; samplerCUBE sky;');
  const { diagnostics } = await compileText({ source, targets: [] });
  expect(diagnostics.map((one) => one.hint)).toEqual([hint && expect.stringContaining(hint)]);
});

test('the notes of an error lead inwards through its macros, and outwards through its includes', async () => {
  const includes = { 'a.h': '\n#include "b.h"', 'b.h': '#define IN nothing\n#define OUT IN\nfloat x = OUT;' };
  const [{ notes }] = (await compileText({ source: '#include "a.h"', includes })).diagnostics;
  expect(notes.map((note) => `${note.file}:${note.line} ${note.message}`)).toEqual([
    'b.h:2 in macro OUT',
    'b.h:1 in macro IN',
    'a.h:2 included from here',
    'source.hlsl:1 included from here',
  ]);
});
