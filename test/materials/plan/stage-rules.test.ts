// The conditions in the tables of docs/materials.md, each from both sides.
import { expect, test } from 'vitest';
import { blending, compilePass, featuresOf, notesOf, planFields, planScript } from './planning.ts';

const TGEA = { dialect: 'tgea1.7', engineVersion: '1.7' };
const BASIC = { dialect: 't3d', engineVersion: '3.8', lighting: 'basic' };
const ADVANCED = { ...BASIC, lighting: 'advanced' };
const SHADING = { ...ADVANCED, engineVersion: '3.10' };
const as = (variant, engine) => ({ ...engine, variant });
const plan = (fields, options) => planFields(`baseTex[0] = "base"; ${fields}`, options);
const BUMP = 'bumpTex[0] = "bump";';
const SECOND = 'baseTex[1] = "second";';

// Of the first pass. A minus marks a feature that it must lack.
test.each([
  ['exposure[0] = 2;', 'exposure', TGEA],
  ['exposure[0] = 4;', 'exposure', TGEA],
  ['exposure[0] = 3;', '-exposure', TGEA],
  ['colorMultiply[0] = "1 0 0 0";', '-colorMultiply', TGEA],
  ['colorMultiply[0] = "0 0 0 0.1";', 'colorMultiply', TGEA],
  ['dynamicCubemap = true;', 'cubemap', TGEA],
  ['emissive[0] = true;', '-lightmap', as('interior', TGEA)],
  [SECOND, '-lightmap -fog', as('interior', TGEA)],
  ['glow[0] = true;', 'lightmap', as('interior', { ...TGEA, engineVersion: '1.0' })],
  ['', 'lightmap -lighting', as('interior', BASIC)],
  ['', 'lightmap lighting', as('interior', ADVANCED)],
  ['', '-lightmap lighting', as('interior-nouv2', BASIC)],
  ['emissive[0] = true;', '-lightmap -lighting', as('interior', BASIC)],
  [SECOND, '-lightmap lighting -fog', as('interior', BASIC)],
  ['toneMap[0] = "ramp"; lightMap[0] = "ramp"; vertLit[0] = true;', 'toneMap -lightmap -vertexLit', BASIC],
  ['toneMap[0] = "ramp"; lightMap[0] = "ramp";', '-toneMap lightmap', as('shape-notonemap', BASIC)],
  ['toneMap[0] = "ramp"; vertLit[0] = true;', '-toneMap vertexLit', as('shape-nouv2', BASIC)],
  ['vertLit[0] = true;', '-vertexLit lighting', as('shape-nocolor', BASIC)],
  ['vertLit[0] = true; alphaTest = true;', 'alphaTest', BASIC],
  ['toneMap[0] = "ramp"; alphaTest = true;', 'alphaTest', BASIC],
  ['lightMap[0] = "ramp"; alphaTest = true;', '-alphaTest', BASIC],
  ['vertLit[0] = true;', '-alphaTest', BASIC],
  ['diffuseColor[0] = "1 0 0 0";', '-diffuseColor', BASIC],
  ['diffuseColor[0] = "1 0 0 0";', 'diffuseColor', SHADING],
  ['diffuseColor[0] = "1 1 1 0.5";', 'diffuseColor', BASIC],
  ['', '-diffuseColor', SHADING],
  ['', 'diffuseColor -base', as('shape-nobase', BASIC)],
  [BUMP, '-parallax', BASIC],
  [`${BUMP} parallaxScale[0] = 0.1;`, '-parallax', as('shape-nobump', BASIC)],
  [`${BUMP} parallaxScale[0] = 0.1; pixelSpecular[0] = true;`, 'specular', as('shape-noparallax', BASIC)],
  [`${BUMP} parallaxScale[0] = 0.1; pixelSpecular[0] = true;`, 'parallax specular', SHADING],
  ['specularMap[0] = "ramp";', 'specularMap specular', BASIC],
  ['specularMap[0] = "ramp";', '-specularMap', as('shape-nospecular', BASIC)],
  ['specularMap[0] = "ramp"; emissive[0] = true;', '-specularMap -specular', BASIC],
  ['specularMap[0] = "ramp"; emissive[0] = true; cubemap = Sky;', 'specularMap cubemap -specular', SHADING],
  ['cubemap = Sky; translucent = true;', 'cubemap', { ...SHADING, lighting: 'basic' }],
  ['detailNormalMap[0] = "bump";', '-detailNormal', BASIC],
  ['minnaertConstant[0] = 0;', '-minnaert', ADVANCED],
  ['minnaertConstant[0] = 0.5; subSurface[0] = true;', 'minnaert subsurface', ADVANCED],
  ['minnaertConstant[0] = 0.5; subSurface[0] = true; emissive[0] = true;', '-minnaert -subsurface', ADVANCED],
  ['minnaertConstant[0] = 0.5; overlayMap[0] = "ramp"; vertLit[0] = true;', '-minnaert -overlay -vertexLit', SHADING],
  ['translucent = true; cellLayout[0] = "0 2";', 'atlas -screenDoor', BASIC],
  ['cellLayout[0] = "2 2"; cubemap = Sky;', '-atlas', BASIC],
  ['translucent = true; translucentZWrite = true;', 'screenDoor deferredLighting', ADVANCED],
  [
    'translucent = true; translucentZWrite = true; translucentBlendOp = Add;',
    '-screenDoor -deferredLighting',
    ADVANCED,
  ],
  ['translucent = true; translucentZWrite = true;', '-deferredShading', SHADING],
])('%s gives %s (%j)', async (fields, expected, options) => {
  const { features } = (await plan(fields, options)).passes[0].program;
  const names = expected.replaceAll('-', '').split(' ');
  expect(names.map((name) => (features.includes(name) ? name : `-${name}`)).join(' ')).toBe(expected);
});

test.each([
  ['pixelSpecular[1] = true;', 2, BASIC],
  ['vertLit[1] = true;', 2, BASIC],
  ['diffuseColor[1] = "1 0 0 1";', 2, BASIC],
  ['diffuseColor[1] = "1 0 0 0";', 1, BASIC],
  ['baseTex[1] = "gone"; cubemap = Sky;', 1, TGEA],
  [`${SECOND} translucent = true; translucentZWrite = true;`, 2, ADVANCED],
  [`${SECOND} pixelSpecular[1] = true;`, 1, as('shape-light1-full', TGEA)],
  [`${SECOND} emissive[0] = true;`, 0, as('shape-light1', TGEA)],
  [`${SECOND} emissive[1] = true;`, 0, as('shape-light1', TGEA)],
])('%s gives %i passes (%j)', async (fields, count, options) => {
  expect((await plan(fields, options)).passes).toHaveLength(count);
});

test.each([
  ['planarReflection = true;', /^approximated: planarReflection/, TGEA],
  ['translucentZWrite = false;', /^ignored: translucentZWrite counts only while/, TGEA],
  ['translucentBlendOp = Add;', /^ignored: translucentBlendOp has no effect/, BASIC],
  ['bumpTex[0] = "gone";', /^approximated: bumpTex\[0\] .* goes without/, BASIC],
  ['baseTex[2] = "second";', /^ignored: Stage 2 .* empty stage 1/, TGEA],
  [SECOND, /^approximated: Dynamic lights add only the last/, as('shape-light1', TGEA)],
  [`${SECOND} animFlags[1] = 1;`, /^ignored: Stage 1.* stands still/, TGEA],
  ['toneMap[0] = "ramp"; lightMap[0] = "ramp";', /^ignored: lightMap.* tone map takes/, BASIC],
  ['lightMap[0] = "ramp"; vertLit[0] = true;', /^ignored: vertLit.* a map takes/, BASIC],
  ['vertLit[0] = true; pixelSpecular[0] = true;', /^ignored: pixelSpecular.* baked light/, BASIC],
  ['bumpAtlas[0] = true;', /^ignored: bumpAtlas/, BASIC],
  [`${BUMP} ${SECOND} parallaxScale[1] = 1;`, /^approximated: Stage 1 reads/, ADVANCED],
  [`${BUMP} ${SECOND} pixelSpecular[1] = true;`, /^approximated: Stage 1 reads/, ADVANCED],
  [`${BUMP} ${SECOND} detailNormalMap[0] = "ramp"; detailScale[0] = "3 3";`, /^approximated: Stage 1 reads/, ADVANCED],
])('%s is noted as %s', async (fields, note, options) => {
  expect(notesOf(await plan(fields, options))).toMatch(note);
});

test.each([
  ['translucentBlendOp = None; alphaTest = false; translucentZWrite = true;', TGEA],
  ['exposure[0] = 4; emissive[0] = true; diffuse[0] = "1 0 0";', TGEA],
  [`${SECOND} animFlags[0] = 1; animFlags[1] = 1;`, TGEA],
  ['', as('shape-light1', TGEA)],
  ['cubemap = Sky; glow0x = 1; alphaRef1 = 1;', TGEA],
  ['translucentZWrite = false; specularStrength[0] = 2; alphaTest = true;', BASIC],
  ['translucent = true; translucentZWrite = true;', as('interior', BASIC)],
  ['alphaTest = true;', ADVANCED],
  [`${BUMP} ${SECOND} bumpTex[1] = "bump"; pixelSpecular[1] = true; detailScale[1] = "3 3";`, ADVANCED],
  [`${SECOND} bumpTex[1] = "bump"; emissive[1] = true;`, ADVANCED],
  [`${SECOND} animFlags[1] = 1;`, SHADING],
])('%s loses nothing (%j)', async (fields, options) => {
  const planned = await plan(fields, options);
  expect([notesOf(planned), planned.diagnostics]).toEqual(['', []]);
});

test('each value of a stage comes from its own field', async () => {
  const fields = `${SECOND} specular[1] = "1 2 3 4"; specularPower[1] = 5; specularStrength[1] = 6; detailScale[1] = "7 8";
    diffuseColor[1] = "9 10 11 12"; detailNormalMapStrength[1] = 13; parallaxScale[1] = 14; minnaertConstant[1] = 15;
    subSurfaceColor[1] = "16 17 18 19"; subSurfaceRolloff[1] = 20; cellLayout[1] = "2 4"; cellSize[1] = 48;
    cellIndex[1] = "1 3"; alphaRef = -5; animFlags[1] = 21; scrollDir[1] = "22 23"; scrollSpeed[1] = 24;
    rotPivotOffset[1] = "25 26"; rotSpeed[1] = 27; waveType[1] = Triangle; waveFreq[1] = 28; waveAmp[1] = 29;
    sequenceFramePerSec[1] = 30; sequenceSegmentSize[1] = 31; useAnisotropic[1] = true;`;
  const { passes } = await plan(fields, BASIC);
  expect(passes[1].constants).toMatchObject({
    specularColor: [1, 2, 3, 4],
    specularPower: [5],
    specularStrength: [6],
    detailScale: [7, 8],
    diffuseMaterialColor: [9, 10, 11, 12],
    detailBumpStrength: [13],
    parallaxInfo: [14],
    minnaertConstant: [15],
    subSurfaceParams: [16, 17, 18, 20],
    diffuseAtlasParams: [1 / 2, 1 / 4, 48, 5],
    diffuseAtlasTileParams: [1, 3, 0, 0],
    alphaTestValue: [0],
  });
  expect(passes[0].constants.diffuseAtlasParams).toEqual([1, 1, 1, 0]);
  expect(passes[1].animation).toEqual({
    flags: 21,
    scrollDir: [22, 23],
    scrollSpeed: 24,
    rotPivotOffset: [25, 26],
    rotSpeed: 27,
    waveType: 'triangle',
    waveFreq: 28,
    waveAmp: 29,
    sequenceFramePerSec: 30,
    sequenceSegmentSize: 31,
  });
  expect(passes.map(({ textures }) => textures[0].state.maxAnisotropy)).toEqual([1, 4]);
});

test.each([
  ['', undefined, TGEA],
  ['translucentZWrite = true;', { blend: blending('src-alpha', 'one-minus-src-alpha'), depthWrite: true }, TGEA],
  ['translucentBlendOp = Add;', { blend: blending('one', 'one'), depthWrite: false }, TGEA],
  ['translucentBlendOp = None;', { blend: null, depthWrite: false }, TGEA],
  ['translucentBlendOp = Add; translucent = true;', undefined, TGEA],
  ['translucentBlendOp = Add;', undefined, as('shape-light1', TGEA)],
  ['translucentBlendOp = Add;', undefined, BASIC],
])('with %j a fading object is drawn with %j', async (fields, fading, options) => {
  expect((await plan(fields, options)).passes[0].fading).toEqual(fading);
});

test('a light pass writes no depth, and the fog pass neither glows, moves nor tests alpha', async () => {
  expect((await plan('', as('shape-light1', TGEA))).passes[0].state.depthWrite).toBe(false);
  const { passes } = await plan(`${SECOND} glow[1] = true; animFlags[1] = 1; alphaTest = true;`, ADVANCED);
  const state = { alphaTest: null, blend: blending('src-alpha', 'one-minus-src-alpha') };
  expect(passes[2]).toMatchObject({ glow: false, animation: null, textures: [], state });
});

test.each([
  ['dirt[1] = 1;', [false, true]],
  ['Dirt = yes; dirt[1] = 0;', [true, false]],
  ['dirt = 1; dirt[0] = FALSE;', [false, false]],
])("%s turns a user's feature on by stage: %j", async (fields, isOn) => {
  const features = { dirt: { template: '' } };
  const planned = await plan(SECOND + fields, { ...BASIC, features });
  expect(featuresOf(planned).map((names) => names.includes('dirt'))).toEqual(isOn);
});

const custom = (fields, options, before = '') =>
  planScript(
    `new ShaderData(S) { DXVertexShaderFile = "v.hlsl"; DXPixelShaderFile = "p.hlsl"; }; ${before}
    new CustomMaterial(M) { shader = S; ${fields} };`,
    options,
  );

test.each([
  ...['$fog', '$blackfog', '$dynamiclight', '$dynamiclightmask', '$dynamiccubemap'].map((name) => [
    name,
    'clamp-to-edge',
  ]),
  ...['$backbuff', '$lightmap', 'base'].map((name) => [name, 'repeat']),
])('%s is sampled with %s', async (name, mode) => {
  const { state } = (await custom(`texture[0] = "${name}";`, { dialect: 'tgea1.8' })).passes[0].textures[0];
  expect([state.addressModeU, state.addressModeV, state.addressModeW]).toEqual([mode, mode, mode]);
});

test.each([
  ['blendOp = Mul;', blending('dst', 'zero')],
  ['blendOp = Mul; translucentBlendOp = AddAlpha;', blending('src-alpha', 'one')],
  ['', blending('src-alpha', 'one-minus-src-alpha')],
])('in TGEA 1.8 a translucent CustomMaterial with %j', async (fields, blend) => {
  const { passes, diagnostics } = await custom(`translucent = true; ${fields}`, { dialect: 'tgea1.8' });
  expect([passes[0].state.blend, diagnostics]).toEqual([blend, []]);
});

test.each([
  ['', 0, 'opaque', null],
  ['translucent = true; translucentBlendOp = Add;', 1, 'translucent', blending('dst', 'zero')],
])('beside a refracting material with %j, a pass has place %i, in the %s bin', async (fields, place, bin, blend) => {
  const before = 'new CustomMaterial(Under) { shader = S; blendOp = Mul; };';
  const { passes } = await custom(`refract = true; pass[0] = Under; ${fields}`, TGEA, before);
  expect(passes[place]).toMatchObject({ material: { name: 'Under' }, bin, state: { blend } });
});

test.each([
  ['1.0', 5],
  ['1.7', 7],
])('in TGEA %s a further pass has the specular power %i', async (engineVersion, power) => {
  const before = 'new CustomMaterial(Extra) { shader = S; specularPower[0] = 7; };';
  const { passes } = await custom('pass[0] = Extra; specularPower[0] = 5;', { ...TGEA, engineVersion }, before);
  expect(passes[1].constants.specularPower).toEqual([power]);
});

test.each([
  [32, []],
  [33, ['script-limit']],
])('a chain of %i fallbacks gives %j', async (count, rules) => {
  const before = `new CustomMaterial(F1) { shader = S; };
    for (%i = 2; %i <= ${count}; %i++) new CustomMaterial("F" @ %i) { version = 9; fallback = "F" @ %i - 1; };`;
  const { diagnostics } = await custom(`version = 9; fallback = F${count};`, TGEA, before);
  expect(diagnostics.map(({ rule }) => rule)).toEqual(rules);
});

test('an oblong matrix is written column by column, and a flat sampler takes no cube map', async () => {
  const files = {
    'v.hlsl': 'float4 main(float4 p : POSITION) : POSITION { return p; }',
    'p.hlsl': `float2x3 turn; float given = 2; sampler2D flat;
      float4 main() : COLOR { return tex2D(flat, mul(turn, float3(1, 2, given))); }`,
  };
  const fields = 'turn = "1 2 3 4 5 6"; sampler["flat"] = "$cubemap"; cubemap = Sky;';
  const { passes, game } = await custom(fields, { ...BASIC, files });
  const result = await compilePass(passes[0], game);
  expect(result.pass).toMatchObject({ constants: { turn: [1, 3, 5, 2, 4, 6] }, textures: [{ kind: 'missing' }] });
  expect(notesOf(result)).toMatch(/^approximated: Sampler flat .* is given a cube map\.$/);
});

test.each([
  ['baseTex[0] = "base"; texture[0] = "second";', 'shape', ['art/base.png']],
  ['texture[0] = "$fog"; texture[1] = "second";', 'interior', ['art/second.png', '$lightmap']],
  ['texture[0] = "base"; emissive[0] = true;', 'interior', ['art/base.png']],
  [
    'texture[0] = "base"; texture[1] = "second"; texture[3] = "ramp"; stateBlock = B;',
    'shape',
    ['art/base.png', 'art/second.png'],
  ],
])('without a shader, %s on a %s draws %j', async (fields, variant, names) => {
  const before = `new GFXSamplerStateData(On) { textureColorOp = GFXTOPAdd; }; new GFXSamplerStateData(Off);
    new GFXStateBlockData(B) { samplersDefined = true; samplerStates[0] = On; samplerStates[1] = On; samplerStates[2] = Off; samplerStates[3] = On; };`;
  const { passes } = await custom(`shader = ""; ${fields}`, { dialect: 'tgea1.8', variant }, before);
  expect(passes[0].textures.map(({ source }) => source.path ?? source.name)).toEqual(names);
});
