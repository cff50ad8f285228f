import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TARGETS } from '../../shadergen/program.ts';
import { fuzz } from '../support/fuzz.ts';
import { compiled, compileText } from './compiling.ts';

const TEXT_TARGETS = ['wgsl', 'glsl', 'hlsl', 'glsl330', 'glsl120', 'hlsl9'];

const vertex = `
struct Vertex { float4 position : POSITION; float3 normal : NORMAL; float2 uv : TEXCOORD2; };
struct Between { float4 hpos : POSITION; float2 uv : TEXCOORD0; float shade : COLOR0; };
float lambert(float3 n, float3 l) { return max(dot(n, l), 0); }
Between main(Vertex IN, uniform float4x4 modelview : register(C0), uniform float3 inLightVec : register(C24))
{
   Between OUT;
   OUT.hpos = mul(modelview, IN.position);
   OUT.uv = IN.uv;
   OUT.shade = lambert(IN.normal, -inLightVec);
   return OUT;
}`;

const pixel = `
sampler2D diffuseMap : register(S3);
sampler2D idleMap : register(S0);
float4 tint;
float lambert(float3 n, float3 l) { return max(dot(n, l), 0); }
float4 neverCalled() { return tex2D(idleMap, 0); }
float4 main(float2 uv : TEXCOORD0, float shade : COLOR0) : COLOR
{
   float4 leftOver = tex2D(idleMap, uv);
   float4 texel = tex2D(diffuseMap, uv);

   // Darken the far side.
   // texel = neverCalled();
   texel.a = ((shade * tint.a) + (1 - (shade - tint.r))) / (shade * lambert(texel.rgb, tint.rgb));
   return texel;
}`;

const program = await compiled({ vertex, pixel, targets: TARGETS });

test.each(TEXT_TARGETS)("%s keeps the author's names and prose, and drops what is unused", (target) => {
  const text = program.text(target);
  for (const kept of [
    'modelview',
    'inLightVec',
    'diffuseMap',
    'lambert(',
    'OUT.hpos',
    'texel.a',
    '// Darken the far side.',
  ])
    expect(text).toContain(kept);
  for (const dropped of ['idleMap', 'neverCalled', 'leftOver']) expect(text).not.toContain(dropped);
});

test('brackets stay only where they change the meaning', () => {
  expect(program.text('glsl')).toContain(
    'texel.a = (v_shade * tint.a + (1.0 - (v_shade - tint.r))) / (v_shade * lambert(texel.rgb, tint.rgb));',
  );
});

test('a function that both stages include stands once in the WGSL', () => {
  expect(program.text('wgsl').match(/fn lambert\w*/g)).toEqual(['fn lambert']);
});

test('a sampler has its unit in every target', () => {
  expect(program.text('wgsl')).toContain('@group(1) @binding(6) var diffuseMap:');
  expect(program.text('hlsl')).toContain('Texture2D diffuseMap : register(t3)');
  expect(program.text('hlsl9')).toContain('sampler2D diffuseMap : register(s3)');
  expect(program.text('msl')).toMatch(
    /diffuseMap \[\[texture\(3\)\]\]\s*, metal::sampler diffuseMap_sampler \[\[sampler\(3\)\]\]/,
  );
  expect(program.text('msl').match(/constants \[\[buffer\(0\)\]\]/g)).toHaveLength(2);
});

test("the engine's targets use its vertex inputs, registers and projection", () => {
  const twin = program.text('glsl120');
  for (const input of ['gl_Vertex', 'gl_Normal', 'gl_MultiTexCoord2.xy']) expect(twin).toContain(input);
  expect(twin).not.toMatch(/#version|gl_Position\.z/);
  expect(program.text('hlsl9')).toContain('float3 inLightVec : register(c24)');
});

test('a reserved uniform gets the same free name in every target but hlsl9', async () => {
  const { reflection, text } = await compiled({
    pixel: 'float4 filter, filter_1; float4 main() : COLOR { return filter * filter_1; }',
    targets: TEXT_TARGETS,
  });
  expect(reflection.constants).toMatchObject([
    { name: 'filter', identifier: 'filter_2' },
    { name: 'filter_1', identifier: 'filter_1' },
  ]);
  for (const target of TEXT_TARGETS.filter((one) => one !== 'hlsl9'))
    expect(text(target)).toMatch(/filter_2 \* (constants\.)?filter_1/);
});

test('the engine finds uniforms by name: hlsl9 keeps each, and glsl120 warns where it cannot', async () => {
  const { outputs, diagnostics } = await compiled({
    vertex: 'float3 eyePos; float4 main(float4 p : POSITION) : POSITION { return p + eyePos.x; }',
    pixel: `struct Light { float type; }; Light light; float4 eyePos; sampler2D target;
      float4 main() : COLOR { return eyePos * light.type * tex2D(target, eyePos.xy); }`,
    targets: ['hlsl9', 'glsl120'],
  });
  expect(outputs.hlsl9[1].contents).toContain('eyePos * light.type * tex2D(target, eyePos.xy)');
  expect(diagnostics).toMatchObject([
    { file: 'pixel.hlsl', line: 1, message: expect.stringContaining("'eyePos' is 'eyePos_1' in glsl120") },
  ]);
});

test('row_major on a member or a typedef reaches hlsl9 and the reflection', async () => {
  const { reflection, text } = await compiled({
    pixel: `typedef row_major float2x4 Rows; struct Part { row_major float2x3 turn; float4 tint; };
      Part part; Rows rows; float4 last;
      float4 main() : COLOR { return part.turn._11 * part.tint * rows[1] * last; }`,
    targets: ['hlsl9'],
  });
  expect(reflection.constants.map(({ name, register, rowMajor }) => [name, register, rowMajor])).toEqual([
    ['part.turn', 0, true],
    ['part.tint', 2, undefined],
    ['rows', 3, true],
    ['last', 5, undefined],
  ]);
  expect(text('hlsl9')).toContain('row_major float2x3 turn;');
  expect(text('hlsl9')).toContain('row_major float2x4 rows : register(c3);');
});

test('msl binds the resources that are left after lowering', async () => {
  const { text } = await compiled({
    pixel: `sampler2D idle, map; float u;
      float4 main(float2 t : TEXCOORD0) : COLOR { return pow(tex2D(idle, t) * u, 0) * tex2D(map, t); }`,
    targets: ['msl'],
  });
  expect(text('msl').match(/\w+ \[\[(buffer|texture).*?\]\]/g)).toEqual(['map [[texture(1)]]']);
});

test.each(['ps2', 'fragment'])("msl has the entry point '%s' under the reflection's name", async (entry) => {
  const { text, reflection } = await compiled({
    pixel: `float4 ${entry}() : COLOR { return 1; }`,
    entry,
    targets: ['msl'],
  });
  expect(/^fragment \w+ (\w+)\(/m.exec(text('msl'))[1]).toBe(reflection.entryPoints.pixel);
});

test('stages translated apart agree on the place of a semantic', async () => {
  for (const { text } of [await compiled({ source: vertex }), await compiled({ source: pixel })]) {
    expect(text('wgsl')).toMatch(/@location\(0\) texcoord0: vec4f,\s*@location\(10\) color0: vec4f/);
    expect(text('glsl')).toContain('vec4 v_color0;');
  }
});

test('a comment cannot carry code into the output', async () => {
  const source =
    'float4 main() : COLOR {\n// one\u2028return vec4f(1)\n// two\x0bdiscard\n// three \\ \n\nreturn 0.5; }';
  const { text } = await compiled({ source });
  for (const target of ['wgsl', 'glsl', 'hlsl']) expect(text(target)).not.toMatch(/one|two|three/);
});

test('the same input gives the same bytes, whatever was compiled before', async () => {
  expect((await compiled({ vertex, pixel, targets: TARGETS.toReversed() })).outputs).toEqual(program.outputs);
});

test('fuzz: a damaged shader gives valid output or a located error, never a fault of our own', async () => {
  const cases = new URL('../conformance/cases/', import.meta.url);
  const seeds = readdirSync(cases).map(
    (name) =>
      readFileSync(new URL(name, cases), 'utf8')
        .replace(/\/\/.*/g, '')
        .match(/\n|\d*\.\d+|\w+|\S/g) ?? [],
  );
  const edit = fc.tuple(fc.constantFrom('drop', 'copy', 'like'), fc.nat(), fc.nat());
  const kindOf = (token) =>
    token
      .replace(/^(float|int|half|bool).*/, 'type')
      .replace(/^[\d.]{2,}|^\d$/, '0')
      .replace(/^(?!type|0)\w+/, 'name')
      .replace(/^[-+*/%<>]$/, '+');
  await fuzz(
    400,
    fc.asyncProperty(fc.constantFrom(...seeds), fc.array(edit, { minLength: 1, maxLength: 3 }), async (seed, edits) => {
      const tokens = [...seed];
      for (const [how, at, from] of edits) {
        const i = at % tokens.length;
        const pool = how === 'like' ? seeds.flat().filter((token) => kindOf(token) === kindOf(tokens[i])) : tokens;
        tokens.splice(i, 1, ...(how === 'drop' ? [] : [pool[from % pool.length]]));
      }
      const source = tokens.join(' ').replace(/([-+*/<>=!:&|]) (?=[=:&|])|([-+]) (?=\2)/g, '$1$2');
      const { ok, diagnostics } = await compileText({ source, targets: TARGETS });
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      expect(
        errors.filter(({ excerpt }) => excerpt === undefined),
        source,
      ).toEqual([]);
      expect(ok).toBe(errors.length === 0);
    }),
  );
});

// A software rasteriser runs every lane of a branch, so no picture shows this.
test('a branch on a counter is flattened once pixels have left its loop apart, and only then', async () => {
  const derivativeIsInBranch = async (limit) => {
    const { text } = await compiled({
      pixel: `float u; float4 main(float4 v : TEXCOORD0) : COLOR { float4 t = v;
        for (int i = 0; i < ${limit}; i++) t.z *= 0.5;
        if (i < 2) t.w = ddx(t.z);
        return t; }`,
      targets: ['glsl'],
    });
    return /if \(i < 2\) \{\s*\S+ = dFdx/.test(text('glsl'));
  };
  expect([await derivativeIsInBranch('u'), await derivativeIsInBranch('t.x')]).toEqual([true, false]);
});
