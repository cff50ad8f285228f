// Each limit of docs/limits.md that is cheap to reach: the stated number passes, and one more does not.
import { expect, test } from 'vitest';
import { compileText } from './compiling.ts';
import { pixel, vertex } from './language/tables.ts';

const times = (count, make, between = '\n') => Array.from({ length: count }, (_, i) => make(i)).join(between);
const before = (text) => ({ source: pixel('return t;', `${text}\n`) });

test.each([
  ['conditionals', 256, (n) => before('#if 1\n'.repeat(n) + '#endif\n'.repeat(n))],
  ['levels in a condition', 200, (n) => before(`#if ${'!'.repeat(n)}1 + (1)\n#endif`)],
  [
    'macros inside one another',
    200,
    (n) => before(`${times(n, (i) => `#define M${i} ${i ? `M${i - 1}` : ';'}`)}\nM${n - 1}`),
  ],
  ['characters in a token', 4096, (n) => before(`#define C(a, b) a##b\n#if C(${'x'.repeat(n - 1)}, y)\n#endif`)],
  [
    'includes inside one another',
    64,
    (n) => ({
      ...before('#include "0"'),
      includes: Array.from({ length: n }, (_, i) => (i < n - 1 ? `#include "${i + 1}"` : '')),
    }),
  ],
  ['includes', 10_000, (n) => ({ ...before('#include "a"\n'.repeat(n)), includes: { a: '' } })],
  ['characters', 1024, (n) => before(`float ${'x'.repeat(n)};`)],
  ['numbers', 16_384, (n) => before(`typedef float Big[${n}];`)],
  ['deep', 64, (n) => before(`typedef float Deep${'[1]'.repeat(n)};`)],
  ['statements', 10_000, (n) => ({ source: pixel(`${';'.repeat(n - 2)} return t;`) })],
  [
    'inputs or outputs',
    16,
    (n) => ({
      source: vertex(
        `float4 v[${n - 1}] : TEXCOORD0`,
        times(n - 1, (i) => `p += v[${i}];`),
      ),
    }),
  ],
])('%s: %i', async (what, limit, requestOf) => {
  const messagesAt = async (count) =>
    (await compileText({ ...requestOf(count), targets: [] })).diagnostics.map(({ message }) => message);
  expect(await messagesAt(limit)).toEqual([]);
  expect(await messagesAt(limit + 1)).toEqual([expect.stringContaining(`${limit} ${what}`)]);
});

test('nesting is counted in depth, not in length', async () => {
  const round = '{ float2 v = { -t[0], (t.y, 1 + t.z) }; switch ((int)v.x) { case 0: t.x++; } }';
  const globals = times(401, (i) => `namespace N { struct S${i} { float x; }; }`);
  const source = pixel('return t;', `${globals} void idle(float4 t) { ${round.repeat(401)} }`);
  expect((await compileText({ source, targets: [] })).diagnostics).toEqual([]);
});

test('a shader has at most 20 errors, and 100 warnings from its macros', async () => {
  const count = async (text) => (await compileText({ ...before(text), targets: [] })).diagnostics.length;
  expect(await count(times(30, (i) => `float a${i} = nothing;`))).toBe(20);
  expect(await count(times(120, (i) => `#define A ${i}`))).toBe(100);
});
