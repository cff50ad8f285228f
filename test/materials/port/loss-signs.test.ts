// Which fields count as left out, and how a port sums up what it lost.
import { expect, test } from 'vitest';
import { leftOutFields } from '../../../materials/port/left-out-fields.ts';
import { lossesOf } from '../../../materials/port/losses.ts';
import { port } from '../../../materials/port/port.ts';
import { load } from '../../support/scripts.ts';

const leftOutOf = (game, settings = {}) => leftOutFields(game.find('M'), game, settings, new Set());
const gameOf = (fields, dialect = 't3d') =>
  load({ 'main.cs': '', 'art/a.cs': `new Material(M) { ${fields} };`, 'art/holes.png': '' }, { dialect });
const namesOf = (fields) => fields.map(({ name }) => name);

test.each([
  ['cutMask = "holes";', 'names the image holes'],
  ['cutImage = "holes";', 'names the image holes'],
  ['cutMap = "holes";', 'names the image holes'],
  ['cutMap = "art/gone";', 'names the image art/gone'],
  ['cutTex = "art/gone";', 'names the image art/gone'],
  ['cut = "./holes";', 'names the image ./holes'],
  ['footprint = "a.PNG";', 'names the image a.PNG'],
  ['cutMapAsset0 = "Yard:a";', 'an asset of Torque 3D 4'],
  ['softwareMipOffset = 1;', 'mip level'],
  ['renderBin = "Sky";', 'when the material is drawn'],
  ['sheen[3] = 1;', 'set by stage'],
  ...['Colour', 'Glow', 'Tint', 'Blend', 'Alpha'].map((word) => [`damage${word}[0] = 1;`, 'set by stage']),
  ['forceShine[0] = 1;', 'set by stage'],
])('%s is left out, since it has a sign: %s', (fields, sign) => {
  expect(leftOutOf(gameOf(fields))).toMatchObject([{ reason: expect.stringContaining(sign) }]);
});

test.each([
  'cutMap = "gone"; cutMask = "art/gone"; cut = "holes";',
  'sheen[4] = 1; sheen[left] = 1; sheen = 1; version = 2;',
  'restitution[0] = 1; hitSound[0] = 1; footstepId[0] = 1; footprint[0] = 1; physicsKind[0] = 1;',
  'force[0] = 1; mass[0] = 1; density[0] = 1; groundType[0] = 1; groundDepth[0] = 1; annotation[0] = 1;',
])('nothing of %s looks as if it drew', (fields) => {
  expect(leftOutOf(gameOf(fields))).toEqual([]);
});

test("a later engine's field counts only if the game's C++ adds it", () => {
  const game = gameOf('parallaxScale[0] = 1;', 'tgea1.8');
  expect([leftOutOf(game), leftOutOf(game, { engineFields: ['ParallaxScale'] })]).toMatchObject([
    [],
    [{ reason: expect.stringMatching(/^parallaxScale\[0\] is left out.*C\+\+ adds it/) }],
  ]);
});

test('a field that a feature reads is carried over', () => {
  const game = gameOf('rim[0] = 1; furOn[0] = 1; fur[0] = 1; furLength[0] = 2; furMap[0] = "holes";');
  const features = { Rim: {}, fur: { field: 'furOn', parameters: { furLength: {} }, samplers: { furMap: {} } } };
  expect(namesOf(leftOutOf(game, { features }))).toEqual(['fur']);
});

test.each([
  [1, []],
  [1.5, ['version']],
])("BeamNG's version %s leaves out %j", (version, names) => {
  const game = load({ 'materials.json': JSON.stringify({ M: { class: 'Material', version } }) });
  expect(namesOf(leftOutOf(game))).toEqual(names);
});

test.each([
  ['true', ['attenuateBackFace']],
  ['false', []],
])('attenuateBackFace = %s leaves out %j', (value, names) => {
  expect(namesOf(leftOutOf(gameOf(`attenuateBackFace = ${value};`, 'tgea1.7')))).toEqual(names);
});

test('losses are counted by kind, the commonest first, and each file once', () => {
  const leftOut = ['PostEffect', 'TerrainMaterial', 'TerrainMaterial', 'GFXStateBlockData', 'GFXStateBlockData'];
  const unread = ['script-compiled', 'script-foreign', 'file-limit', 'file-refused', 'file-unreadable'];
  const found = (severity) => (rule) => ({ rule, severity, file: `${severity} ${rule}` });
  const losses = lossesOf({
    leftOut: [
      ...leftOut.map((name) => ({ class: name, status: 'left-out' })),
      { class: 'PostEffect', status: 'skipped' },
    ],
    outcomes: [{ leftOutFields: ['fur', 'Sheen'] }, {}, { leftOutFields: ['sheen'] }],
    diagnostics: [
      ...[...unread, 'script-syntax', 'script-limit'].map(found('warning')),
      ...['script-syntax', 'script-syntax', 'script-limit', 'missing-file'].map(found('error')),
    ],
  });
  expect(losses.map(({ label, items }) => [label, items])).toEqual([
    ['Classes', ['2 TerrainMaterials', '1 PostEffect']],
    ['States', ['2 GFXStateBlockData']],
    ['Fields', ['Sheen in 2 materials', 'fur in 1 material']],
    ['Files', [...unread.map((rule) => `warning ${rule}`), 'error script-syntax', 'error script-limit']],
  ]);
});

test('the warning about a class counts what was made, and stands at the first', async () => {
  const script = 'if (0) new PostEffect(A);\nnew PostEffect(B);\nnew PostEffect(C);\nnew TerrainMaterial(D);';
  const { diagnostics } = await port(load(script, { dialect: 't3d' }));
  expect(diagnostics.map(({ line, message }) => `${line} ${message}`).sort()).toEqual([
    '2 2 PostEffects are not ported',
    '4 1 TerrainMaterial is not ported',
  ]);
});

test('a port of chosen names says nothing of the rest of the game', async () => {
  const script = 'new Material(M); new PostEffect(P); new CubemapData(C) { dynamic = true; };';
  const { manifest, leftOut, diagnostics } = await port(load(script, { dialect: 'tgea1.8' }), { only: ['M'] });
  expect([manifest.cubemaps, leftOut, diagnostics]).toEqual([{}, [], []]);
});
