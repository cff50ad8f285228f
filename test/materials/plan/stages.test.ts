import { describe, expect, test } from 'vitest';
import { parseVariant, VARIANT_NAMES } from '../../../materials/plan/variant.ts';
import { blending, featuresOf, notesOf, planFields, rulesOf } from './planning.ts';

const LERP = blending('src-alpha', 'one-minus-src-alpha');
const ADD = blending('one', 'one');
const BASE = 'baseTex[0] = "base";';
const blendsOf = ({ passes }) => passes.map(({ state }) => state.blend);

describe('stages', () => {
  test('a later base texture covers the earlier, and only the last stage has fog', async () => {
    const plan = await planFields(`${BASE} baseTex[1] = "second"; baseTex[2] = "base"; baseTex[3] = "second";`);
    expect(blendsOf(plan)).toEqual([null, LERP, LERP, LERP]);
    expect(featuresOf(plan).map((features) => features.includes('fog'))).toEqual([false, false, false, true]);
    expect(plan.passes[1].textures[0].source).toEqual({ kind: 'file', path: 'art/second.png' });
  });

  test('in TGEA each change of op in a later stage starts a pass; in Torque 3D none does', async () => {
    const fields = `${BASE} baseTex[1] = "second"; detailTex[1] = "ramp"; pixelSpecular[1] = true;`;
    const tgea = await planFields(fields, { dialect: 'tgea1.7' });
    expect(featuresOf(tgea).slice(1)).toEqual(['lighting base', 'detail', 'specular visibility', 'fog']);
    expect(blendsOf(tgea)).toEqual([null, LERP, blending('dst', 'zero'), ADD, LERP]);
    expect(blendsOf(await planFields(fields, { dialect: 't3d', lighting: 'basic' }))).toEqual([null, LERP]);
  });

  test('translucency takes over every pass in TGEA, and only the first in Torque 3D', async () => {
    const fields = `${BASE} baseTex[1] = "second"; translucent = true; translucentBlendOp = Add;`;
    expect(blendsOf(await planFields(fields))).toEqual([ADD, ADD]);
    expect(blendsOf(await planFields(fields, { dialect: 't3d' }))).toEqual([ADD, LERP]);
  });

  test('a gap costs the last stage', async () => {
    const plan = await planFields(`${BASE}\nbaseTex[2] = "second";`);
    expect(plan.passes.flatMap(({ textures }) => textures.map(({ source }) => source.path))).not.toContain(
      'art/second.png',
    );
    expect(plan.diagnostics).toMatchObject([{ rule: 'stage-gap', line: 3 }]);
  });

  test('without a texture TGEA draws nothing, and Torque 3D the diffuse colour or its stand-in image', async () => {
    const fields = 'baseTex[0] = "absent";';
    const tgea = await planFields(fields);
    expect(tgea.passes).toEqual([]);
    expect(notesOf(tgea)).toMatch(/art\/absent, which does not exist[\s\S]*Nothing is drawn/);
    expect(featuresOf(await planFields(fields, { dialect: 't3d' }))[0]).toMatch(/^diffuseColor lighting/);
    const { passes } = await planFields(fields, { dialect: 't3d', files: { 'core/art/missingTexture.png': '' } });
    expect(passes[0].textures[0].source.path).toBe('core/art/missingTexture.png');
  });

  test('TGEA moves every animated stage as stage 0; Torque 3D each by itself', async () => {
    const fields = `${BASE} animFlags[0] = $scroll | $wave; scrollDir[0] = "1 0"; waveType[0] = Square;
      baseTex[1] = "second"; animFlags[1] = $rotate; rotSpeed[1] = 2;`;
    const tgea = await planFields(fields);
    const first = { flags: 5, scrollDir: [1, 0], waveType: 'square' };
    expect(tgea.passes.map(({ animation }) => animation)).toMatchObject([first, first]);
    expect(rulesOf(tgea)).toEqual(['stage-animation']);
    expect((await planFields(fields, { dialect: 't3d' })).passes[1].animation).toMatchObject({ flags: 2, rotSpeed: 2 });
  });

  test('glow marks its own stage, but no light pass', async () => {
    const fields = `${BASE} baseTex[1] = "second"; glow[1] = true;`;
    const glowing = async (...args) => (await planFields(...args)).passes.map(({ glow }) => glow);
    expect(await glowing(fields)).toEqual([false, true]);
    expect(await glowing(fields, { variant: 'shape-light1' })).toEqual([false]);
    expect(await glowing(`${fields} translucent = true;`, { dialect: 't3d' })).toEqual([false, true]);
  });

  test("a game's own fields, and a stage that masks a glow, draw no note", async () => {
    const fields = `${BASE} glow[0] = true; baseTex[1] = "second"; friction = 1; sound2 = "thud";`;
    expect((await planFields(fields, { dialect: 't3d' })).notes).toEqual([]);
  });

  test('the fog table and cube maps clamp, and other textures wrap', async () => {
    const { passes } = await planFields(`${BASE} cubemap = Sky;`);
    expect(passes[0].textures.map(({ slot, source, state }) => [slot, source.kind, state.addressModeU])).toEqual([
      ['diffuseMap', 'file', 'repeat'],
      ['cubeMap', 'cube', 'clamp-to-edge'],
      ['fogMap', 'special', 'clamp-to-edge'],
    ]);
  });

  test.each([
    ['tgea1.8', 'envTex[0] = "ramp";', /ignored: envTex/],
    ['tgea1.8', 'diffuse[0] = "1 0 0";', /ignored: diffuse\[0\]/],
    ['tgea1.8', 'exposure[0] = 3;', /ignored: exposure/],
    ['tgea1.8', 'cubemap = Nowhere;', /approximated: There is no cube map/],
    ['tgea1.8', 'translucentBlendOp = Add;', /ignored: translucentBlendOp counts only while an object fades/],
    ['tgea1.8', 'normalMap[0] = "bump";', /ignored: normalMap is a field in t3d/],
    ['tgea1.8', 'bumpTex0 = "bump";', /ignored: bumpTex0 .* bumpTex\[0\]/],
    ['tgea1.8', 'translucency = true;', /ignored: translucency/],
    ['t3d', 'exposure[0] = 2;', /ignored: exposure is a field in tgea1.7 and tgea1.8/],
    ['t3d', 'parallaxScale[0] = 0.1;', /ignored: parallaxScale.*no normal map/],
    ['t3d', 'pixelSpecular[0] = true; emissive[0] = true;', /ignored: pixelSpecular.*emissive/],
    [
      't3d',
      'pixelSpecular[0] = true; normalMap[0] = "bump"; parallaxScale[0] = 1;',
      /ignored: pixelSpecular.*parallax/,
    ],
    ['t3d', 'overlayMap[0] = "second"; toneMap[0] = "ramp";', /ignored: overlayMap/],
    ['t3d', 'lightMap[0] = "second"; normalMap[0] = "bump";', /ignored: lightMap.*normal map/],
    ['t3d', 'accuEnabled[0] = true;', /approximated: .*accumulation/],
  ])('%s: %s is not dropped in silence', async (dialect, fields, note) => {
    expect(notesOf(await planFields(BASE + fields, { dialect }))).toMatch(note);
  });
});

describe('variants', () => {
  const SHINY = 'pixelSpecular[0] = true; cubemap = Sky;';
  test.each([
    ['shape', '', 'base lighting visibility fog'],
    ['shape', 'emissive[0] = true;', 'base emissive visibility fog'],
    ['shape-nofog-nobump', 'bumpTex[0] = "bump";', 'base lighting visibility'],
    ['interior', '', 'base lightmap lightDirectionMap visibility fog'],
    ['interior', 'glow[0] = true;', 'base visibility fog'],
    ['outdoor', '', 'base lighting lightmap lightDirectionMap visibility fog'],
    ['interior-light1', '', 'base dynamicLight'],
    ['shape-light2', '', 'base dynamicLight secondLight'],
    ['shape-light1', SHINY, 'base dynamicLight'],
    ['shape-light1-full', SHINY, 'base dynamicLight cubemap specular'],
    ['shape-light1-full-nocubemap', SHINY, 'base dynamicLight specular'],
  ])('TGEA 1.8 %s %s', async (variant, fields, features) => {
    expect(featuresOf(await planFields(BASE + fields, { variant }))).toEqual([features]);
  });

  test('light passes add to the frame; emissive and translucent materials and Torque 3D have none', async () => {
    const variant = 'shape-light1';
    expect(blendsOf(await planFields(BASE, { variant }))).toEqual([blending('src-alpha', 'one')]);
    expect((await planFields(`${BASE} emissive[0] = true;`, { variant })).passes).toEqual([]);
    expect((await planFields(`${BASE} translucent = true;`, { variant })).passes).toEqual([]);
    expect((await planFields(BASE, { variant, dialect: 't3d' })).passes).toEqual([]);
  });

  test('a vertex format without colour or second coordinates loses the features that read them', async () => {
    const fields = `${BASE} vertColor[0] = true; overlayMap[0] = "second";`;
    const features = async (variant) => featuresOf(await planFields(fields, { variant, dialect: 't3d' }))[0];
    expect(await features('shape')).toMatch(/^vertexColor base overlay lighting/);
    expect(await features('shape-nocolor-nouv2')).toMatch(/^base lighting/);
  });

  test('names have one form', () => {
    expect(parseVariant('Interior-noFog-light2-nobump').name).toBe('interior-light2-nobump-nofog');
    expect(parseVariant('shape-nobump-Full-light1').name).toBe('shape-light1-full-nobump');
    expect(VARIANT_NAMES.map((name) => parseVariant(name).name)).toEqual(VARIANT_NAMES);
  });

  test.each(['', 'terrain', 'shape-light3', 'shape-nofrog', 'shape-light1-light2', 'shape-full'])(
    '"%s" is refused',
    (name) => {
      expect(() => parseVariant(name)).toThrow(/is no variant/);
    },
  );
});
