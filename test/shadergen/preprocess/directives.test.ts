import { expect, test } from 'vitest';
import { lex } from '../../../shadergen/preprocess/lexer.ts';
import { preprocess } from '../../../shadergen/preprocess/preprocess.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';

function run(text, defines = {}) {
  const header = new SourceFile('a.h', '\n__LINE__ __FILE__');
  const { tokens, ...rest } = preprocess(new SourceFile('main.hlsl', text), { defines, resolveInclude: () => header });
  return {
    ...rest,
    text: tokens
      .map((token) => token.text)
      .join(' ')
      .trim(),
  };
}

// By C's rules, but that Microsoft's compiler leaves a circular macro alone.
test.each([
  ['#ifndef A\na\n#endif\n#define A\n#ifndef A\nb\n#endif\n#ifdef A\nc\n#endif', 'a c'],
  ['#if 0\n#if 1\na\n#elif 1\nb\n#else\nc\n#endif\nd\n#endif\ne', 'e'],
  ['#if 1\na\n#elif 0\nb\n#else\nc\n#endif', 'a'],
  ['#if 1\n#if 0\na\n#endif\nb\n#else\nc\n#endif', 'b'],
  ['#define A 1\n#if 0\n#undef A\n#define B 2\n#error no\n#include "a.h"\n#endif\nA B', '1 B'],
  ['#define F(a, b) b - a\nF(F(1, 2), 3) F', '3 - 2 - 1 F'],
  ['#define F(a) a + 1\n#if F(1) == 2\nyes\n#endif', 'yes'],
  ['#define F(a) "a" ab a\nF(1)', '"a" ab 1'],
  ['#define A B\n#define B A\nA\n#undef B\nA', 'A B'],
  ['#include "a.h"\n#include "a.h"\n__LINE__ __FILE__', '2 "a.h" 2 "a.h" 3 "main.hlsl"'],
  ['#line 7\n\n__LINE__ __FILE__', '8 "main.hlsl"'],
  ['  #  define A 1\n#pragma\nA', '1'],
  ['a /*/ b */ c /**/ d "e\\" // f" g', 'a c d "e\\" // f" g'],
])('%j gives %s', (source, text) => {
  expect(run(source)).toMatchObject({ text, diagnostics: [] });
});

test.each([
  ['#if 1 @2\n#endif', 'expected an operator in the condition, but found "2"'],
  ['#if (1 @2\n#endif', 'expected ")"'],
  ['#if 1 ? 2 @3\n#endif', 'expected ":"'],
  ['#if defined @1\n#endif', 'the name of a macro'],
  ['#if defined(A @B)\n#endif', 'expected ")"'],
  ['#if @~1\n#endif', 'no "~"'],
  ['#if 1 @<< 1\n#endif', 'no "<<"'],
  ['#if 1 @>> 1\n#endif', 'no ">>"'],
  ['#@ifdef A', '#ifdef has no #endif'],
  ['#if 0\n#else\n#@elif 1\n#endif', '#elif comes after #else'],
  ['#if 1\n#else @x\n#endif', 'unexpected "x" after #else'],
  ['#undef A @B', 'unexpected "B" after #undef'],
  ['#define @1', 'the name of a macro after #define'],
  ['#define @defined 1', '"defined" cannot be'],
  ['#define F(a @b) a', 'expected "," or ")"'],
  ['#define F(a, b) a\n@F(1)', 'takes 2 arguments, not 1'],
  ['#define F(a, b) a\n@F(1,)', 'is empty'],
  ['#include <a.h> @x', 'unexpected "x" after #include'],
  ['#include @<a.h', 'expected "file"'],
  ['#line @x', 'a line number'],
  ['#line 1 @x', 'unexpected "x"'],
  ['#line 1 "a" @x', 'unexpected "x"'],
  ['@#', 'expected a directive'],
  ['a @/* b', 'the comment is never closed'],
])('%j is refused at its @', (marked, message) => {
  const lines = marked.split('@')[0].split('\n');
  expect(run(marked.replace('@', '')).diagnostics).toMatchObject([
    {
      severity: 'error',
      line: lines.length,
      column: lines.at(-1).length + 1,
      message: expect.stringContaining(message),
    },
  ]);
});

test.each([
  ['A(x) x', 'A(x)   x', 0],
  ['A(x) 1', 'A(y) 1', 1],
  ['A(x) 1', 'A 1', 1],
  ['A 1', 'A 1 2', 1],
  ['A 1 2', 'A 1 3', 1],
])('defining %s and then %s gives %i warnings', (first, second, count) => {
  expect(run(`#define ${first}\n#define ${second}`).diagnostics).toHaveLength(count);
});

test("the options win over the compiler's own macros", () => {
  expect(run('HLSL_VERSION D3DX_VERSION', { HLSL_VERSION: '9' }).text).toBe('9 0xa2f');
});

test('the longest operator is taken', () => {
  const operators = '<<= >>= += -= *= /= %= &= |= ^= <= >= == != ++ -- << >> && || -> :: ## ...'.split(' ');
  const { tokens } = lex(new SourceFile('a.hlsl', `${operators.join('x')}x+++😀`));
  expect(tokens.map(({ text }) => text).filter((text) => text !== 'x')).toEqual([...operators, '++', '+', '😀', '']);
});
