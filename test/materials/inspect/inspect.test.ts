import { expect, test } from 'vitest';
import { inspectDefinition, inspectGame } from '../../../materials/inspect/inspect.ts';
import { load } from '../../support/scripts.ts';

const script = `new Material(Root) { diffuseMap[1] = "leaf"; };
new Material(Trunk : Root) { bumpTex[0] = "lost"; cubemap = NoSky; };
new Material(Twig : Trunk) { mapTo = "twig"; bounce = 2; };
new GFXStateBlockData(Block) { cullMode = GFXCullCW; };
new CustomMaterial(Own) { stateBlock = Block; sampler["ground"] = "$backbuff"; };
if (false) { new GFXStateBlockData(Block); new Material(Other); }`;
const game = load({ 'art/materials.cs': script, 'art/leaf.png': '' }, { dialect: 't3d' });
const described = (name) => inspectGame(game).definitions.find((definition) => definition.name === name);
const fieldsOf = (name) =>
  Object.fromEntries(described(name).fields.map(({ name, file, column, ...field }) => [name, field]));

test('a field has its value, its line, and the ancestor that set it', () => {
  expect(fieldsOf('Twig')).toEqual({
    mapTo: { value: 'twig', origin: 'declared', line: 3 },
    'diffuseMap[1]': { value: 'art/leaf.png', origin: 'inherited', from: 'Root', line: 1 },
    'normalMap[0]': { value: 'art/lost', missing: true, origin: 'inherited', from: 'Trunk', line: 2 },
    cubemap: { value: 'NoSky', missing: true, origin: 'inherited', from: 'Trunk', line: 2 },
    bounce: { value: '2', dynamic: true, origin: 'declared', line: 3 },
  });
});

test('labels, objects and special textures are given as a script names them', () => {
  expect(fieldsOf('Block').cullMode.value).toBe('GFXCullCW');
  expect(fieldsOf('Own')).toMatchObject({
    stateBlock: { value: 'Block' },
    'sampler["ground"]': { value: '$backbuff' },
  });
});

test('only a material has mapTo', () => {
  expect(['Twig', 'Own', 'Block'].map((name) => described(name).mapTo)).toEqual(['twig', null, undefined]);
});

test('a state block is shown with its defaults and its skipped namesakes, and is not ported', async () => {
  const { definitions, skipped } = await inspectDefinition(game, 'block');
  expect(definitions[0].fields).toContainEqual({ name: 'zEnable', value: true, origin: 'default' });
  expect(definitions[0]).not.toHaveProperty('passes');
  expect(skipped).toMatchObject([{ name: 'Block', line: 6 }]);
});

test('a material is shown with the fields of its engine only', async () => {
  const names = async (dialect) =>
    (await inspectDefinition(load('new Material(M);', { dialect }), 'M')).definitions[0].fields.map(({ name }) => name);
  expect(await names('t3d')).toEqual(expect.arrayContaining(['diffuseMap[0]', 'parallaxScale[0]']));
  const old = await names('tgea1.8');
  expect(old).toContain('baseTex[0]');
  expect(old).not.toContain('parallaxScale[0]');
});
