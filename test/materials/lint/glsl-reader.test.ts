import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGlslUnit } from '../../../materials/lint/shaders/unit.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { fuzz } from '../../support/fuzz.ts';
import { POND } from './fixtures.ts';

const read = (text: string) =>
  readGlslUnit(new SourceFile('a.glsl', text), {
    stage: 'pixel',
    defines: { TAPS: '4' },
    resolveInclude: (name) =>
      name === 'lib.glsl' ? new SourceFile(name, '#version 120\nuniform bool shared_;') : undefined,
  });

const MODERN = `#version 150 core
#extension GL_ARB_texture_rectangle : enable
#pragma optimize(off)
#include "lib.glsl"
precision highp float;
const int COUNT = 3;
struct Light { vec3 place; float reach[2]; };
uniform Light lights[COUNT];
layout(std140) uniform Scene { layout(row_major) mat2x3 turn; ivec2 size; };
uniform Own { float hidden; } own;
uniform vec2[2] pair, taps[TAPS];
uniform lowp float gain = 1.0f, idle[COUNT + 1];
uniform sampler2DShadow depth;
uniform samplerCube sky;
#if __VERSION__ < 130
uniform float old;
#endif
flat in int kind; centroid out vec4 colour;
invariant gl_Position;
float reach(const in Light light, float[2]);
float dead(void) { return idle[0]; }
float live() { return gain; }
void main() {
  int i = 0;
  do { i++; } while (i < size.x);
  switch (kind) { case 0: break; default: discard; }
  if (i > 1) i = 0; else if (i > 2) { float sky = 1.0; colour.r = sky; } else colour = vec4(own.hidden);
  while (bool depth = false) i = int(depth);
  float[2] both = float[2](live(), lights[i].reach[0]);
}
`;

test('reads the declarations of GLSL 1.50, and which of them main reaches', () => {
  const { diagnostics, uniforms } = read(MODERN);
  expect(diagnostics).toEqual([]);
  expect(uniforms.map(({ type, name, used }) => `${type} ${name}${used ? ' used' : ''}`)).toEqual([
    'bool shared_',
    'Light[3] lights used',
    'float3x2 turn',
    'int2 size used',
    'float2[2] pair',
    'float2[2][4] taps',
    'float gain used',
    'float[] idle',
    'sampler2D depth',
    'samplerCUBE sky',
  ]);
});

test.each([
  ['uniform vec3;\nuniform 3;', 2, /expected a type/],
  ['void main() {\n f(1;\n}', 2, /expected '\)'/],
  ['void main() {\n', 2, /end of the file/],
  ['\nmat2 m = { 1, 0, 0, 1 };', 2, /braced/],
  ['#include "none.glsl"', 1, /cannot find/],
  [`void main() ${'{'.repeat(100_000)}`, 1, /nesting/],
  [`void main() { ${'do '.repeat(100_000)}`, 1, /nesting/],
  ['struct { '.repeat(100_000), 1, /nesting/],
])('locates the fault in case %#', (text, line, message) => {
  expect(read(text)).toMatchObject({ ok: false, diagnostics: [{ line, message: expect.stringMatching(message) }] });
});

test('fuzz: any mutation of a GLSL sample is read, or refused with a located error', async () => {
  const samples = [MODERN, POND['shaders/gl/pondV.glsl']].map((text) => text.match(/\w+|\s+|./g)!);
  const mutation = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', '\0', '"', '/*', ...new Set(samples.flat())));
  let accepted = 0;
  const property = fc.property(
    fc.constantFrom(...samples),
    fc.array(mutation, { maxLength: 4 }),
    (sample, mutations) => {
      const pieces = [...sample];
      for (const [at, count, piece] of mutations) pieces.splice(at % pieces.length, count, piece);
      const { ok, diagnostics, uniforms } = read(pieces.join(''));
      accepted += Number(ok);
      expect(diagnostics.some(({ severity, line }) => severity === 'error' && line >= 1)).toBe(!ok);
      for (const { name, references } of uniforms) {
        for (const { file, start, end } of references) expect(file.text.slice(start, end)).toBe(name);
      }
    },
  );
  const numRuns = await fuzz(1500, property);
  expect(accepted).toBeGreaterThan(numRuns / 20);
});
