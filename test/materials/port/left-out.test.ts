import { describe, expect, test } from 'vitest';
import { lossesOf } from '../../../materials/port/losses.ts';
import { port } from '../../../materials/port/port.ts';
import { renderReport } from '../../../materials/port/report/report.ts';
import { zipOf } from '../../assets/zip/zips.ts';
import { findings, load } from '../../support/scripts.ts';
import { pixelShader, shaderData, VERTEX_SHADER } from '../../support/small-game.ts';
import { tinyImage } from '../../support/tiny-image.ts';

const FILES = {
  'art/red.png': tinyImage('red'),
  'art/holes.png': tinyImage('holes'),
  'shaders/common.h': '#define TILING 2.0\n',
  'shaders/plainV.hlsl': VERTEX_SHADER,
  'shaders/grainP.hlsl': `float tint0;\n${pixelShader('tint0')}`,
};
const GRAIN_SHADER = shaderData('GrainShader', 'shaders/grainP.hlsl');

async function portOf(script, options = {}, files = {}) {
  const game = load({ ...FILES, 'art/materials.cs': script, ...files }, { dialect: 't3d', ...options });
  return { game, ...(await port(game, { targets: ['wgsl'], ...options })) };
}

const rows = (outcomes) => outcomes.map(({ name, status }) => `${name} ${status}`);

describe('cube maps', () => {
  const faces = (...names) => names.map((name, i) => `cubeFace[${i}] = "./${name}";`).join(' ');
  const SKY = `new CubemapData(Sky) { ${faces('red', 'red', 'red', 'red', 'red', 'holes')} };\n`;

  test('one that only a level names is in the port, with its faces', async () => {
    const { manifest, outcomes, paths } = await portOf(SKY, {}, { 'a.mis': 'new WaterPlane() { cubemap = Sky; };' });
    const expected = [...Array(5).fill('textures/art/red.png'), 'textures/art/holes.png'];
    expect([manifest.cubemaps, rows(outcomes)]).toEqual([{ Sky: { kind: 'cube', faces: expected } }, ['Sky ported']]);
    expect(paths).toEqual(expect.arrayContaining(expected));
  });

  test('a dynamic one is left to the host, and one that lacks a face fails with a diagnostic', async () => {
    const { manifest, outcomes, diagnostics } = await portOf(
      `new CubemapData(Live) { dynamic = true; };\nnew CubemapData(Lost) { ${faces('gone')} };\nnew CubemapData(Short) { ${faces('red')} };`,
    );
    expect(manifest.cubemaps).toEqual({ Live: { kind: 'special', name: '$dynamiccubemap' } });
    expect(rows(outcomes)).toEqual(['Live approximated', 'Lost failed', 'Short failed']);
    expect(findings({ diagnostics })).toEqual(['2 missing-file', '3 left-out']);
  });
});

describe('classes that a port has no place for', () => {
  test('a TerrainMaterial is named, and its files are checked', async () => {
    const result = await portOf(
      'new TerrainMaterial() {\ninternalName = "meadow";\ndiffuseMap = "art/red";\ndetailMap = "art/no_such_detail";\n};',
    );
    expect(result.leftOut).toMatchObject([{ name: 'meadow', class: 'TerrainMaterial', status: 'left-out', line: 1 }]);
    expect(result.leftOut[0].reasons[1]).toContain('art/no_such_detail');
    expect(findings(result).sort()).toEqual(['1 left-out', '4 missing-file']);
    expect(lossesOf(result)).toMatchObject([{ items: ['1 TerrainMaterial'] }]);
    // Programs written against 0.1 switch on the classes of these.
    expect([result.outcomes, result.game.definitions, result.game.skipped]).toEqual([[], [], []]);
  });

  test('a PostEffect is named when nested, unnamed, inherited, reopened or never made', async () => {
    const result = await portOf(
      `${GRAIN_SHADER}singleton PostEffect(Grain : Base) {
        texture[0] = "./red.png"; texture[1] = "./no_such_ramp.png"; texture[2] = "$backBuffer"; texture[3] = "holes";
        new PostEffect() { shader = Nowhere; texture[0] = "#edge"; };
      };
      singleton PostEffect(Grain) { stateBlock = GrainShader; };
      function later() { new PostEffect(Late : Grain); }
      if (false) new PostEffect(Never);`,
      {},
      { 'z/base.cs': 'new PostEffect(Base) { shader = GrainShader; };' },
    );
    expect(rows(result.leftOut)).toEqual([
      'Base left-out',
      'Grain left-out',
      'PostEffect@art/materials.cs:4 left-out',
      'Late left-out',
      'Never skipped',
    ]);
    expect(findings(result.game)).toEqual(['3 missing-file', '4 unresolved-reference', '6 unresolved-reference']);
    expect(result.leftOut[1]).toMatchObject({ programs: ['GrainShader'], reopenedAt: [{ line: 6 }] });
    expect(result.leftOut[3].notes).toContain('It reads art/red.png, art/holes.png.');
  });

  test("an effect's shader that does not compile is among its reasons", async () => {
    const script = `${GRAIN_SHADER}new PostEffect(Grain) { shader = GrainShader; };`;
    const { leftOut } = await portOf(script, {}, { 'shaders/grainP.hlsl': 'float4 main(' });
    expect(leftOut[0].reasons[1]).toContain('shaders/grainP.hlsl:1');
  });

  test('a script that runs twice lists its effects once', () => {
    const game = load({ 'main.cs': 'exec("a.cs"); exec("a.cs");', 'a.cs': 'new PostEffect();' });
    expect(game.unported).toHaveLength(1);
  });

  test('state that no material uses is named', async () => {
    const { leftOut } = await portOf(`${GRAIN_SHADER}
      new GFXSamplerStateData(Used); new GFXSamplerStateData(Spare);
      new GFXStateBlockData(Base) { samplerStates[0] = Used; }; new GFXStateBlockData(Heir : Base);
      new GFXStateBlockData(Other) { samplerStates[0] = Spare; };
      new CustomMaterial(M) { shader = GrainShader; stateBlock = Heir; };`);
    expect(rows(leftOut)).toEqual(['Spare left-out', 'Other left-out']);
  });
});

describe('fields', () => {
  const material = (fields) => `singleton Material(M) { diffuseMap[0] = "red"; ${fields} };`;

  test.each([
    ['opacityMap[0] = "art/holes.png";', 'opacityMap'],
    ['roughness[1] = 0.5;', 'roughness'],
    ['detailMapUV[0] = 1;', 'detailMapUV'],
    ['noise = "art/holes";', 'noise'],
    ['noiseTex = "holes";', 'noiseTex'],
    ['stain = "gone.dds";', 'stain'],
    ['renderBin = "Glow";', 'renderBin'],
    ['shimmer = 1;', 'shimmer'],
  ])('%s looks as if it drew something', async (fields, name) => {
    const { outcomes } = await portOf(material(fields), { engineFields: ['Shimmer'] });
    expect(outcomes).toMatchObject([{ status: 'approximated', leftOutFields: [name] }]);
  });

  test.each([
    'friction = 0.5; sound = "sfx/step.ogg";',
    'materialTag0 = "red"; materialTag[1] = "art";',
    'team = "red";',
    'exposure[0] = 2;',
  ])('%s stays quiet', async (fields) => {
    const { outcomes, diagnostics } = await portOf(material(fields), { engineFields: ['friction'] });
    expect([rows(outcomes), diagnostics]).toEqual([['M ported'], []]);
  });

  test('a misspelt one drew nothing, and gets a note', async () => {
    const { outcomes } = await portOf(material('emmisive[0] = true;'));
    expect(outcomes).toMatchObject([{ status: 'ported', notes: [expect.stringContaining('the field is emissive')] }]);
  });

  test('one that sets a uniform is carried over', async () => {
    const fields = 'shader = GrainShader; sampler["surfaceMap"] = "red"; tint[0] = 0.5;';
    const { outcomes } = await portOf(`${GRAIN_SHADER}new CustomMaterial(M) { ${fields} };`);
    expect(rows(outcomes)).toContain('M ported');
  });

  test('there is one warning and one line of summary for each field', async () => {
    const result = await portOf(
      `${material('opacityMap[0] = "a"; opacityMap[1] = "b";')}\nsingleton Material(N : M) { mapTo = "n"; };`,
    );
    expect(result.diagnostics).toMatchObject([{ message: 'the field opacityMap is left out of 2 materials' }]);
    expect(lossesOf(result)).toMatchObject([{ items: ['opacityMap in 2 materials'] }]);
  });

  test("BeamNG's PBR stages are named", async () => {
    const Stages = [{ baseColorMap: 'red.png', metallicFactor: 1, exposure: 2 }];
    const json = JSON.stringify({ M: { class: 'Material', Stages, version: 1.5, groundType: 'WOOD' } });
    const { outcomes } = await portOf('', {}, { 'art/main.materials.json': json });
    expect(outcomes).toMatchObject([{ leftOutFields: ['baseColorMap', 'metallicFactor', 'exposure', 'version'] }]);
  });

  test('an heir is approximated by what only the running game knows of its parent, unless it sets that', async () => {
    const heirs = 'new Material(A : M) { mapTo = a; }; new Material(B : M) { mapTo = b; glow[0] = 1; };';
    const { outcomes } = await portOf(material('glow[0] = engine();') + heirs);
    expect(rows(outcomes)).toEqual(['M approximated', 'A approximated', 'B ported']);
  });
});

test('a file that is not read in full is among the losses', async () => {
  const result = await portOf('new Material(M);', {}, { 'a.mat.json': '{', 'old.cs.dso': '' });
  expect(lossesOf(result)).toMatchObject([{ label: 'Files', items: ['a.mat.json', 'old.cs.dso'] }]);
});

test("the report has the game's own materials first, and points at what set a value", async () => {
  const { game, ...result } = await portOf(
    'singleton Material(Own : Shared) { mapTo = own; };\nsingleton Material(Shared) {\nnormalMap[0] = "gone"; };',
    {},
    {
      'core/materials.cs':
        'singleton Material(Grid) { diffuseMap[0] = "lost"; };\nsingleton Material(Shared) {\nglow[0] = 1; };',
    },
  );
  const text = renderReport(result, game)
    .replaceAll('<wbr><span>', '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');
  expect(text).toMatch(
    /Shared Material core\/materials.cs:2 and art\/materials.cs:2 .*Own Material.*core and editors.*Grid Material/,
  );
  expect(text).toContain('does not exist art/materials.cs:3');
  expect(text).toContain('From Shared: glow[0] core/materials.cs:3');
});

test("a terrain's row does not borrow the picture of a material with its name", async () => {
  const { game, ...result } = await portOf(
    'new Material(grass) { diffuseMap[0] = "red"; }; new TerrainMaterial() { internalName = grass; };',
  );
  expect(renderReport(result, game).match(/<img /g)).toHaveLength(1);
});

describe('what lies outside the usual scripts and fields', () => {
  test.each([
    ['damageGlowColor[0] = "1 0 0";', 'approximated'],
    ['damageScale[0] = 2;', 'ported'],
    ['DiffuseMapAsset = "Yard:brick";', 'approximated'],
  ])('%s gives %s', async (field, status) => {
    const { outcomes } = await portOf(`singleton Material(A) { ${field} };`, {}, { 'main.cs': '' });
    expect(rows(outcomes)).toEqual([`A ${status}`]);
  });

  test('a prefab is a script if it declares a definition', async () => {
    const files = { 'a.prefab': 'new SimGroup() { new Material(A); };', 'b.prefab': 'new TSStatic();' };
    const { game, outcomes } = await portOf('', {}, files);
    expect(rows(outcomes)).toEqual(['A ported']);
    expect(game.scripts.map(({ path }) => path)).toEqual(['art/materials.cs', 'a.prefab']);
  });

  test("an asset's material in a game with a main.cs is skipped, with a warning", async () => {
    const files = { 'main.cs': '', 'b.asset.taml': '<MaterialAsset>\n<Material Name="B"/></MaterialAsset>' };
    const { outcomes, diagnostics } = await portOf('singleton Material(A);', {}, files);
    expect(rows(outcomes)).toEqual(['A ported', 'B skipped']);
    expect(findings({ diagnostics })).toEqual(['2 engine-unsupported']);
  });

  test('each archive that is not opened is named', async () => {
    const outer = zipOf({ 'inner.zip': zipOf({ 'materials.cs': 'new Material(B);' }) });
    const result = await portOf('new Material(A);', {}, { 'outer.zip': outer, 'more.RAR': 'Rar!', 'log.gz': 'x' });
    expect(lossesOf(result)).toMatchObject([{ label: 'Files', items: ['more.RAR', 'outer/inner.zip'] }]);
  });
});
