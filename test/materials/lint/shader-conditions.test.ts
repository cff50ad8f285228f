// Each condition of the rules on shaders, their twins and their samplers.
import { expect, test } from 'vitest';
import { hlslTypeOf } from '../../../materials/lint/shaders/glsl-types.ts';
import { includedNames } from '../../../materials/lint/shaders/includes.ts';
import { readGlslUnit } from '../../../materials/lint/shaders/unit.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { edited, lintFiles, POND } from './fixtures.ts';

async function shown(rule, files, options = {}) {
  const { diagnostics } = await lintFiles(files, { dialect: 'tgea1.8', ...options });
  return diagnostics
    .filter((one) => one.rule === rule)
    .map(({ severity, message, hint = '', fix }) => `${severity} ${message} | ${hint} | ${fix?.safety ?? 'no'} fix`);
}

const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const adding = (script) => ['new CubemapData', `${script}\nnew CubemapData`];
const TINT = [
  ['+ ambient;', '+ ambient * tint;'],
  ['uniform float4 ambient', 'uniform float4 tint;\nuniform float4 ambient'],
  ['uniform vec4 ambient', 'uniform vec4 tint, ambient'],
];
const FOAM = 'samplerNames[1] = "$foamMap";';
const NO_HLSL_FOAM = [' * tex2D(foamMap, sun.yz)', ''];
const UNUSED = ['inLightVec + eyePos', 'eyePos'];

// biome-ignore format: one case to a line
test.each([
  ['constant-unset', 'one of two materials sets it', [...TINT, ['mapTo = "pond";', 'tint = "1 1 1 1";'], adding('new CustomMaterial(Dry) { shader = PondShader; };')], [/^warning nothing gives tint a value when Dry is drawn/]],
  ['constant-unset', 'it is nearly an engine name', [...TINT, ['tint', 'cubeEyePoz']], [/Did you mean 'cubeEyePos'/]],
  ['constant-name', 'the uniform is not used', [UNUSED, ['inLightVec', 'lightVec']], [/^info .*the shader does not use it .* safe fix/]],
  ['constant-name', 'an unused uniform is only perhaps a constant', [[' + ambient', ''], ['PC_AMBIENT_COLOR);', 'C3);'], ['ambient', 'own']], []],
  ['constant-name', 'a second material feeds the old name', [['inLightVec', 'lightVec'], adding('new ShaderData(Own : PondShader) {}; new CustomMaterial(M) { shader = Own; lightVec = "0 0 1"; };')], [/^warning .*because Own is fed under its present name/]],
  ['constant-stage-clash', 'the vertex shader does not use it', [['uniform float4x4 modelview', 'uniform float2 ambient, uniform float4x4 modelview']], []],
  ['constant-stage-clash', 'both types hold the constant', [['uniform float4x4 modelview', 'uniform float3 ambient, uniform float4x4 modelview'], ['o.sun = ', 'o.sun = ambient + ']], []],
  ['sampler-order', 'an entry is on another unit', [['samplerNames[1]', 'samplerNames[3]']], [/^warning foamMap gets texture 3 under OpenGL, but texture 1 under Direct3D .* unsafe fix/]],
  ['sampler-order', 'the HLSL does not use the sampler', [['samplerNames[1]', 'samplerNames[3]'], NO_HLSL_FOAM], []],
  ['sampler-order', 'the entry names a constant', [[FOAM, `${FOAM} samplerNames[2] = "$ambient";`]], []],
  ['sampler-order', 'an heir takes the entry to another shader', [adding('new ShaderData(Heir : PondShader) { DXPixelShaderFile = "shaders/otherP.hlsl"; };')], [/texture 1 under OpenGL, but texture 2 .* no fix/]],
  ['sampler-unmapped', 'an entry has another letter case', [['"$foamMap"', '"$FOAMMAP"']], []],
  ['sampler-unmapped', 'an entry has a subscript', [['"$foamMap"', '"$foamMap[0]"']], []],
  ['sampler-unmapped', 'a wrong entry is computed', [['"$foamMap"', '"$spr" @ "ay"']], [/^warning .*no sampler spray, and its foamMap has no entry .* no fix/]],
  ['sampler-unmapped', 'an entry names a constant', [[FOAM, `${FOAM} samplerNames[2] = "$ambient";`]], [/^info .*no sampler ambient/]],
  ['sampler-unmapped', 'the unit of one of two samplers is not known', [[FOAM, ''], NO_HLSL_FOAM], [/^warning .*whatever it was meant to/]],
  ['sampler-unmapped', 'the unit of the only sampler is not known', [[FOAM, ''], NO_HLSL_FOAM, ['texture2D(bedMap, sun.xy) * ', '']], [/^info .*which happens to be right/]],
  ['sampler-unmapped', 'there is no entry at all', [[/ {3}samplerNames.*\n/g, '']], [/^warning .*for foamMap/, /^info .*for bedMap/]],
  ['sampler-unmapped', 'Torque 3D has no entry at all', [[/ {3}samplerNames.*\n/g, '']], [], { dialect: 't3d' }],
  ['sampler-unmapped', 'Torque 3D has only some entries', [[FOAM, '']], [/for foamMap/], { dialect: 't3d' }],
  ['sampler-names-field', 'element 0 is set without an index too', [['pixVersion', 'OGLSamplerNames = "$bedMap"; pixVersion']], [/has this element too.* no fix/]],
  ['twin-mismatch', 'the types differ', [['vec4 ambient', 'vec3 ambient']], [/ambient is a float3 here, in HLSL's words, but a float4 in the HLSL/]],
  ['twin-mismatch', 'the vertex twin lacks a uniform', [['uniform mat4 modelview;', ''], ['modelview * gl_Vertex', 'gl_Vertex']], [/gl\/pondV\.glsl has no modelview/]],
  ['twin-mismatch', 'the GLSL sampler is the 1D one', [['sampler2D bedMap, foamMap', 'sampler1D bedMap; uniform sampler2D foamMap']], [/a sampler1D here/]],
  ['twin-mismatch', 'a uniform has another name', [['vec4 ambient', 'vec4 glare'], ['texture2D(foamMap, sun.yz) + ambient', 'texture2D(foamMap, sun.yz) + glare']], [/has no glare, but a float4 ambient that this shader lacks \|/]],
  ['twin-mismatch', 'it has another name and type', [['vec4 ambient', 'vec2 glare'], ['texture2D(foamMap, sun.yz) + ambient', 'glare.xyxy']], [/has no glare \(and 1 more/]],
  ['twin-mismatch', 'the HLSL has it under a macro', [...TINT, ['uniform float4 tint;', '#ifdef TINTED\nuniform float4 tint;\n#endif'], ['tex2D(foamMap, sun.yz) + ambient * tint', 'tex2D(foamMap, sun.yz) + ambient']], []],
  ['twin-missing', 'one stage has no twin', [[/ {3}OGLPixel.*\n/g, '']], [/^warning PondShader has no OGLPixelShaderFile, so .* no fix/]],
  ['missing-file', 'a twin is absent', [['gl/pondP', 'gl/lostP']], [/^warning .*lostP.glsl" does not exist/]],
  ['missing-file', 'TGEA 1.7 does not read an absent twin', [['gl/pondP', 'gl/lostP']], [/^info /], { dialect: 'tgea1.7' }],
  ['missing-file', 'a twin is above the root', [['shaders/gl/pondP', '../../../lostP']], [/lies outside the game/]],
  ['missing-file', 'two shaders lack one header', [['"registers.h"', '"gone.h"']], [/^error .*and 1 more/]],
  ['path-case', 'an include has angle brackets', [['"registers.h"\nstruct', '<Registers.h>\nstruct']], [/^info .* safe fix/]],
].map(([rule, when, edits, texts, options]) => ({ rule, when, edits, texts, options })))('$rule, when $when', async ({ rule, edits, texts, options }) => {
  const other = { 'shaders/otherP.hlsl': POND['shaders/pondP.hlsl'].replace('S1', 'S2') };
  expect(await shown(rule, { ...edited(POND, ...edits), ...other }, options)).toEqual(matching(texts));
});

test('a twin that bears the name of another shader is no fault if it fits', async () => {
  const files = { ...edited(POND, ['pondP.hlsl', 'lakeP.hlsl']), 'shaders/lakeP.hlsl': POND['shaders/pondP.hlsl'] };
  expect((await lintFiles(files)).rules).toEqual([]);
});

test.each(['pass[0]', 'dynamicLightingMaterial', 'dynamicLightingMaskMaterial'])(
  'the material system alone feeds the %s of a mapped material',
  async (field) => {
    const user = adding(`new CustomMaterial(Top) { mapTo = top; ${field} = Pond; };`);
    const files = edited(POND, ...TINT, ['mapTo = "pond";', ''], user);
    expect(await shown('constant-unset', files)).toEqual(matching([/^warning /]));
  },
);

const BROKEN = 'void main() { ?';

test.each([
  [{ 'a.fx': BROKEN, 'b.vert': BROKEN, 'c.FRAG': BROKEN }, undefined, ['a.fx', 'b.vert', 'c.FRAG']],
  [{ 'a.h': BROKEN, 'b.hlsl': 'float main ?' }, undefined, []],
  [{ 'out/port.json': '{}', 'out/a.hlsl': BROKEN, 'outer/a.hlsl': BROKEN }, undefined, ['outer/a.hlsl']],
  [{ 'a.hlsl': 'float ?', 'b.hlsli': 'float ?', 'c.inc': BROKEN }, ['a.hlsl', 'b.hlsli', 'c.inc'], ['a.hlsl', 'c.inc']],
])('of %j, given %j, these are compiled: %j', async (shaders, files, compiled) => {
  const { diagnostics } = await lintFiles({ 'main.cs': '', ...shaders }, { files });
  expect(diagnostics.flatMap(({ rule, file }) => (rule === 'shader-compile' ? file : []))).toEqual(compiled);
});

test('a shader that no ShaderData names gets the macros that were given, and no comparison with its twin', async () => {
  const files = {
    'main.cs': 'new Material(M);',
    'a.hlsl': 'float own; float4 main() : COLOR { return own * GAIN; }',
    'gl/a.glsl': 'void main() {}',
  };
  expect((await lintFiles(files, { defines: { GAIN: '2' } })).rules).toEqual([]);
});

test.each(['a.glsl', 'gl/a.glsl'])(
  'the twin %s is linted with a shader outside any game, but not in one',
  async (twin) => {
    const files = {
      'a.hlsl': 'float4 ambient; float4 main() : COLOR { return ambient; }',
      [twin]: 'uniform vec3 ambient; void main() { gl_FragColor = ambient.xyzz; }',
    };
    const { diagnostics } = await lintFiles(files, { files: ['a.hlsl'], withoutGame: true });
    expect(diagnostics).toMatchObject([{ rule: 'twin-mismatch', file: twin }]);
    expect((await lintFiles({ ...files, 'main.cs': '' }, { files: ['a.hlsl'] })).rules).toEqual([]);
  },
);

test('a lone GLSL shader is checked by itself', async () => {
  const files = { 'a.glsl': 'uniform float eyePos; void main() { gl_FragColor = vec4(eyePos); }' };
  expect((await lintFiles(files, { files: ['a.glsl'], withoutGame: true })).rules).toEqual(['constant-type']);
});

test.each([
  ['uvec3', 'uint3'],
  ['bvec2', 'bool2'],
  ['mat3', 'float3x3'],
  ['sampler2DRect', 'sampler2D'],
  ['sampler3D', 'sampler3D'],
  ['sampler1DShadow', 'sampler1D'],
])('the GLSL type %s is %s', (glsl, hlsl) => {
  expect(hlslTypeOf(glsl)).toBe(hlsl);
});

test('includes are listed in either form, even where they are skipped', () => {
  const text = '#if 0\n#include "a.h"\n#endif\n# include <b/c.h>\n#include NAME\n#include <open\n#pragma "d.h"\n';
  const names = includedNames(new SourceFile('a.hlsl', text)).map(({ start, end }) => text.slice(start, end));
  expect(names).toEqual(['a.h', 'b/c.h']);
});

// biome-ignore format: one case to a line
test.each([
  ['uniform float u; float g = u; void main() {}', { used: true }],
  ['uniform float u; void f() {} float g = u; void main() {}', { used: true }],
  ['uniform float u; float f() { return u; } float g() { return f(); } void main() { g(); }', { used: true }],
  ['uniform float u; void main() { for (int u = 0; u < 2; u++); }', { used: false }],
  ['uniform float u; void main() { if (true) float u = 1.0; else g = u; }', { used: true }],
  ['uniform float u; void main() { float[2] u; u[0] = 1.0; }', { used: false }],
  ['uniform float u = 1.0; void main() {}', { hasDefault: true, kind: 'constant' }],
  ['uniform usampler2D u; void main() {}', { hasDefault: false, kind: 'sampler' }],
  ['in Block { float v; }; uniform float u;', { name: 'u' }],
  ['int n = 2; uniform float u[n];', { type: 'float[]' }],
  ['#if __VERSION__ == 120\nuniform float u;\n#endif', { name: 'u' }],
  ['#include "shadergen:/autogenConditioners.h"\n#\nuniform float u;', { name: 'u' }],
])('the uniform of the GLSL %j has %j', (text, uniform) => {
  const unit = readGlslUnit(new SourceFile('a.glsl', text), { resolveInclude: () => undefined });
  expect(unit.uniforms).toMatchObject([uniform]);
});
