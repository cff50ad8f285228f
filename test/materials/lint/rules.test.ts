import { describe, expect, test } from 'vitest';
import { MATERIAL_RULES } from '../../../materials/lint/rules/script-rules.ts';
import { SHADER_RULES } from '../../../materials/lint/rules/shader-rules.ts';
import { edited, type Files, lintFiles, POND } from './fixtures.ts';

type Edits = Parameters<typeof edited> extends [Files, ...infer Pairs] ? Pairs : never;

/** `mend` says which fix gives POND back. */
interface Case {
  rule: string;
  edits: Edits;
  at: string;
  mend?: 'safe' | 'unsafe';
  extra?: Files;
}

const NO_TWIN: Edits = [[/ {3}(OGL|samplerNames).*\n/g, '']];
const TO_17: Edits = [...NO_TWIN, [/ {3}stateBlock.*\n/g, '']];
const USES_TINT: Edits = [
  ['+ ambient;', '+ ambient * tint;'],
  ['uniform float4 ambient', 'uniform float4 tint;\nuniform float4 ambient'],
  ['uniform vec4 ambient', 'uniform vec4 tint, ambient'],
];

// biome-ignore format: one case to a line
const CASES: Case[] = [
  { rule: 'constant-name', edits: [['inLightVec', 'lightVec']], at: 'lightVec : register(C21)', mend: 'safe' },
  { rule: 'constant-name', edits: [['eyePos', 'viewer']], at: 'viewer : register(VC_EYE_POS)', mend: 'safe' },
  { rule: 'constant-name', edits: [['modelview', 'toClip']], at: 'toClip : register(C0)', mend: 'safe' },
  { rule: 'constant-name', edits: [['ambient', 'fogData']], at: 'fogData : register(PC_AMB', mend: 'unsafe' },
  { rule: 'constant-name', edits: [['vec3 inLightVec', 'vec3 lightDir'], ['   sun = inLightVec', '   sun = lightDir']], at: 'lightDir, eyePos', mend: 'safe' },
  { rule: 'constant-type', edits: [['float3 inLightVec', 'float inLightVec'], ['vec3 inLightVec,', 'float inLightVec; uniform vec3']], at: 'float inLightVec' },
  { rule: 'constant-type', edits: [['float4x4', 'float4x3'], ['mat4', 'mat3x4'], ['mul(modelview, place)', 'mul(modelview, place.xyz)']], at: 'float4x3' },
  { rule: 'constant-unset', edits: USES_TINT, at: 'tint;' },
  { rule: 'constant-stage-clash', edits: [['ambient : register(PC_AMBIENT_COLOR)', 'modelview'], ['ambient', 'modelview'], ['version = 2.0;', ''], ['uniform vec4 modelview;', '']], at: 'modelview;' },
  { rule: 'sampler-names-field', edits: [['samplerNames[1]', 'OGLSamplerNames[1]']], at: 'OGLSamplerNames', mend: 'safe' },
  { rule: 'sampler-dollar', edits: [['"$foamMap"', '"foamMap"']], at: '"foamMap"', mend: 'safe' },
  { rule: 'sampler-unmapped', edits: [['"$foamMap"', '"$spray"']], at: '"$spray"', mend: 'unsafe' },
  { rule: 'sampler-unmapped', edits: [['   samplerNames[1] = "$foamMap";\n', '']], at: 'new ShaderData' },
  { rule: 'sampler-unmapped', edits: [['pixVersion', 'samplerNames[2] = "$spray"; pixVersion']], at: '"$spray"' },
  { rule: 'sampler-order', edits: [['samplerNames[1]', 'samplerNames[3]']], at: 'samplerNames[3]', mend: 'unsafe' },
  { rule: 'twin-missing', edits: NO_TWIN, at: 'new ShaderData' },
  { rule: 'twin-mismatch', edits: [['vec4 ambient', 'vec3 ambient']], at: 'ambient;' },
  { rule: 'twin-mismatch', edits: [['sampler2D bedMap, foamMap', 'sampler2D bedMap; uniform samplerCube foamMap']], at: 'foamMap;' },
  { rule: 'twin-mismatch', edits: [['vec4 ambient', 'vec4 glare'], ['texture2D(foamMap, sun.yz) + ambient', 'texture2D(foamMap, sun.yz) + glare']], at: 'glare;' },
  { rule: 'shader-compile', edits: [['return o;', 'return p;']], at: 'p;' },
  { rule: 'shader-compile', edits: [['vec4 ambient;', 'vec4 ambient']], at: 'varying' },
  { rule: 'stage-link', edits: [['main(float3 sun : TEXCOORD0', 'main(float3 sun : TEXCOORD1']], at: 'sun' },
  { rule: 'no-shader-file', edits: [[/ {3}DX.*\n/g, '']], at: 'new ShaderData' },
  { rule: 'shader-not-hlsl', edits: [['pondP.hlsl', 'pond.psh']], extra: { 'shaders/pond.psh': 'ps_1_1\n' }, at: '"shaders/pond.psh"' },
  { rule: 'engine-csf', edits: [['pondP.hlsl', 'pond.csf']], extra: { 'shaders/pond.csf': 'tcsf\0\0\0\0' }, at: '"shaders/pond.csf"' },
  { rule: 'unknown-field', edits: [['samplerStates[1]', 'samplersStates[1]']], at: 'samplersStates', mend: 'unsafe' },
  { rule: 'unknown-field', edits: [['texture[1]', 'texture1']], at: 'texture1', mend: 'unsafe' },
  { rule: 'unknown-field', edits: [['baseTex[0] = "stone"', 'diffuseMap[0] = "stone"']], at: 'diffuseMap', mend: 'unsafe' },
  { rule: 'unknown-field', edits: [['   version', '   pixVersion']], at: 'pixVersion', mend: 'unsafe' },
  { rule: 'bad-value', edits: [['GFXAddressClamp', 'GFXAdressClamp']], at: 'GFXAdressClamp', mend: 'unsafe' },
  { rule: 'bad-value', edits: [['translucent = true;', 'translucent = true; alphaRef = 300;']], at: '300' },
  { rule: 'bad-value', edits: [...USES_TINT, ['version = 2.0;', 'tint = "1 0";']], at: 'tint' },
  { rule: 'blend-op-field', edits: [['translucentBlendOp', 'BlendOp']], at: 'BlendOp', mend: 'safe' },
  { rule: 'blend-op-sub', edits: [['AddAlpha', 'Sub']], at: 'translucentBlendOp' },
  { rule: 'blend-op-override', edits: [['version = 2.0;', 'translucent = 1; blendOp = Mul; translucentBlendOp = Add;'], ...TO_17], at: 'translucentBlendOp' },
  { rule: 'unresolved-reference', edits: [['shader = PondShader', 'shader = PondShadr']], at: 'PondShadr', mend: 'unsafe' },
  { rule: 'level-material', edits: [['new CubemapData', 'new WaterBlock() { surfMaterial[1] = "Lake"; };\nnew CubemapData']], at: '"Lake"' },
  { rule: 'missing-file', edits: [['texture[0] = "stone"', 'texture[0] = "mud"']], at: '"mud"' },
  { rule: 'missing-file', edits: [['gl/pondP', 'gl/lostP']], at: '"shaders/gl/lostP' },
  { rule: 'path-case', edits: [['shaders/pondV.hlsl', 'Shaders/PondV.HLSL']], at: '"Shaders/', mend: 'safe' },
  { rule: 'path-case', edits: [['texture[0] = "stone"', 'texture[0] = "STONE"']], at: '"STONE"', mend: 'safe' },
  { rule: 'path-case', edits: [['"registers.h"\nstruct', '"Registers.h"\nstruct']], at: 'Registers.h', mend: 'safe' },
  { rule: 'duplicate-mapping', edits: [['cubemap = Sky;', 'mapTo = "pond";']], at: '"pond"' },
  { rule: 'stage-gap', edits: [['cubemap = Sky;', 'baseTex[2] = "glass";']], at: 'baseTex[2]' },
  { rule: 'stage-animation', edits: [['cubemap = Sky;', 'baseTex[1] = "glass"; animFlags[1] = 2; rotSpeed[1] = 1;']], at: 'animFlags[1]' },
  { rule: 'state-group-undefined', edits: [['   samplersDefined = true;\n', '']], at: 'samplerStates' },
  { rule: 'fallback-cycle', edits: [['new CubemapData', 'Pond.fallback = Pond;\nnew CubemapData']], at: 'Pond.fallback' },
  { rule: 'translucent-no-alpha', edits: [['baseTex[0] = "glass";', 'mapTo = pane; baseTex[0] = "stone";'], ['AddAlpha', 'LerpAlpha']], at: '"stone"' },
  { rule: 'translucent-cubemap', edits: [['translucent = true;', 'translucent = true; cubemap = Sky;']], at: 'cubemap' },
  { rule: 'translucent-interior', edits: [['texture[1] = "glass";', 'texture[1] = "$lightmap"; translucent = 1;']], at: 'translucent' },
];

const dialectOf = (rule: string) => (rule === 'blend-op-override' ? 'tgea1.7' : 'tgea1.8');

test('the game that passes every rule has no diagnostic', async () => {
  expect((await lintFiles(POND)).diagnostics).toEqual([]);
});

test('every rule on shaders and materials has a failing case', () => {
  expect(new Set(CASES.map(({ rule }) => rule))).toEqual(new Set(Object.keys({ ...SHADER_RULES, ...MATERIAL_RULES })));
});

describe.each(CASES)('$rule at $at', ({ rule, edits, at, mend, extra }) => {
  const files = { ...edited(POND, ...edits), ...extra };
  const dialect = dialectOf(rule);

  test('is reported once, there', async () => {
    const { diagnostics } = await lintFiles(files, { dialect });
    const own = diagnostics.filter((found) => found.rule === rule);
    expect(own.map(({ excerpt, column }) => excerpt?.slice(column - 1, column - 1 + at.length))).toEqual([at]);
    if (mend) expect(diagnostics).toEqual(own);
  });

  if (mend) {
    test(`has a fix that is ${mend}`, async () => {
      expect((await lintFiles(files, { dialect, fix: 'safe' })).after).toEqual(mend === 'safe' ? POND : files);
      expect((await lintFiles(files, { dialect, fix: 'unsafe' })).after).toEqual(POND);
    });
  }
});

// biome-ignore format: one case to a line
const NO_FAULTS: [string, Edits, object?][] = [
  ['an engine name in another letter case', [['modelview', 'modelView']]],
  ['a wider vector', [['float3 eyePos', 'float4 eyePos'], ['inLightVec, eyePos', 'inLightVec; uniform vec4 eyePos'], ['+ eyePos', '+ eyePos.xyz']]],
  ['a uniform that the material sets', [...USES_TINT, ['version = 2.0;', 'tint = "1 0 0 1";']]],
  ['a uniform that the config lists', USES_TINT, { constants: ['$Tint'] }],
  ['a uniform that a script sets', [...USES_TINT, ['exec(', 'function f(%p) { %p.setShaderConst("$tint", 1); }\nexec(']]],
  ['a uniform with a default', [...USES_TINT, ['float4 tint;', 'float4 tint = 1;']]],
  ['a uniform of a shader that only C++ uses', [...USES_TINT, ['shader = PondShader;', '']]],
  ['an older name that the game feeds itself', [['inLightVec', 'lightVec']], { constants: ['lightVec'] }],
  ["an engine object's own use of a low register", [['shader = PondShader;', ''], ['ambient', 'kernel'], ['register(PC_AMBIENT_COLOR)', 'register(C3)']]],
  ['the mapTo that stands for none', [['"pond"', '"unmapped_mat"'], ['cubemap = Sky;', 'mapTo = unmapped_mat;']]],
  ['a ShaderData without a pixel shader', [[/ {3}(\w+PixelShaderFile|samplerNames|texture).*\n/g, '']]],
  ["Torque 3D's sky feeding lightDir", [['shader = PondShader;', ''], ['inLightVec', 'lightDir'], [/ {3}texture.*\n/g, '']], { dialect: 't3d' }],
  ['an array of samplers that the GLSL spells out', [['bedMap : register(S0);\nuniform sampler2D foamMap : register(S1)', 'maps[2]'], ['tex2D(bedMap', 'tex2D(maps[0]'], ['tex2D(foamMap', 'tex2D(maps[1]']]],
  ['a 1D sampler with a 2D twin', [['sampler2D bedMap :', 'sampler1D bedMap :'], ['tex2D(bedMap, sun.xy)', 'tex1D(bedMap, sun.x)']]],
  ["a game's own field", [['cubemap = Sky;', 'friction = 2;']]],
  ['a near miss that a script reads', [['cubemap = Sky;', 'glows = 1;'], ['exec(', 'function f(%m) { return %m.glows; }\nexec(']]],
  ['a near miss that the config lists', [['cubemap = Sky;', 'glows = 1;']], { fields: ['Glows'] }],
  ['a group that an heir defines', [['samplersDefined = true;', ''], ['new CustomMaterial', 'new GFXStateBlockData(Heir : PondState) { samplersDefined = 1; };\nnew CustomMaterial'], ['stateBlock = PondState', 'stateBlock = Heir']]],
  ['additive blending without alpha', [['baseTex[0] = "glass";', 'mapTo = pane; baseTex[0] = "stone";'], ['AddAlpha', 'Add']]],
  ['a sampler without $ in Torque 3D', [['"$foamMap"', '"foamMap"'], [/ {3}texture.*\n/g, '']], { dialect: 't3d' }],
  ["a user's blend op", [['AddAlpha', 'Screen']], { blendOps: { Screen: { color: { srcFactor: 'one' } } } }],
];

test.each(NO_FAULTS)('%s is no fault', async (_, edits, options) => {
  expect((await lintFiles(edited(POND, ...edits), options)).diagnostics).toEqual([]);
});

test('a misnamed constant is an error where names count, and a warning before', async () => {
  const severities = async (files: Files, dialect: 'tgea1.7' | 'tgea1.8') =>
    (await lintFiles(edited(files, ['inLightVec', 'lightVec']), { dialect })).diagnostics.flatMap(
      ({ rule, severity, file }) => (rule === 'constant-name' && file.endsWith('.hlsl') ? [severity] : []),
    );
  expect(await severities(POND, 'tgea1.8')).toEqual(['error']);
  expect(await severities(edited(POND, ...TO_17), 'tgea1.7')).toEqual(['warning']);
});

test('a uniform of a material that code asks for by name gives only a notice', async () => {
  const { diagnostics } = await lintFiles(edited(POND, ...USES_TINT, ['mapTo = "pond";', '']));
  expect(diagnostics).toMatchObject([{ rule: 'constant-unset', severity: 'info' }]);
});

test('registers tell that one name of one type means two things', async () => {
  const files = edited(POND, ['float4 ambient', 'float3 eyePos'], ['+ ambient;\n}', '+ eyePos.xyzz;\n}'], ...NO_TWIN);
  const { diagnostics } = await lintFiles(files, { dialect: 'tgea1.8' });
  expect(diagnostics.find(({ rule }) => rule === 'constant-stage-clash')?.message).toMatch(
    /eyePos in the vertex.*ambient in/,
  );
});

test('a translucent Material is a fault in an interior variant, once for all variants', async () => {
  expect((await lintFiles(POND, { variants: ['interior', 'interior-nofog'] })).rules).toEqual(['translucent-interior']);
});

test('a cycle of fallbacks that the device walks is reported once', async () => {
  const script = `new CustomMaterial(A) { version = 9; }; new CustomMaterial(B) { version = 9; fallback = A; };
    A.fallback = B;`;
  expect((await lintFiles({ 'main.cs': script })).rules).toEqual(['fallback-cycle']);
});

test('a file that no ShaderData names is linted, but its faults are notices', async () => {
  const stray = edited(POND, ['inLightVec', 'lightVec'])['shaders/pondV.hlsl']!;
  const { diagnostics } = await lintFiles({
    ...POND,
    'shaders/aV.hlsl': stray,
    'shaders/bP.hlsl': 'float4 main() { ?',
  });
  expect(diagnostics.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual([
    'constant-name info',
    'shader-compile info',
  ]);
});
