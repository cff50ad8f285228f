// The files and objects that terrain and post effects name, and which definitions are the engine's own.
import { expect, test } from 'vitest';
import { ownFirst } from '../../../materials/game/stock.ts';
import { load } from '../../support/scripts.ts';

const IMAGES = { 'both.png': '', 'root.png': '', 'fx/both.png': '', 'fx/near.png': '' };
const gameOf = (script) => load({ ...IMAGES, 'fx/a.cs': script }, { dialect: 't3d' });
const pathsOf = ({ unported }) => unported[0].files.map((file) => file.path ?? `no ${file.wanted}`);

test.each([
  ['PostEffect', 'texture[0] = "both";', ['fx/both.png']],
  ['PostEffect', 'texture[0] = "/both";', ['both.png']],
  ['PostEffect', 'texture[0] = "root";', ['root.png']],
  ['PostEffect', 'texture[0] = "gone";', ['no fx/gone']],
  ['PostEffect', 'texture[0] = "art/gone";', ['no art/gone']],
  ['PostEffect', 'texture[0] = ""; textureScale = "both"; diffuseMap = "both";', []],
  ['TerrainMaterial', 'diffuseMap = "both"; macroTex = "./near"; mapSize = 4;', ['both.png', 'fx/near.png']],
  ['TerrainMaterial', 'diffuseMap = "near";', ['no near']],
])('a %s with %s reads %j', (className, fields, paths) => {
  expect(pathsOf(gameOf(`new ${className}(A) { ${fields} };`))).toEqual(paths);
});

test("BeamNG's terrain finds a texture beside its file, and goes by its internal name", () => {
  const entries = { 'grass-1f': { class: 'TerrainMaterial', internalName: 'grass', baseColorBaseTex: 'both' } };
  const game = load({ ...IMAGES, 'fx/main.materials.json': JSON.stringify(entries) });
  expect([game.unported[0].name, pathsOf(game)]).toEqual(['grass', ['fx/both.png']]);
});

test.each([
  ['PostEffect', 'texture[0] = "../../a";', [/lies outside the game$/]],
  ['PostEffect', 'shader = Block;', [/^shader names Block, which is a GFXStateBlockData, not a ShaderData$/]],
  ['PostEffect', 'stateBlock = Gone;', [/^stateBlock names Gone, which no script defines$/]],
  ['PostEffect', 'stateBlock = Block.getId(); shader = 0;', []],
  ['TerrainMaterial', 'shader = Gone;', []],
])('a %s with %s has the faults %s', (className, fields, faults) => {
  const { unported } = gameOf(`new GFXStateBlockData(Block); new ${className}(A) { ${fields} };`);
  expect(unported[0].faults).toEqual(faults.map((fault) => expect.stringMatching(fault)));
});

test('each effect that a loop makes is listed, with the fields that are not empty', () => {
  const game = gameOf(
    'for (%i = 0; %i < 2; %i++) new PostEffect("A" @ %i) { target = ""; texture[1] = "#a"; on = 1; };',
  );
  expect(game.unported).toMatchObject(['A0', 'A1'].map((name) => ({ name, fields: ['texture[1]', 'on'] })));
});

test("the game's own definitions come before those of the core and the editors", () => {
  const stock = ['Core/a.cs', 'common/a.cs', 'tools/a.cs', 'creator/a.cs', 'editor/a.cs'];
  const own = ['game/core/a.cs', 'corey/a.cs'];
  const declared = (script, ...later) => ({ declaration: { script }, reopenings: later.map((script) => ({ script })) });
  const sorted = ownFirst([...[...stock, ...own].map((script) => declared(script)), declared('core/b.cs', 'art/b.cs')]);
  expect(sorted.map(({ declaration }) => declaration.script)).toEqual([...own, 'core/b.cs', ...stock]);
});
