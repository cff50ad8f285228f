import { describe, expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { lint } from '../../../materials/lint/lint.ts';
import { encodeText, type TextFormat } from '../../../shadergen/source/encoding.ts';
import { edited, type Files, lintFiles, POND } from './fixtures.ts';

/** In these texts `@` is the name that should change, and `lightVec` one that should stay. */
function named(files: Record<string, string>, name: string): Files {
  return edited({ 'main.cs': '', ...files }, ['@', name]);
}

const HEAD = 'uniform float3 @ : register(C24);\n';
const main = (body: string) => `float4 main(float4 p : POSITION) : POSITION { ${body} }\n`;
const USE = main('return p + @.xyzz;');

// biome-ignore format: one case to a line
const RENAMED: [string, Record<string, string>][] = [
  ['a struct member and a comment', { 'a.hlsl': `${HEAD}struct S { float3 lightVec; }; // lightVec\n${main('S s; s.lightVec = @; return s.lightVec.xyzz;')}` }],
  ['a local and a parameter', { 'a.hlsl': `${HEAD}float f(float lightVec) { return lightVec; }\n${main('{ float lightVec = 1; p *= f(lightVec); } return p + @.xyzz;')}` }],
  ['a function that nothing calls', { 'a.hlsl': `${HEAD}float3 idle() { return @; }\n${USE}` }],
  ["a macro's body and argument", { 'a.hlsl': `${HEAD}#define LIT(n) dot(n, @)\n${main('return p * LIT(p.xyz) * LIT(@);')}` }],
  ['a member in skipped text', { 'a.hlsl': `${HEAD}#if 0\ns.lightVec = 1;\n#endif\n${USE}` }],
  ['a shared include', { 'sun.h': HEAD, 'a.hlsl': `#include "sun.h"\n${USE}`, 'b.hlsl': `#include "sun.h"\n${main('return p * @.x;')}` }],
  ['a twin with scopes of its own', {
    'a.hlsl': HEAD + USE,
    'gl/a.glsl': `#version 120\nuniform vec3 @;\nstruct S { vec3 lightVec; };\nfloat f(in vec3 lightVec) { return lightVec.x; }
      void main() { S s; s.lightVec = @; for (int lightVec = 0; lightVec < 2; lightVec++) f(vec3(lightVec));
        f(@); vec3 other = @, lightVec = normalize(@); gl_Position = vec4(lightVec, 1.0); }`,
  }],
];

// biome-ignore format: one case to a line
const KEPT: [string, Record<string, string>, RegExp][] = [
  ['a local has the name', { 'a.hlsl': HEAD + main('float inLightVec = 2; return p * inLightVec + @.xyzz;') }, /already has/],
  ['a macro has the name', { 'a.hlsl': `#define inLightVec 1\n${HEAD}${USE}` }, /already has/],
  ['the twin has the name', { 'a.hlsl': HEAD + USE, 'gl/a.glsl': 'uniform vec3 @; varying vec3 inLightVec; void main() { inLightVec = @; }' }, /already has/],
  ['the twin cannot be read', { 'a.hlsl': HEAD + USE, 'gl/a.glsl': 'uniform vec3 @; void main() {' }, /cannot be read/],
  ['skipped text uses it', { 'a.hlsl': `${HEAD}#ifdef SHINY\nfloat3 f() { return @; }\n#endif\n${USE}` }, /a.hlsl:3, in text that is not compiled/],
  ['skipped text has the new name', { 'a.hlsl': `${HEAD}#ifdef SHINY\nfloat inLightVec;\n#endif\n${USE}` }, /not compiled/],
  ['a skipped include uses it', { 'a.hlsl': `${HEAD}#ifdef SHINY\n#include "f.h"\n#endif\n${USE}`, 'f.h': 'float3 f() { return @; }' }, /f.h:1/],
  ['an unused macro uses it', { 'a.hlsl': `${HEAD}#define SUN @\n${USE}` }, /not compiled/],
  ['a macro means it in one use only', { 'a.hlsl': `${HEAD}#define SUN @\nfloat3 f(float3 lightVec) { return SUN; }\n${main('return f(SUN).xyzz;')}` }, /means something else/],
  ['a macro takes it for a member too', { 'a.hlsl': `${HEAD}struct S { float3 lightVec; };\n#define COPY(x) s.x = x\n${main('S s; COPY(@); return s.lightVec.xyzz;')}` }, /means something else/],
  ['it is pasted together', { 'a.hlsl': `${HEAD}#define LIGHT(x) light##x\n${main('return LIGHT(Vec).xyzz;')}` }, /not spelled out|##/],
  ['an include means another variable elsewhere', { 'f.h': 'float3 f() { return @; }', 'a.hlsl': `${HEAD}#include "f.h"\n${main('return f().xyzz;')}`, 'b.hlsl': `static float3 lightVec = 1;\n#include "f.h"\n${main('return f().xyzz;')}` }, /means something else in b.hlsl/],
  ['a sharer of the include does not compile', { 'sun.h': HEAD, 'a.hlsl': `#include "sun.h"\n${USE}`, 'b.hlsl': `#include "sun.h"\n${main('return @ +;')}` }, /b.hlsl.*cannot be read/],
];

describe('a rename', () => {
  test.each(RENAMED)('is right with %s', async (_, files) => {
    const { after } = await lintFiles(named(files, 'lightVec'), { dialect: 'tgea1.8', fix: 'safe' });
    expect(after).toEqual(named(files, 'inLightVec'));
  });

  test.each(KEPT)('backs off, and says so, when %s', async (_, files, reason) => {
    const { changes, diagnostics } = await lintFiles(named(files, 'lightVec'), { dialect: 'tgea1.8', fix: 'unsafe' });
    expect(changes).toEqual([]);
    expect(diagnostics.find(({ rule }) => rule === 'constant-name')?.hint).toMatch(reason);
  });

  test('is unsafe where C++ may feed the older name', async () => {
    const files = named({ 'a.hlsl': `uniform float3 @;\n${USE}` }, 'lightDir');
    const { diagnostics } = await lintFiles(files, { dialect: 'tgea1.8', fix: 'safe' });
    expect(diagnostics.find(({ rule }) => rule === 'constant-name')?.fix?.safety).toBe('unsafe');
  });

  test('gives a name to only one of two uniforms that need it', async () => {
    const text = `float3 lightVec; float3 lightDir;\n${main('return (lightVec + lightDir).xyzz;')}`;
    const { after, diagnostics } = await lintFiles(
      { 'a.hlsl': text },
      { files: ['a.hlsl'], withoutGame: true, fix: 'safe' },
    );
    expect(after['a.hlsl']).toBe(text.replaceAll('lightVec', 'inLightVec'));
    expect(diagnostics).toMatchObject([{ rule: 'constant-name', hint: expect.stringContaining('already has') }]);
  });

  test("leaves a lone shader's include alone", async () => {
    const files = named({ 'sun.h': HEAD, 'a.hlsl': `#include "sun.h"\n${USE}` }, 'lightVec');
    const { changes, rules } = await lintFiles(files, { files: ['a.hlsl'], withoutGame: true, fix: 'safe' });
    expect([changes, rules]).toEqual([[], ['constant-name']]);
  });

  test('leaves a shader alone that one of its materials feeds under the old name', async () => {
    const other = 'new ShaderData(Own : PondShader) {}; new CustomMaterial(M) { shader = Own; lightVec = "0 0 1"; };';
    const files = edited(POND, ['inLightVec', 'lightVec'], ['new CubemapData', `${other}\nnew CubemapData`]);
    expect((await lintFiles(files, { fix: 'unsafe' })).changes).toEqual([]);
  });
});

describe('the bytes around a fix stay', () => {
  const FORMATS: [TextFormat, string][] = [
    [{ encoding: 'windows-1252', byteOrderMark: false, trailer: '\x1a' }, '\r\n'],
    [{ encoding: 'utf-16le', byteOrderMark: true, trailer: '' }, '\r\n'],
    [{ encoding: 'utf-16be', byteOrderMark: false, trailer: '' }, '\n'],
    [{ encoding: 'utf-8', byteOrderMark: true, trailer: '' }, '\r'],
  ];
  const options = { files: ['a.hlsl'], withoutGame: true, fix: 'safe' } as const;

  test.each(FORMATS)('in %o', async (format, lineEnd) => {
    const saved = (name: string) =>
      encodeText(`// café €\n${HEAD}\t${USE}`.replaceAll('@', name).replaceAll('\n', lineEnd), format);
    const { changes } = await lint(new MemoryFileSystem({ 'a.hlsl': saved('lightVec') }), options);
    expect(changes).toEqual([{ path: 'a.hlsl', before: saved('lightVec'), after: saved('inLightVec') }]);
  });

  test('so a file that is invalid in its own encoding gets no fix', async () => {
    const code = new TextEncoder().encode((HEAD + USE).replaceAll('@', 'lightVec'));
    const bytes = Uint8Array.of(0xef, 0xbb, 0xbf, ...code, 0x2f, 0x2f, 0xe9);
    const { changes, rules } = await lintFiles({ 'a.hlsl': bytes }, options);
    expect([changes, rules]).toEqual([[], ['constant-name', 'code-page']]);
  });
});

describe('script fixes', () => {
  test('an added field is laid out as the last one, after its comment', async () => {
    const script = (added: string) => `new GFXStateBlockData(S)\r\n{\r\n\tzEnable = false; // off${added}\r\n};`;
    const { after } = await lintFiles({ 'main.cs': script('') }, { fix: 'unsafe' });
    expect(after['main.cs']).toBe(script('\r\n\tzDefined = true;'));
  });

  test('two fields are added to a declaration on one line', async () => {
    const { after } = await lintFiles(
      { 'main.cs': 'new GFXStateBlockData(S) { zEnable = 0; blendEnable = 1; };' },
      { fix: 'unsafe' },
    );
    expect(after['main.cs']).toBe(
      'new GFXStateBlockData(S) { zEnable = 0; blendEnable = 1; zDefined = true; blendDefined = true; };',
    );
  });

  test('swapped samplers are put right together', async () => {
    const files = edited(POND, ['[0] = "$bedMap', '[1] = "$bedMap'], ['[1] = "$foamMap', '[0] = "$foamMap']);
    expect((await lintFiles(files, { fix: 'unsafe' })).after).toEqual(POND);
  });

  test('overlapping fixes are made in turn', async () => {
    const files = edited(POND, ['samplerNames[1] = "$foamMap"', 'OGLSamplerNames[1] = "foamMop"']);
    const { after, diagnostics } = await lintFiles(files, { fix: 'unsafe' });
    expect([after, diagnostics]).toEqual([POND, []]);
  });

  test('a name that is near to two definitions is not guessed', async () => {
    const script = 'new CubemapData(Sky1); new CubemapData(Sky2); new Material(M) { cubemap = Sky; };';
    const { rules, changes } = await lintFiles({ 'main.cs': script }, { fix: 'unsafe' });
    expect([rules, changes]).toEqual([['unresolved-reference'], []]);
  });

  test('a path keeps its form', async () => {
    const files = (path: string) => edited(POND, ['"shaders/pondV.hlsl"', `"${path}"`]);
    const { after } = await lintFiles(files('./../SHADERS//GL/../PONDv.hlsl'), { fix: 'safe' });
    expect(after).toEqual(files('./../shaders//GL/../pondV.hlsl'));
  });

  test.each([
    ['AddAlpha', 1],
    ['Add', 0],
  ])('BlendOp = %s is renamed by safe fixes only if a port already honours it', async (op, edits) => {
    const script = `new Material(M) { translucent = true; BlendOp = ${op}; };`;
    expect((await lintFiles({ 'main.cs': script }, { fix: 'safe' })).changes).toHaveLength(edits);
  });

  test('what eval declares is reported but not edited', async () => {
    const script = 'eval("new Material(M) { emisive[0] = 1; BlendOp = Add; };");';
    const { rules, changes } = await lintFiles({ 'main.cs': script }, { fix: 'unsafe' });
    expect([rules.toSorted(), changes]).toEqual([['blend-op-field', 'unknown-field'], []]);
  });
});

describe('a missing twin', () => {
  const bare = Object.entries(edited(POND, [/ {3}(OGL|samplerNames).*\n/g, ''], ['inLightVec', 'lightVec']));
  const files = Object.fromEntries(bare.filter(([path]) => !path.endsWith('.glsl')));

  test('is written from the mended HLSL with its sampler names, and only on request', async () => {
    expect((await lintFiles(files, { fix: 'safe' })).changes.map(({ path }) => path)).toEqual(['shaders/pondV.hlsl']);
    const { after, diagnostics } = await lintFiles(files, { fix: 'unsafe' });
    expect(diagnostics).toEqual([]);
    expect(after['shaders/gl/pondV.glsl']).toContain('uniform vec3 inLightVec;');
    expect(after['data/materials.cs']).toContain(`   pixVersion = 2.0;
   OGLVertexShaderFile = "shaders/gl/pondV.glsl";
   OGLPixelShaderFile = "shaders/gl/pondP.glsl";
   samplerNames[0] = "$bedMap";
   samplerNames[1] = "$foamMap";
};`);
    expect((await lintFiles(after, { fix: 'unsafe' })).changes).toEqual([]);
  });

  test('never replaces a file', async () => {
    const { after } = await lintFiles({ ...files, 'shaders/gl/PONDP.glsl': '// mine' }, { fix: 'unsafe' });
    expect(
      Object.keys(after)
        .filter((path) => path.endsWith('.glsl'))
        .sort(),
    ).toEqual(['shaders/gl/PONDP.glsl', 'shaders/gl/PondShaderP.glsl', 'shaders/gl/pondV.glsl']);
  });

  test('is not written outside the game', async () => {
    const outside = edited(
      files,
      ['pixVersion', 'OGLVertexShaderFile = "../v.glsl"; pixVersion'],
      ['lightVec', 'inLightVec'],
    );
    expect((await lintFiles(outside, { fix: 'unsafe' })).changes).toEqual([]);
  });

  test('says so when it changes the dialect', async () => {
    const old = edited(files, [/new GFX.*?\};\n| {3}stateBlock.*?\n/gs, '']);
    expect((await lintFiles(old, { fix: 'unsafe' })).rules).toEqual(['dialect-changed']);
  });
});
