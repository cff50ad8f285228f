import { expect, test } from 'vitest';
import { analyzeShader } from '../../shadergen/analyze.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { compiled, PASS_POSITION } from './compiling.ts';

const byName = (items, field) => Object.fromEntries(items.map((item) => [item.name, item[field]]));

// The registers in the next three tests are those in the constant table of Microsoft's compiler.
test('undeclared constant registers go largest first, around the declared ones', async () => {
  const { reflection } = await compiled({
    pixel: `float a; float4x4 m; float4 b; float3x3 n; float4 c[2]; float4 idle; float4 r : register(c2);
      float4 main() : COLOR { return a + mul(m, b) + n[0].x + n[1].y + n[2].z + c[1] + r; }`,
  });
  expect(byName(reflection.constants, 'register')).toEqual({ c: 0, r: 2, m: 3, n: 7, a: 10, b: 11 });
  expect(reflection.unused).toEqual(['idle']);
});

test('undeclared samplers go in order, around declared registers even of unused ones', async () => {
  const { reflection } = await compiled({
    pixel: `sampler z, idle : register(s0), b, q : register(s2);
      float4 main(float2 t : TEXCOORD, uniform sampler y, uniform sampler a) : COLOR
      { return tex2D(a, t) + tex2D(b, t) + tex2D(y, t) + tex2D(z, t) + tex2D(q, t); }`,
  });
  expect(byName(reflection.samplers, 'unit')).toEqual({ z: 1, q: 2, b: 3, y: 4, a: 5 });
});

test('an undeclared array of samplers ends at its last used element', async () => {
  const { reflection } = await compiled({
    pixel:
      'sampler2D first, maps[2], last; float4 main() : COLOR { return tex2D(first, 0) + tex2D(maps[0], 0) + tex2D(last, 0); }',
  });
  expect(byName(reflection.samplers, 'unit')).toEqual({ first: 0, 'maps[0]': 1, last: 2 });
});

test('a declared register wins over samplerUnits, and a vertex sampler counts from 16', async () => {
  const { reflection } = await compiled({
    vertex:
      'sampler heights : register(s1); float4 main(float4 p : POSITION) : POSITION { return tex2Dlod(heights, p); }',
    pixel: 'sampler sky, base : register(s0); float4 main() : COLOR { return texCUBE(sky, 1) + tex2D(base, 0); }',
    samplerUnits: { sky: 5, base: 3 },
  });
  expect(reflection.samplers).toMatchObject([
    { name: 'base', type: 'sampler2D', unit: 0, textureBinding: 0, samplerBinding: 1 },
    { name: 'sky', type: 'samplerCUBE', dimension: 'cube', unit: 5, textureBinding: 10, samplerBinding: 11 },
    { name: 'heights', stages: ['vertex'], unit: 17, register: 1 },
  ]);
});

test("offsets follow WGSL's alignment, and HLSL is packed to the same", async () => {
  const { reflection, text } = await compiled({
    pixel: `struct Light { float gain; float2 at[2]; };
      float a; float2 b; float3 c; float d; float2 e[2]; float3x3 f; bool g; Light h;
      float4 main() : COLOR { return a + b.x + c.x + d + e[1].x + f[0].x + g + h.gain; }`,
  });
  expect(byName(reflection.constants, 'offset')).toEqual({
    a: 0,
    b: 8,
    c: 16,
    d: 28,
    e: 32,
    f: 64,
    g: 112,
    'h.gain': 128,
    'h.at': 144,
  });
  expect(reflection.constantBufferSize).toBe(176);
  for (const line of ['float2 b : packoffset(c0.z)', 'float d : packoffset(c1.w)', 'float3x3 f : packoffset(c4)'])
    expect(text('hlsl')).toContain(line);
});

test('the stages share a constant that they declare alike, and no other', async () => {
  const { reflection } = await compiled({
    vertex: 'float time; float4 scale; float4 main(float4 p : POSITION) : POSITION { return p * scale * time; }',
    pixel: 'float time; float scale; float4 main() : COLOR { return time * scale; }',
  });
  expect(reflection.constants).toMatchObject([
    { name: 'time', identifier: 'time', stages: ['vertex', 'pixel'] },
    { name: 'scale', identifier: 'scale', stages: ['vertex'], type: 'float4' },
    { name: 'scale', identifier: 'scale_1', stages: ['pixel'], type: 'float' },
  ]);
});

test('defaults are folded, row by row', async () => {
  const { reflection } = await compiled({
    pixel: `static const float half_ = 1.0 / 2; float2x2 m = { 1, 2, float2(3, 4) * half_ }; const float2 unit = normalize(float2(3, 4));
      float4 main() : COLOR { return mul(m, unit).xyxy; }`,
  });
  expect(byName(reflection.constants, 'default')).toEqual({ m: [1, 2, 1.5, 2], unit: [0.6, 0.8] });
});

test('only the attributes that are read are listed, by semantic in capitals', async () => {
  const { reflection } = await compiled({
    vertex: `struct In { float3 normal : normal; float2 uv : texcoord1; float4 at : Position; };
      float4 main(In IN, out float2 uv : TEXCOORD) : POSITION { uv = IN.uv; return IN.at; }`,
  });
  expect(reflection.attributes).toMatchObject([
    { semantic: 'TEXCOORD1', location: 0, name: 'uv', type: 'float2' },
    { semantic: 'POSITION0', location: 1, name: 'at' },
  ]);
  expect(reflection.entryPoints).toEqual({ vertex: 'vertexMain', pixel: null });
});

test("the alpha test adds one constant, or takes the shader's own", async () => {
  for (const pixel of [
    'float4 main() : COLOR { return 1; }',
    'float alphaTestValue; float4 main() : COLOR { return alphaTestValue; }',
  ]) {
    const { reflection } = await compiled({ vertex: PASS_POSITION, pixel, alphaTest: 'greater-equal' });
    expect(reflection.constants).toMatchObject([
      { name: 'alphaTestValue', engine: 'alphaTestValue', stages: ['pixel'] },
    ]);
    expect(reflection.alphaTest).toBe('greater-equal');
  }
});

test('analysis finds the references of a uniform by scope, and the macro of its register', () => {
  const text = `#define VC_SUN C24
    struct S { float3 sun; };
    float3 sun : register(VC_SUN);
    float3 other(float3 sun) { return sun; }
    float4 main(float4 p : POSITION) : POSITION { S s = { sun }; return p + other(s.sun).x; }`;
  const { stage, uniforms } = analyzeShader(new SourceFile('a.hlsl', text));
  expect(stage).toBe('vertex');
  expect(uniforms).toMatchObject([{ name: 'sun', register: 24, registerMacro: 'VC_SUN', used: true }]);
  expect(uniforms[0].references.map(({ start }) => start)).toEqual([text.indexOf('sun }')]);
});
