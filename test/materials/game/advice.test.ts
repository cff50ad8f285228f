import { expect, test } from 'vitest';
import { load } from '../../support/scripts.ts';

const hintsOf = (game, wanted) => game.diagnostics.filter(({ rule }) => rule === wanted).map(({ hint }) => hint);

test.each([
  [['notes.txt'], /^Give the root of a Torque game/],
  [['notes.txt', 'water.HLSL'], /retorque translate/],
  [['game.7z', 'water.hlsl'], /^Unpack game.7z/],
])('a folder of %j is no game, and gets a fitting hint', (paths, hint) => {
  const game = load(Object.fromEntries(paths.map((path) => [path, ''])));
  expect(hintsOf(game, 'no-scripts')).toEqual([expect.stringMatching(hint)]);
});

test.each([
  ['art\\wall', 'art/wall.png', /forward slashes/],
  ['../../wall', 'wall.png', /^Copy the file/],
  ['$backbuf', 'wall.png', /special textures are .*\$backbuff/],
  ['art/wall', 'other/Wall.png', /elsewhere: other\/Wall.png/],
  ['game/stone/wall', 'stone/wall.png', /only part of a game/],
  ['art/wall', 'art/floor.png', undefined],
])('the missing texture %s, in a game with %s, gets the hint %s', (name, image, hint) => {
  const game = load({ 'data/materials.cs': `new CustomMaterial(M) { texture[0] = "${name}"; };`, [image]: '' });
  expect(game.diagnostics.map((found) => found.hint)).toEqual([hint && expect.stringMatching(hint)]);
});

test.each([
  ['lost.cs', 'missing-file'],
  ['old.cs.dso', 'script-compiled'],
])('asking for the script %s is the error %s', (path, rule) => {
  const game = load({ 'main.cs': '', 'old.cs.dso': '' }, { scripts: [path] });
  expect(game.diagnostics).toContainEqual(expect.objectContaining({ severity: 'error', rule, file: path }));
});

test.each([
  ['new ShaderData(S) { DXVertexShaderFile = "./wall.hlsl"; };', /did not expand/],
  ['new CustomMaterial(M) { texture[0] = "./floor"; };', /floor.dds, but tgea1.7 did not try that extension/],
])('in TGEA 1.7, %s gets the hint %s', (script, hint) => {
  const game = load(
    { 'data/materials.cs': script, 'data/wall.hlsl': '', 'data/floor.dds': '' },
    { dialect: 'tgea1.7' },
  );
  expect(hintsOf(game, 'missing-file')).toEqual([expect.stringMatching(hint)]);
});
