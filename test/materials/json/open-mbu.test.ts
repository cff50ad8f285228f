// Expected values follow loadMaterialsFromJson in OpenMBU's engine/source/materials/material.cpp.

import { expect, test } from 'vitest';
import { port } from '../../../materials/port/port.ts';
import { findings, load, namesOf, textOf } from '../../support/scripts.ts';
import { tinyImage } from '../../support/tiny-image.ts';

const json = (value) => JSON.stringify(value, null, 2);
const withMaterials = (materials, files = {}) => load({ 'course/ramps.mat.json': json({ materials }), ...files });
const COURSE = {
  'main.cs': 'exec("course/setup.cs");',
  'course/setup.cs': 'new Material(Kerb) { baseTex[0] = "course/red"; };\nloadMaterialJson("./ramps.mat.json");',
  'course/red.png': tinyImage('red'),
  'course/flatV.hlsl':
    'float4x4 modelview : register(C0); float4 main(float4 p : POSITION) : POSITION { return mul(modelview, p); }',
  'shaders/flatP.hlsl': 'sampler2D paint : register(S0); float4 main() : COLOR0 { return tex2D(paint, 0.5); }',
  'course/ramps.mat.json': json({
    $schema: './materials.schema.json',
    materials: {
      RampPlain: { custom: false, mapTo: 'ramp', baseTex: ['course/red'], friction: 0.5, cubemap: 'Sky' },
      RampLit: { custom: true, mapTo: 'ramp_lit', shader: 'RampFlat', texture: ['./red'], version: 2 },
    },
    cubemaps: { Sky: Array(6).fill('./red') },
    shaders: { RampFlat: { vertexShader: './flatV.hlsl', pixelShader: 'shaders/flatP.hlsl', pixVersion: 2 } },
  }),
};

test('shaders, then cube maps, then materials by name are declared where the script loads them', async () => {
  const game = load(COURSE);
  expect(game.diagnostics).toEqual([]);
  expect(namesOf(game)).toEqual(['Kerb', 'RampFlat', 'Sky', 'RampLit', 'RampPlain']);
  const { manifest, outcomes } = await port(game, { targets: ['wgsl'] });
  expect(outcomes.filter(({ status }) => status !== 'ported')).toEqual([]);
  expect(manifest.materials.slice(1)).toMatchObject([
    { class: 'CustomMaterial', mapTo: 'ramp_lit', passes: [{ textures: [{ path: 'textures/course/red.png' }] }] },
    { class: 'Material', mapTo: 'ramp', dynamicFields: { friction: '0.5' } },
  ]);
});

test('a file alone is a game of early TGEA, and can be given as the one script', () => {
  const game = withMaterials({ Plain: {} });
  expect([game.dialect, namesOf(game), game.diagnostics]).toEqual(['tgea1.7', ['Plain'], []]);
  expect(namesOf(load(COURSE, { scripts: ['course/ramps.mat.json'] }))).not.toContain('Kerb');
});

test('a diagnostic points at the value in the file', () => {
  const game = withMaterials({ Plain: { baseTex: [null, 'gone'], specular: ['1 0.5 0'] } });
  expect(game.diagnostics).toMatchObject([{ rule: 'missing-file', file: 'course/ramps.mat.json', line: 6, column: 9 }]);
  const { fields, declaration } = game.find('Plain');
  expect([fields.baseTex[0].origin, fields.specular[0].value]).toEqual(['default', [1, 0.5, 0, 1]]);
  expect([textOf(declaration.span), textOf(fields.baseTex[1].assignment.spans.value)]).toEqual(['"Plain"', '"gone"']);
});

test('an entry whose name is taken is passed over', () => {
  const game = load({ ...COURSE, 'course/ramps.mat.json': json({ materials: { Kerb: { glow: [true] } } }) });
  expect([game.find('Kerb').fields.glow[0].value, game.skipped.map(({ name }) => name)]).toEqual([false, ['Kerb']]);
});

test('a fallback is found only if its name sorts earlier', () => {
  const game = withMaterials({ B: { custom: true, fallback: 'C' }, D: { custom: true, fallback: 'C' }, C: {} });
  expect(['B', 'D'].map((name) => game.find(name).fields.fallback.value.target?.name)).toEqual([undefined, 'C']);
  expect(game.diagnostics).toMatchObject([{ rule: 'unresolved-reference', hint: expect.stringContaining('sorts') }]);
});

test('an old script with the same names does not displace the file that the game loads', () => {
  const game = withMaterials(
    { A: { custom: true, fallback: 'B' }, B: {} },
    { 'main.cs': 'loadMaterialJson("course/ramps.mat.json");', 'course/old.cs': 'new Material(B);' },
  );
  expect(game.materials.map(({ declaration }) => declaration.script)).toEqual(Array(2).fill('course/ramps.mat.json'));
});

test.each([
  [{}, 'LerpAlpha', 0],
  [{ translucentBlendOp: 'Mul' }, 'Mul', 0],
  [{ blendOp: 'LerpAlpha' }, 'LerpAlpha', 0],
  [{ blendOp: 'Mul' }, 'LerpAlpha', 1],
  [{ translucentBlendOp: 'mul' }, 'Add', 1],
])('blendOp comes from translucentBlendOp: %j', (fields, op, warnings) => {
  const game = withMaterials({ M: { custom: true, ...fields } });
  expect([game.find('M').fields.blendOp.value, game.diagnostics.length]).toEqual([op, warnings]);
});

test.each([{ glow: true }, { Glow: [true] }, { glow: [[1]] }, { translucent: [true] }, { custom: 'yes' }])(
  'what the engine did not read is left out with a warning: %j',
  (fields) => {
    const game = withMaterials({ M: fields });
    expect([game.find('M').assignments, game.diagnostics.map(({ rule }) => rule)]).toEqual([[], ['bad-value']]);
  },
);

test.each([
  ['{ "materials": {\n"A": {},\n"A": {} } }', '2 script-foreign'],
  ['{ "materials": {\n"A": 1 } }', '2 script-foreign'],
  ['{ "materials": {},\n"Shaders": {} }', '2 script-foreign'],
  ['{ "materials": {\n"A": {}\n"B": {} } }', '3 script-syntax'],
  ['[1]', '1 script-foreign'],
])('nothing in %j is lost in silence', (text, finding) => {
  expect(findings(load({ 'a.mat.json': text }))).toContain(finding);
});
