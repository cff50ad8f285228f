import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compiled, compileText, PASS_POSITION } from './compiling.ts';

const folder = new URL('rejected/', import.meta.url);
const main = (body) => `float4 main(float4 t : TEXCOORD0) : COLOR { ${body} }`;

// `npm run conformance -- --shaders test/shadergen/rejected` holds the same lines against Microsoft's compiler.
test.each(readdirSync(folder))('%s is refused at the line that it marks', async (name) => {
  const source = readFileSync(new URL(name, folder), 'utf8');
  const lines = source.split('\n');
  const marked = lines.findIndex((line) => line.includes('// error: '));
  const { ok, outputs, diagnostics } = await compileText({ source });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  expect({ ok, outputs, lines: errors.map(({ line }) => line) }).toEqual({
    ok: false,
    outputs: {},
    lines: [marked + 1],
  });
  expect(errors[0].message).toContain(lines[marked].split('// error: ')[1]);
});

test('an error points through an include and a macro at what the author wrote', async () => {
  const includes = {
    'shade.h': '#define SHADE(c) (c * gian)\nfloat gain;\nfloat4 shade(float4 c) { return SHADE(c); }\n',
  };
  const { diagnostics } = await compileText({ source: `\n#include "shade.h"\n${main('return shade(t);')}`, includes });
  expect(diagnostics).toMatchObject([
    {
      rule: 'shader-compile',
      file: 'shade.h',
      line: 3,
      column: 33,
      notes: [
        { message: 'in macro SHADE', file: 'shade.h', line: 1, column: 23 },
        { message: 'included from here', file: 'source.hlsl', line: 2 },
      ],
    },
  ]);
});

test('a misspelt name gets the nearest as a hint', async () => {
  const { diagnostics } = await compileText({ source: main('return saturete(t);') });
  expect(diagnostics[0].hint).toBe("Did you mean 'saturate'?");
});

test('separate faults are all reported, and their consequences are not', async () => {
  const source = main('\nvec4 a = t;\nfloat b = nothing;\nt.q = 1;\nreturn a * b;');
  expect((await compileText({ source })).diagnostics.map(({ line }) => line)).toEqual([2, 3, 4]);
});

test.each(['vs_1_1\ndcl_position v0\nmov oPos, v0', '; a comment\nps.1.1\ntex t0\nmov r0, t0'])(
  'assembly is refused as such',
  async (source) => {
    expect((await compileText({ source })).diagnostics[0].message).toContain('assembly shader');
  },
);

test.each([
  ['float4 c; c.rgb = t.xyz; return dot(c, t);', 'before all of it is set'],
  ['return t * (1.0 / 0.0);', 'infinite or not a number'],
  ['while (ddx(t.x) < t.y) t.x *= 2; return t;', 'mip levels and derivatives undefined'],
])('%s compiles with a warning', async (body, message) => {
  const { diagnostics } = await compiled({ source: main(body) });
  expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining(message) }]);
});

test('an input that the vertex shader never writes is reported at its declaration', async () => {
  const { diagnostics } = await compiled({ vertex: PASS_POSITION, pixel: main('return t;') });
  expect(diagnostics).toMatchObject([{ rule: 'stage-link', severity: 'warning', file: 'pixel.hlsl', column: 20 }]);
});

test('a target that cannot express a program is left out by name', async () => {
  const { outputs, diagnostics } = await compiled({
    source: main('return (int)t.x & 3;'),
    targets: ['glsl120', 'glsl'],
  });
  expect(Object.keys(outputs)).toEqual(['glsl']);
  expect(diagnostics).toMatchObject([{ rule: 'target-limit', message: expect.stringContaining('glsl120') }]);
});

test.each(['bool2x2 u;', 'float1x2 u;', 'float u[2][2];'])('hlsl9 warns that it reshapes %s', async (uniform) => {
  const { diagnostics } = await compiled({ source: uniform + main('return u[0][1];'), targets: ['hlsl9'] });
  expect(diagnostics).toMatchObject([{ rule: 'target-limit', line: 1, message: expect.stringContaining("'u'") }]);
});

describe('past a limit', () => {
  const chain = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('\n');
  test.each([
    ['brackets', main(`return ${'('.repeat(50_000)}t${')'.repeat(50_000)};`), 'levels deep'],
    ['operators', main(`return t${' + t'.repeat(50_000)};`), 'levels deep'],
    ['signs', main(`return ${'- '.repeat(50_000)}t;`), 'levels deep'],
    ['statements', main('t *= 2;'.repeat(20_000)), 'at most 10000 statements'],
    ['arrays in all', main(chain(300, (i) => `float a${i}[16000] = (float[16000])0;`)), 'numbers in all'],
    [
      'exits',
      `sampler s;${main(`${chain(500, (i) => `if (t.x > ${i}) return tex2D(s, t.xy);`)} return t;`)}`,
      'early exits',
    ],
    ['a name', main(`float ${'x'.repeat(2000)};`), 'longer than 1024'],
    ['blocks', main(`${'{'.repeat(50_000)}`), 'levels deep'],
    ['array size', main('float big[1000000000]; return t;'), 'more than 16384 numbers'],
    [
      'structs that double',
      `struct S0 { float a; };${chain(40, (i) => `struct S${i + 1} { S${i} a, b; };`)}`,
      'more than 16384 numbers',
    ],
    [
      'calls',
      `float f0() { return 1; }${chain(500, (i) => `float f${i + 1}() { return f${i}(); }`)}${main('return f500();')}`,
      'calls are nested',
    ],
  ])('%s: a located refusal', async (_, source, message) => {
    const { ok, diagnostics } = await compileText({ source });
    expect(ok).toBe(false);
    expect(diagnostics[0]).toMatchObject({ message: expect.stringContaining(message), excerpt: expect.any(String) });
  });
});
