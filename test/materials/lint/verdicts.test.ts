// Where a rule draws its line, how grave it finds a fault, and when it holds back its fix.
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { edited, lintFiles, POND } from './fixtures.ts';

async function found(rule, files, dialect = 'tgea1.8') {
  const { diagnostics } = await lintFiles(files, { dialect });
  return diagnostics.filter((one) => one.rule === rule);
}

const withoutTwin = edited(POND, [/ {3}(OGL|samplerNames).*\n/g, '']);

test.each([
  ['float3 ambient', 'ambient.x', true],
  ['half4 ambient', 'ambient.x', true],
  ['float2 ambient', 'ambient.x', false],
  ['int4 ambient', 'ambient.x', false],
  ['float3x3 objTrans', 'objTrans._11', true],
  ['float2x2 objTrans', 'objTrans._11', false],
  ['float2x2 texMat', 'texMat._11', true],
  ['float3x3 modelview', 'modelview._11', false],
  ['float detailScale', 'detailScale', true],
])('%s can hold what the engine gives: %s, %s', async (declaration, use, fits) => {
  const shader = `${declaration}; float4 main(float4 p : POSITION) : POSITION { return p * ${use}; }`;
  const diagnostics = await found('constant-type', { ...withoutTwin, 'shaders/pondV.hlsl': shader });
  expect(diagnostics.map(({ severity }) => severity)).toEqual(fits ? [] : ['error']);
});

test.each([
  ['float4', []],
  ['float3', [expect.stringContaining('a float3 in the vertex shader and a float4 in the pixel shader')]],
])('a uniform of the game’s own that is a %s in one stage and a float4 in the other', async (type, messages) => {
  const shaders = {
    'shaders/pondV.hlsl': `${type} tint; float4 main(float4 p : POSITION) : POSITION { return p * tint.x; }`,
    'shaders/pondP.hlsl': 'float4 tint; float4 main() : COLOR { return tint; }',
  };
  const diagnostics = await found('constant-stage-clash', { ...withoutTwin, ...shaders });
  expect(diagnostics.map(({ message }) => message)).toEqual(messages);
});

// biome-ignore format: one case to a line
const VERDICTS = [
  ['unknown-field', 'cubemap = Sky;', 'glow3 = 1;', 'warning', 'write glow[3]'],
  ['unknown-field', 'cubemap = Sky;', 'baseText[1] = "stone";', 'warning', 'write baseTex'],
  ['unknown-field', 'cubemap = Sky;', 'baseText[0] = "stone";', 'warning', undefined],
  ['unknown-field', 'cubemap = Sky;', 'translucency = 1;', 'warning', 'write translucent'],
  ['unknown-field', 'cubemap = Sky;', 'fallback = Pond;', 'warning', undefined],
  ['blend-op-field', 'translucent = true;', 'translucent = true; blendOp = Add;', 'warning', undefined],
  ['bad-value', 'GFXAddressClamp', 'Clamp', 'warning', 'write GFXAddressClamp'],
  ['bad-value', 'GFXAddressClamp', 'Sideways', 'warning', undefined],
  ['sampler-names-field', 'pixVersion', 'OGLSamplerNames[1] = "$foamMap"; pixVersion', 'warning', undefined],
  ['sampler-dollar', '"$foamMap"', '"foam" @ "Map"', 'error', undefined],
  ['sampler-unmapped', 'samplerNames[0] = "$bedMap";', '', 'info', 'add samplerNames[0] = "$bedMap";'],
  ['sampler-unmapped', 'samplerNames[1] = "$foamMap";', '', 'warning', 'add samplerNames[1] = "$foamMap";'],
  ['sampler-unmapped', 'samplerNames[1] = "$foamMap"', 'samplerNames[2] = "$foamMop"', 'warning', 'write "$foamMap"'],
  ['sampler-order', 'samplerNames[1]', 'samplerNames[1 + 2]', 'warning', undefined],
  ['sampler-order', 'samplerNames[1]', 'samplerNames[1] = "$other"; samplerNames[3]', 'warning', undefined],
];

test.each(VERDICTS)(
  '%s, where %s becomes %s, is of severity %s with the fix: %s',
  async (rule, from, to, severity, fix) => {
    const diagnostics = await found(rule, edited(POND, [from, to]));
    expect(diagnostics.map((one) => [one.severity, one.fix?.description])).toEqual([[severity, fix]]);
  },
);

test('a misspelt reference is not mended when two names are as near', async () => {
  const files = edited(POND, ['cubemap = Sky;', 'cubemap = Heaven;'], ['CubemapData(Sky)', 'CubemapData(Heaven1)']);
  const fixesOf = async (game) => (await found('unresolved-reference', game)).map(({ fix }) => fix?.description);
  expect(await fixesOf(files)).toEqual(['write Heaven1']);
  const two = edited(files, ['new Material(Stone)', 'new CubemapData(Heaven2); new Material(Stone)']);
  expect(await fixesOf(two)).toEqual([undefined]);
});

test.each([
  ['tgea1.7', 'info'],
  ['tgea1.8', 'warning'],
  ['t3d', 'info'],
])('in %s a ShaderData without GLSL is of severity %s', async (dialect, severity) => {
  expect(await found('twin-missing', withoutTwin, dialect)).toMatchObject([{ severity }]);
});

test.each([
  ['tgea1.7', 'PC_OWN', 'info'],
  ['tgea1.7', 'C30', 'warning'],
  ['tgea1.8', 'PC_OWN', 'warning'],
])('in %s an unset uniform in register %s is of severity %s', async (dialect, register, severity) => {
  const shader = `#define PC_OWN C30\nfloat4 tint : register(${register}); float4 main() : COLOR { return tint; }`;
  const diagnostics = await found('constant-unset', { ...withoutTwin, 'shaders/pondP.hlsl': shader }, dialect);
  expect(diagnostics.map((one) => one.severity)).toEqual([severity]);
});

test.each([
  ['#ifdef WATER\nCODE\n#endif', 1],
  ['#include "a.h"\nCODE', 1],
  ['#if 0\n#else\nCODE\n#endif', 1],
  ['#if 0\n#if 1\n#endif\n#endif\nCODE', 1],
  ['#if 0\n#if 1\n#else\nCODE\n#endif\nCODE\n#endif', 0],
])('a fault in C++ at CODE in %j is found %i times', async (text, count) => {
  const code = text.replaceAll('CODE', 'void f() { h = s->getShaderConstHandle("eyePos"); }');
  const { rules } = await lintFiles(POND, { engineSource: new MemoryFileSystem({ 'pond.cpp': code }) });
  expect(rules).toEqual(Array(count).fill('cpp-handle-dollar'));
});
