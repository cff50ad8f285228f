import { expect, test } from 'vitest';
import { load, namesOf } from '../../support/scripts.ts';

const material = (name, stage, more = {}) => ({ name, class: 'Material', Stages: [stage, {}, {}, {}], ...more });
const level = (entries, files = {}) =>
  load({ 'art/main.materials.json': JSON.stringify(entries, null, 2), 'art/slate.png': '', ...files });

test('stages become the elements of fields, in a game of Torque 3D', () => {
  const stages = [{ colorMap: 'slate', diffuseColor: [1, 0.5, 0, 1], specularPower: null }, { glow: true }];
  const game = level({
    key: { name: 'Roof', class: 'material', mapTo: 'roof', Stages: stages, alphaRef: 60, cubemap: 'Sky' },
    Sky: { class: 'CubemapData', cubeFace: Array(6).fill('/art/slate') },
  });
  expect([game.dialect, namesOf(game), game.diagnostics]).toEqual(['t3d', ['Sky', 'Roof'], []]);
  expect(game.find('Roof').fields).toMatchObject({
    baseTex: { 0: { value: { path: 'art/slate.png' } } },
    diffuseColor: { 0: { value: [1, 0.5, 0, 1] } },
    specularPower: { 0: { origin: 'default' } },
    glow: { 0: { value: false }, 1: { value: true } },
    alphaRef: { value: 60 },
    cubemap: { value: { target: { name: 'Sky' } } },
  });
});

test("a level's folder alone finds its own files, and does not take another level's for them", () => {
  const game = level({
    A: material('A', { colorMap: '/levels/quay/art/slate.png', normalMap: 'levels/Quay/art/slate' }),
    B: material('B', { colorMap: 'levels/moor/art/slate.png' }),
  });
  expect(game.materials.map(({ fields }) => fields.baseTex[0].value.kind)).toEqual(['file', 'missing']);
  expect(game.diagnostics[0]).toMatchObject({ rule: 'game-root', message: expect.stringContaining('levels/quay/') });
});

test('an entry that is not read is named, and a value with more structure is kept as text', () => {
  const game = level({ Set: { class: 'TerrainMaterialTextureSet' }, Odd: 3, A: material('A', { layers: { a: 1 } }) });
  expect(game.diagnostics.map(({ message }) => message.split(' ')[0])).toEqual(['Set', 'Odd']);
  expect(JSON.parse(game.find('A').dynamicFields.get('layers0').value)).toEqual({ a: 1 });
});

test.each(['game:levels/quay/art/slate.png', 'GAME:/levels/quay/art/slate', 'game:art/slate', 'game:/art/slate'])(
  '%s starts at the root, in JSON and in a script',
  (path) => {
    const script = { 'b/materials.cs': `singleton Material(A) { diffuseMap[0] = "${path}"; };`, 'art/slate.png': '' };
    for (const game of [level({ A: material('A', { colorMap: path }) }), load(script)])
      expect(game.find('A').fields.baseTex[0].value).toMatchObject({ kind: 'file', path: 'art/slate.png' });
  },
);

test('a game with a main script is not taken for a level', () => {
  const script = 'singleton Material(A) { diffuseMap[0] = "levels/quay/art/slate"; };';
  const game = load({ 'main.cs': '', 'art/materials.cs': script, 'art/slate.png': '' });
  expect(game.find('A').fields.baseTex[0].value.kind).toBe('missing');
});

test('any name that ends in materials.json is read', () => {
  expect(namesOf(load({ 'skin_materials.json': JSON.stringify({ A: material('A', {}) }) }))).toEqual(['A']);
});

test('the version is said to be assumed, and stock files still rule it out', () => {
  const entries = { A: material('A', { vertColor: true }) };
  expect(level(entries)).toMatchObject({
    engineVersion: '3.10',
    engineVersionReason: expect.stringMatching(/BeamNG.*assumed/),
  });
  expect(level(entries, { 'shaders/common/torque.hlsl': 'computeSceneFog' }).engineVersion).toBe('1.1');
});
