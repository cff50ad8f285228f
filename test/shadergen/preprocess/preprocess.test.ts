import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lex, nextLine, startsDirective } from '../../../shadergen/preprocess/lexer.ts';
import { preprocess } from '../../../shadergen/preprocess/preprocess.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { damagedText, fuzz } from '../../support/fuzz.ts';

function run(text, files = {}, defines = {}) {
  const sources = new Map(Object.entries(files).map(([name, body]) => [name, new SourceFile(name, body)]));
  const result = preprocess(new SourceFile('main.hlsl', text), {
    defines,
    resolveInclude: (name) => sources.get(name),
  });
  const words = result.tokens.slice(0, -1).map((token) => token.text);
  return { ...result, text: words.join(' '), error: result.diagnostics.find(({ severity }) => severity === 'error') };
}

const branch = (condition) => `#if ${condition}\nyes\n#else\nno\n#endif`;

// Each expected text and error line is what D3DPreprocess of d3dcompiler_47 gave.
describe("as Microsoft's compiler", () => {
  test.each([
    ['#define S(x) #x\nS(a  +b "q\\n")', '"a +b \\"q\\\\n\\""'],
    ['#define S(x) #x\n#define X 1\nS(X)', '"1"'],
    ['#define C(a,b) a##b\n#define X 1\nC(X,2) C(1,.5) C(+,=) C(a,+) C(a b,c d)', '12 1.5 += a + a bc d'],
    ['#define C(a,b) a##b\n#define XY 7\nC(X,Y)', '7'],
    ['#define F(a) x##a##y a##.y\n#define x 5\nF(2)', 'x2y 2. y'],
    ['#define O a##b\nO', 'a ## b'],
    ['ab\\\ncd +\\\r\n=', 'ab cd + ='],
    ['#define A 1 \\ \n 2\nA', '2 1 \\'],
    ['// c \\\nhidden\nx', 'x'],
    ['#define A 1 /* c \n */ 2\nA', '1 2'],
    ['x /* c \n*/ #define A 1\nA', 'x # define A 1 A'],
    ['#define A A b\nA', 'A'],
    ['#define A B x\n#define B B y\nA', 'A'],
    ['#define F(a) [a]\nF\n(2) F /*c*/ (3) F (\n4\n)', 'F ( 2 ) F ( 3 ) [ 4 ]'],
    ['#define F(a) a\nF({1,2}) F([1,2]) F((1,2))', '{ 1 , 2 } [ 1 , 2 ] ( 1 , 2 )'],
    ['#define F(a,b) a|b\n#define P 1,2\nF(P)', '1 | 2'],
    ['#define F(a) [a]\n#define G(a) F\nG(1)(2)', '[ 2 ]'],
    ['#define F(a) G(a) x\n#define G(a) [a]\nF(F(1))', '[ [ 1 ] x ] x'],
    ['#define F (a) [a]\nF(1)', '( a ) [ a ] ( 1 )'],
    ['#define F(a) [a]\nF(1\n#ifdef Q\n2\n#else\n3\n#endif\n)', '[ 1 3 ]'],
    [
      '1.xxx 1.0.xx 1..x 1.e3 1.e 0x1e+2 1.fx 1f 1ul 08 1.#INF',
      '1. xxx 1.0 . xx 1. . x 1.e3 1. e 0x1e + 2 1.f x 1 f 1ul 0 8 1.#INF',
    ],
    ["#if 0\n#foo\n#\n#if 1 +\n#else junk\n#endif\ndon't é\n#endif junk\nx", 'x'],
    ['#if 0\n/*\n#endif\n*/ "/*"\n#endif\nx', 'x'],
    ['#if 0\na\n#elif 0\nb\n#elif 1\nc\n#elif 1\nd\n#else\ne\n#endif', 'c'],
    ['#define L __LINE__\n\nL\n#line 50 "foo"\n__LINE__ __FILE__', '3 50 "foo"'],
    ['#define A 1\n#undef A\nA HLSL_VERSION', 'A 0x2'],
    [branch('-1 < 0'), 'no'],
    [branch('0xffffffff + 1'), 'no'],
    [branch('-4/2 == -2'), 'no'],
    [branch('6&3==2'), 'no'],
    [branch('1?0:1'), 'no'],
    [branch('true'), 'no'],
    [branch("'a'==97 && 010==8 && 1L && (6^3)==5 && 2*3-1>=5 && (2||0)==1"), 'yes'],
    [`#define D defined(X)\n#define X\n${branch('D && defined X && !defined(Y)')}`, 'yes'],
  ])('%j gives %s', (source, expected) => {
    expect(run(source)).toMatchObject({ text: expected, diagnostics: [] });
  });

  test.each([
    ['#if 0 && 1/0\n#endif', 1, 'divides by zero'],
    ['#if 5%3\n#endif', 1, 'no "%"'],
    ['#if 1.5\n#endif', 1, 'whole number'],
    ['#define X\n#if X\n#endif', 2, 'end of the line'],
    ['#if 1\n#elif 1 +\n#endif', 2, 'end of the line'],
    ['#ifdef A B\n#endif', 1, 'unexpected "B"'],
    ['#if 1\n#endif junk', 2, 'unexpected "junk"'],
    ['#if 1\n#else\n#else\n#endif', 3, 'after #else'],
    ['\n#endif', 2, 'no #if'],
    ['#warning x', 1, 'no directive'],
    ['\n#error it\'s "broken', 2, '#error it\'s "broken'],
    ['#if 0\n"open\n#endif', 2, 'string'],
    ['#define H "a.h"\n#include H', 2, 'expected "file"'],
    ['#define F(a) a\nF(1,2)', 2, 'takes 1 argument, not 2'],
    ['#define F(a) a\nF()', 2, 'empty'],
    ['#define F(a) a\nF(1\n\n', 2, 'never closed'],
    ['#define F() a', 1, 'parameter'],
    ['#define F(a,a) a', 1, 'two parameters'],
  ])('%j is refused on line %i', (source, line, message) => {
    expect(run(source).error).toMatchObject({
      rule: 'shader-compile',
      line,
      message: expect.stringContaining(message),
    });
  });

  test('a changed macro warns, and the later meaning holds', () => {
    const { text, diagnostics } = run('#define A 1\n#define A 1\n#define A 2\nA');
    expect(text).toBe('2');
    expect(diagnostics).toMatchObject([{ severity: 'warning', line: 3, notes: [{ line: 2 }] }]);
  });
});

// As in C: 8 - 4 - 2 is (8 - 4) - 2.
test.each(['8 - 4 - 2 == 2', '8 - 4 + 2 == 6', '8 / 4 / 2 == 1', '8 / 4 * 2 == 4', '(3 > 2 > 1) == 0'])(
  'operators of one level group from the left: %s',
  (condition) => {
    expect(run(branch(condition))).toMatchObject({ text: 'yes', diagnostics: [] });
  },
);

test('any line end closes a directive', () => {
  expect(run('#define A 1\r#define B \\\r2\r\nA // c\rB').text).toBe('1 2');
});

test('body tokens carry their expansion and argument tokens keep their place', () => {
  const source = '#define ONE 1\n#define ADD(x) x + ONE\nADD(a)';
  const [argument, plus, one] = run(source).tokens;
  expect(argument).toMatchObject({ start: source.length - 2, expansion: undefined });
  expect(source.slice(plus.expansion.use.start, plus.expansion.use.end)).toBe('ADD(a)');
  expect([one.expansion.macro, one.expansion.use.expansion.macro]).toEqual(['ONE', 'ADD']);
});

test('includes get their name as written, and #pragma once holds', () => {
  const files = { '..\\A.h': '#pragma once\na\n#include <d/b.h>', 'd/b.h': '#pragma pack_matrix( row_major )' };
  const { tokens, text, includedFrom } = run('#include "..\\A.h"\n#include "..\\A.h"\nz', files);
  expect(text).toBe('a pack_matrix(row_major) z');
  expect(tokens[1].kind).toBe('pragma');
  expect([...includedFrom].map(([file, span]) => [file.path, span.file.path])).toEqual([
    ['..\\A.h', 'main.hlsl'],
    ['d/b.h', '..\\A.h'],
  ]);
  expect(run('\n#include "gone.h"').error).toMatchObject({ rule: 'missing-file', line: 2, column: 10 });
  expect(run('#include "a.h"\n#endif', { 'a.h': '#if 1' }).error).toMatchObject({ file: 'a.h', line: 1 });
});

test('defines come from the options, whatever their names', () => {
  const defines = Object.fromEntries([
    ['__proto__', '1'],
    ['TWICE(x)', 'x x'],
  ]);
  const { text, macroNames } = run('TWICE(__proto__) constructor', {}, defines);
  expect(text).toBe('1 1 constructor');
  expect(macroNames).toContain('TWICE');
  expect(run('', {}, { 'A B': '' }).error.message).toContain('"A B"');
});

const chain = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

test.each([
  ['includes itself', '#include "a.h"', { 'a.h': '#include "a.h"' }],
  [
    '10000 includes',
    '#include "0"',
    Object.fromEntries(Array.from({ length: 31 }, (_, i) => [i, i < 30 ? `#include "${i + 1}"\n`.repeat(2) : ''])),
  ],
  ['tokens from macros', `${chain(40, (i) => `#define M${i} M${i + 1} M${i + 1}`)}\nM0`],
  ['tokens from macros', '#define F(a) a(a)\nF(F)'],
  ['macros inside one another', `${chain(9000, (i) => `#define M${i} M${i + 1}`)}\nM0`],
  ['macros inside one another', `#define F(a) a\n${'F('.repeat(9000)}`],
  ['characters in a token', `#define F(a) a##a\n${'F('.repeat(40)}x${')'.repeat(40)}`],
  ['conditionals inside one another', '#if 1\n'.repeat(9000)],
  ['levels in a condition', `#if ${'('.repeat(9000)}`],
])('a limit ends it: %s', (message, source, files = {}) => {
  expect(run(source, files).error.message).toContain(message);
});

test('fuzz: no text makes the preprocessor throw', async () => {
  const pieces = [...'()#,"\'\\\n\r 1.AF', '##', '/*', '*/', '//', 'defined', '__LINE__', 'F(a)'];
  const directives = ['define ', 'if ', 'ifdef ', 'elif ', 'else', 'endif', 'undef ', 'include ', 'line ', 'pragma '];
  const piece = fc.constantFrom(...pieces, ...directives.map((name) => `\n#${name}`));
  const sample = `#include "a.h"\n#define F(a, b) a##b #a \\\n G(b)\n${branch('defined(F) && G(3) * 2 ? 1 + 2 : !0')}\n#line 9 "b"\nF(x, (1, 2))`;
  const source = fc.oneof(
    fc.array(piece, { maxLength: 30 }).map((parts) => parts.join('')),
    damagedText([sample], pieces),
  );
  const files = { 'a.h': '#pragma once\n#define G(x) (x + __LINE__)' };
  expect(run(sample, files).diagnostics).toEqual([]);
  const endsOnce = (text) => run(text, files).tokens.filter(({ kind }) => kind === 'end').length === 1;
  await fuzz(4000, fc.property(source, endsOnce));
});

test('the lexer keeps directives and comments for other readers', () => {
  const lexed = lex(new SourceFile('a.glsl', '#version 120 // old\nvec2 a;'));
  expect([startsDirective(lexed, 0), nextLine(lexed, 0), startsDirective(lexed, 3)]).toEqual([true, 3, false]);
  expect(lexed.comments).toMatchObject([{ start: 13, end: 19 }]);
});
