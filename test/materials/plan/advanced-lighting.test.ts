import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { blending, compilePass, featuresOf, notesOf, planFields } from './planning.ts';

const plan = (fields, engineVersion, options) =>
  planFields(`diffuseMap[0] = "base"; ${fields}`, { dialect: 't3d', engineVersion, lighting: 'advanced', ...options });
const texturesOf = ({ textures }) => Object.fromEntries(textures.map(({ slot, source }) => [slot, source.path]));

test.each([
  [255, false],
  [254, true],
])('a specular map with a texel of alpha %i gives the power: %s', async (alpha, isGloss) => {
  const data = Uint8Array.of(9, 9, 9, 255, 9, 9, 9, alpha);
  const files = { 'art/gloss.png': encode({ width: 2, height: 1, channels: 4, data }) };
  const [features] = featuresOf(await plan('specularMap[0] = "gloss";', '3.8', { files }));
  expect(features.includes('powerFromMap')).toBe(isGloss);
});

test("a later stage is lit by the first one's normal, and blends as it would without", async () => {
  const { passes } = await plan('normalMap[0] = "bump"; diffuseColor[1] = "1 0 0 1";', '3.8');
  expect(texturesOf(passes[1])).toEqual({ bumpMap: 'art/bump.png' });
  expect(passes[1].state.blend).toEqual(blending('one', 'one'));
});

test.each([
  ['', blending('one', 'one')],
  ['translucent = true;', blending('src-alpha', 'one-minus-src-alpha')],
])('fog chooses the op of an unlit, untextured stage only if it is translucent: %s', async (fields, blend) => {
  const { passes } = await plan(`${fields} diffuseColor[1] = "1 0 0 0.5"; emissive[1] = true;`, '3.8', {
    lighting: 'basic',
  });
  expect(passes[1].state.blend).toEqual(blend);
});

test('several stages are fogged together, and only where they were drawn', async () => {
  const planned = await plan('detailMap[1] = "ramp";', '3.8');
  expect(featuresOf(planned).map((features) => features.includes('fog'))).toEqual([false, false, true]);
  expect(planned.passes[2].state).toMatchObject({ depthCompare: 'equal', depthWrite: false });
  expect((await plan('detailMap[1] = "ramp";', '3.8', { variant: 'shape-nofog' })).passes).toHaveLength(2);
});

test('a translucent material is lit as under Basic Lighting', async () => {
  const fields = 'translucent = true; pixelSpecular[0] = true;';
  const [advanced, basic] = [await plan(fields, '3.8'), await plan(fields, '3.8', { lighting: 'basic' })];
  expect(advanced.passes[0].program.pixel.text).toBe(basic.passes[0].program.pixel.text);
});

test('a host that knows none of the new constants finds a value for each', async () => {
  const { passes, game } = await plan('pixelSpecular[0] = true; specularStrength[0] = 2;', '3.10');
  const { compiled, pass } = await compilePass(passes[0], game);
  const given = (name) =>
    pass.constants[name] ?? compiled.reflection.constants.find((one) => one.name === name).default;
  expect(['hostEncodesGamma', 'drawsGlow', 'specularStrength'].map(given)).toEqual([[0], [0], [2]]);
});

test.each([
  ['3.8', 'basic', 'subSurface[0] = true;', /^ignored: subSurface.*Basic Lighting/],
  ['3.8', 'advanced', 'translucent = true; minnaertConstant[0] = 1;', /^ignored: minnaertConstant.*translucent/],
  ['1.1', 'advanced', 'pixelSpecular[0] = true; specularStrength[0] = 2;', /^ignored: specularStrength.*3\.5/],
  ['3.10', 'advanced', 'lightMap[0] = "second";', /^ignored: lightMap.*left it out/],
  ['3.10', 'advanced', 'cubemap = Sky;', /^ignored: cubemap.*pixelSpecular/],
  ['3.10', 'basic', 'cubemap = Sky;', /^ignored: cubemap.*only translucent/],
  ['3.8', 'advanced', 'translucent = true; translucentZWrite = true;', /^approximated: .*behind it/],
  ['3.8', 'advanced', 'diffuseMap[1] = "second"; normalMap[1] = "bump";', /^ignored: normalMap\[1\]/],
  [
    '3.8',
    'advanced',
    'normalMap[0] = "bump"; diffuseMap[1] = "second"; animFlags[1] = $scroll;',
    /^approximated: Stage 1/,
  ],
  ['3.8', 'advanced', 'diffuseMap[1] = "second"; alphaTest = true;', /^approximated: .*cut out/],
  ['3.10', 'advanced', 'detailMap[1] = "ramp";', /^approximated: .*normals/],
  ['3.10', 'advanced', 'normalMap[0] = "bump"; diffuseMap[1] = "second";', /^approximated: .*normals/],
  ['3.10', 'advanced', 'diffuseMap[1] = "second"; pixelSpecular[1] = true;', /^approximated: .*specular power/],
  ['3.10', 'advanced', 'diffuseMap[1] = "second"; emissive[1] = true;', /^ignored: emissive\[1\].*stage 0/],
  ['3.10', 'advanced', 'diffuseMap[1] = "second"; subSurface[1] = true;', /^ignored: subSurface\[1\].*stage 0/],
  [
    '3.10',
    'advanced',
    'specularMap[0] = "ramp"; diffuseMap[1] = "second"; animFlags[1] = $scroll;',
    /^approximated: Stage 1/,
  ],
  ['3.10', 'advanced', 'diffuseMap[0] = ""; alphaTest = true;', /^approximated: With alphaTest/],
])('in %s with %s lighting, %s is not passed over in silence', async (version, lighting, fields, note) => {
  expect(notesOf(await plan(fields, version, { lighting }))).toMatch(note);
});
