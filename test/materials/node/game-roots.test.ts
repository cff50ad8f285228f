// Where a game's root is found in a zip and in folders.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { readEngineFields } from '../../../materials/node/engine-fields.ts';
import { findGame } from '../../../materials/node/find-game.ts';
import { gameRootsIn } from '../../../materials/node/zipped-game.ts';
import { zipOf } from '../../assets/zip/zips.ts';
import { scratchFolder } from '../../support/scratch.ts';

const empty = (paths) => Object.fromEntries(paths.split(' ').map((path) => [path, '']));

test.each([
  ['a/b/Main.cs a/readme.txt', ['a/b']],
  ['a/main.tscript', ['a']],
  ['a/shaders/p', ['a']],
  ['a/main.cs __MACOSX/a/x .git/x', ['a']],
  ['a/main.cs b/x', []],
  ['a/shaders/p b/x', []],
  ['a/mod/main.cs b/x', []],
  ['a/main.cs materials.cs', []],
  ['a/main.cs materials.tscript', []],
  ['a/retorque.config.json b/x', ['a']],
  ['main.cs mod/main.cs mod/shaders/p', ['']],
  ['a/g/main.cs a/g/shaders/p z/main.cs z/shaders/p', ['z', 'a/g']],
])('a zip of %s has the roots %j', (paths, roots) => {
  expect(gameRootsIn(new MemoryFileSystem(empty(paths)))).toEqual(roots);
});

const GAME_ZIP = zipOf({ 'main.cs': '' });

test.each([
  [empty('sdk/g/main.tscript sdk/g/shaders/p'), 'sdk/g'],
  [empty('a/main.cs b/main.cs b/shaders/p'), 'b'],
  [empty('a/g/main.cs a/g/shaders/p z/main.cs z/shaders/p'), 'z'],
  [empty('.old/main.cs .old/shaders/p'), undefined],
  [empty('shaders/p g/main.cs g/shaders/p'), undefined],
  [{ 'g.zip': GAME_ZIP, 'readme.txt': '' }, 'g.zip'],
  [{ 'g.zip': GAME_ZIP, 'h.zip': GAME_ZIP }, undefined],
  [{ 'g.zip': GAME_ZIP, 'materials.cs': '' }, undefined],
  [{ 'g.zip': GAME_ZIP, 'art/a.png': '' }, undefined],
  [{ 'g.zip': zipOf({ 'a.png': '' }) }, undefined],
  [{ 'g.zip': 'damaged' }, undefined],
])('a folder gets the advice to give the root below it: %#', (files, root) => {
  const folder = scratchFolder(files);
  const advice = {
    message: expect.stringContaining('lie around'),
    hint: expect.stringContaining(join(folder, `${root}`)),
  };
  expect(findGame(folder).diagnostics).toMatchObject(root ? [advice] : []);
});

test.each([
  ['retorque.config.json g/main.cs', 'g/a/m.cs', 'g/a/m.cs'],
  ['main.cs x/g/main.cs', 'x/g/a/m.cs', 'a/m.cs'],
  ['shaders/p', 'a/b/c/m.cs', 'a/b/c/m.cs'],
  ['shaders/p', 'a/b/c/d/m.cs', 'm.cs'],
])('with %s, the script %s is %s from its root', (others, script, fromRoot) => {
  expect(findGame(join(scratchFolder(empty(`${others} ${script}`)), script)).scripts).toEqual([fromRoot]);
});

test.each([
  ['a.FX', 'is a shader'],
  ['a.h', 'is a shader'],
  ['a.7z', 'is an archive'],
])('the file %s is no game, but a folder of that name may be', (name, message) => {
  const folder = scratchFolder(empty(`${name} in/${name}/main.cs`));
  expect(() => findGame(join(folder, name))).toThrow(message);
  expect(findGame(join(folder, 'in', name)).diagnostics).toEqual([]);
});

test("an engine's protected fields and those of CustomMaterial are found, each once and in order", async () => {
  const source = `void f() { addProtectedField("wet", TypeF32, Offset(mWet, Material), set, get);
    addField("fur", TypeF32, Offset(mFur, CustomMaterial)); addField("wet", TypeF32, Offset(mWet, CustomMaterial));
    addProtectedField("dry", TypeF32, Offset(mDry, Material), set, get);
    addField("size", TypeF32, Offset(mSize, TerrainMaterial)); addField(name, TypeF32, Offset(mAny, Material)); }`;
  expect(await readEngineFields(scratchFolder({ 'look.cpp': source }))).toEqual(['dry', 'fur', 'wet']);
});
