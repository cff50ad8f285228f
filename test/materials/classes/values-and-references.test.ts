// Values are those of the engine's setters, which call atoi, atof and sscanf.
import { expect, test } from 'vitest';
import { findings, load } from '../../support/scripts.ts';

const severitiesOf = ({ diagnostics }) => diagnostics.map(({ severity }) => severity).join(' ');

test.each([
  ['Material', 'alphaRef', '0', 0, ''],
  ['Material', 'alphaRef', '255', 255, ''],
  ['Material', 'alphaRef', '256', 256, 'warning'],
  ['Material', 'alphaRef', '-1', -1, 'warning'],
  ['Material', 'alphaRef', '2.0', 2, ''],
  ['Material', 'alphaRef', '1e2', 1, 'warning'],
  ['Material', 'animFlags', '31', 31, ''],
  ['Material', 'animFlags', '32', 32, 'warning'],
  ['Material', 'animFlags', '0X1F', 31, ''],
  ['Material', 'glow', 'False', false, ''],
  ['Material', 'glow', '-1', true, ''],
  ['Material', 'glow', '2 true', true, 'warning'],
  ['Material', 'glow', '', false, ''],
  ['Material', 'rotSpeed', ' -.5e1 ', -5, ''],
  ['Material', 'rotSpeed', 'f', 0, 'warning'],
  ['Material', 'rotSpeed', '1e99', (2 - 2 ** -23) * 2 ** 127, ''],
  ['Material', 'rotSpeed', '-1e99', -(2 - 2 ** -23) * 2 ** 127, ''],
  ['Material', 'specular', '0.1 0.2', [0.1, 0.2, 0, 1], 'warning'],
  ['Material', 'specular', '1 2 3 4', [1, 2, 3, 4], ''],
  ['Material', 'specular', '1 2 3 4 5', [1, 2, 3, 4], 'warning'],
  ['Material', 'detailScale', '5', [5, 2], 'warning'],
  ['Material', 'detailScale', '5 6 7', [5, 6], 'warning'],
  ['Material', 'detailScale', '0.5 1.5', [0.5, 1.5], ''],
  ['Material', 'cellIndex', '1.9 -2.9', [1, -2], ''],
  ['GFXStateBlockData', 'textureFactor', '256 257 -1', [0, 1, 255, 255], ''],
  ['GFXStateBlockData', 'cullMode', 'None', 'None', 'info'],
  ['GFXStateBlockData', 'cullMode', 'CW', 'None', 'warning'],
  ['GFXStateBlockData', 'cullMode', 'GFXCullNone GFXCullCW', 'None', 'warning'],
  ['GFXSamplerStateData', 'colorArg1', 'OneMinus GFXTATemp', 'GFXTATemp', ''],
])('%s.%s = %j is %j', (className, field, text, value, severity) => {
  const game = load(`new ${className}(A) { ${field} = "${text}"; };`, { engineVersion: '3.8' });
  expect([[game.find('A').fields[field]].flat()[0].value, severitiesOf(game)]).toEqual([value, severity]);
});

test.each([
  ['glow[-1] = 1;', 'glow has elements 0 to 3'],
  ['translucent[1] = 1;', 'translucent is not an array'],
  ['glow["2x"] = 1;', 'the index "2x" of glow is read as 2'],
  ['alphaRef = 256;', 'outside the range 0 to 255'],
  [`glow = "${'x'.repeat(60)}";`, `"${'x'.repeat(60)}"`],
  [`glow = "${'x'.repeat(61)}";`, `"${'x'.repeat(57)}..."`],
  ['BlendOp = addalpha;', 'the port takes it for translucentBlendOp'],
  ['BlendOp = AddAlpha; translucentBlendOp = Add;', 'translucentBlendOp is set'],
])('%s is explained', (fields, message) => {
  expect(load(`new Material(A) { ${fields} };`).diagnostics).toMatchObject([
    { message: expect.stringContaining(message) },
  ]);
});

test.each([
  ['new CustomMaterial(A) { shader = S; };', 'error', 'which no script defines'],
  ['new CustomMaterial(A) { stateBlock = S; };', 'warning', 'which no script defines'],
  ['new SimSet(S); new CustomMaterial(A) { shader = S; };', 'error', 'is a SimSet, not a ShaderData'],
  ['new Material(S); new CustomMaterial(A) { pass[0] = S; };', 'warning', 'is a Material, not a CustomMaterial'],
  ['new CustomMaterial(A) { stateBlock = S; }; new GFXStateBlockData(S);', 'warning', 'not declared until later'],
  ['new CustomMaterial(A) { cubemap = S; }; new CubemapData(S);', 'warning', 'it is used, though'],
  ['new CustomMaterial(A) { shader = 0; fallback = ""; };', '', ''],
  ['%s = new ShaderData(); new CustomMaterial(A) { shader = %s; };', '', ''],
  ['new ShaderData(S); new CustomMaterial(A); A.shader = S;', 'warning', 'has no effect'],
  ['new GFXSamplerStateData(S); new GFXStateBlockData(A); A.samplerStates[0] = S;', 'warning', 'has no effect'],
  ['new ShaderData(A) { OGLPixelShaderFile = "gone"; };', '', ''],
  ['new ShaderData(A) { DXPixelShaderFile = "gone"; };', 'error', 'shader "gone" does not exist'],
  ['new Material(A) { baseTex = "../../../x"; };', 'error', 'lies outside the game'],
])('%s: %s %s', (script, severity, message) => {
  const game = load(script, { dialect: 'tgea1.8' });
  expect([severitiesOf(game), game.diagnostics[0]?.message ?? '']).toEqual([
    severity,
    expect.stringContaining(message),
  ]);
});

test.each([
  ['tgea1.8', 'Material', 'baseTex', 'x', 'm/d/x.png'],
  ['tgea1.8', 'Material', 'baseTex', '~/x', 'm/x.png'],
  ['tgea1.8', 'Material', 'baseTex', '/x', 'x.png'],
  ['tgea1.8', 'CubemapData', 'cubeFace', 'x', 'x.png'],
  ['tgea1.8', 'ShaderData', 'DXPixelShaderFile', 'x.png', 'x.png'],
  ['tgea1.8', 'ShaderData', 'DXVertexShaderFile', './x.png', 'm/d/x.png'],
  ['tgea1.7', 'ShaderData', 'DXPixelShaderFile', './x.png', 'm/d/x.png'],
  ['tgea1.7', 'ShaderData', 'DXVertexShaderFile', './x.png', 'x.png'],
  ['tgea1.7', 'ShaderData', 'OGLVertexShaderFile', './x.png', 'x.png'],
])('in %s, %s.%s = %j is %s', (dialect, className, field, text, path) => {
  const script = `new ${className}(A) { ${field} = "${text}"; };`;
  const game = load({ 'm/d/a.cs': script, 'x.png': '', 'm/x.png': '', 'm/d/x.png': '' }, { dialect });
  expect([game.find('A').fields[field]].flat()[0].value.path).toBe(path);
});

test("./ in a script at the root stays at the root for another folder's heir", () => {
  const scripts = { 'a.cs': 'new Material(P) { bumpTex = "./x"; };', 'm/b.cs': 'new Material(A : P);' };
  expect(load({ ...scripts, 'x.png': '', 'm/x.png': '' }).find('A').fields.bumpTex[0].value.path).toBe('x.png');
});

test('an heir changes its own copy, and may clear what it inherits', () => {
  const script = `new Material(P) { glow[1] = 1; scrollDir = "1 2"; own = 1; };
    new Material(A : P) { glow[1] = 0; scrollDir = "3"; own = ""; };`;
  const game = load(script);
  const read = ({ fields, dynamicFields }) => [fields.glow[1].value, fields.scrollDir[0].value, dynamicFields.size];
  expect(game.materials.map(read)).toEqual([
    [true, [1, 2], 1],
    [false, [3, 2], 0],
  ]);
});

test.each([
  ['new Material(A) { mapTo = t; };\nnew Material(B) { mapTo = T; };', 'B', ['2 duplicate-mapping']],
  ['new Material(A) { mapTo = t; }; new Material(B) { mapTo = t; }; B.delete();', 'A', []],
  ['new Material(A); new Material(B) { mapTo = t; }; addMaterialMapping(t, "Material: A");', 'A', []],
  ['new Material(A) { mapTo = t; }; new ShaderData(B); addMaterialMapping(t, "material: B");', 'A', []],
  ['new Material(A) { mapTo = unmapped_mat; }; new Material(B) { mapTo = unmapped_mat; };', 'B', []],
])('%s maps %s', (script, winner, expected) => {
  const game = load(script);
  expect([[...game.mappings.values()].map(({ name }) => name), findings(game)]).toEqual([[winner], expected]);
});
