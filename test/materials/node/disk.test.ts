import { realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DiskFileSystem } from '../../../assets/node/disk-file-system.ts';
import { loadGame } from '../../../materials/game/load-game.ts';
import { locateGame } from '../../../materials/node/disk-game.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { namesOf } from '../../support/scripts.ts';

test('links are followed inside the game only, and never in a cycle', () => {
  const folder = scratchFolder({
    'game/a/m.cs': 'new Material(A) { baseTex = "inside/t"; bumpTex = "outside/t"; }; exec("outside/o.cs");',
    'game/art/t.png': '',
    'game/b/keep.txt': '',
    'game-other/t.png': '',
    'game-other/o.cs': 'new Material(Outside);',
  });
  const links = {
    inside: 'game/art',
    outside: 'game-other',
    'a/up': 'game',
    'art/b': 'game/b',
    'b/art': 'game/art',
    broken: 'none',
  };
  for (const [link, target] of Object.entries(links))
    symlinkSync(join(folder, target), join(folder, 'game', link), 'junction');
  const fileSystem = new DiskFileSystem(join(folder, 'game'));
  const game = loadGame(fileSystem);

  expect(namesOf(game)).toEqual(['A']);
  expect(game.find('A').fields).toMatchObject({
    baseTex: { 0: { value: { path: 'inside/t.png' } } },
    bumpTex: { 0: { value: { kind: 'missing' } } },
  });
  const refused = game.diagnostics.filter(({ rule }) => rule === 'file-refused');
  expect(refused.map(({ file }) => file)).toEqual([
    'a/up',
    'art/b/art',
    'b/art/b',
    'broken',
    'inside/b/art',
    'outside',
  ]);
  const errors = refused.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ file }) => file)).toEqual(['broken', 'outside']);
  expect(() => fileSystem.read('outside/o.cs')).toThrow('outside the game');
  expect(() => fileSystem.read('../game-other/o.cs')).toThrow('outside the game');
  expect(() => fileSystem.read('gone')).toThrow(/^no such file or directory$/);
});

test("a script's root is the topmost folder with a main.cs; a sub-folder gets a warning", () => {
  const root = join(
    realpathSync.native(scratchFolder({ 'g/main.cs': '', 'g/mod/Main.cs': '', 'g/mod/data/m.cs': '' })),
    'g',
  );
  expect(locateGame(root)).toEqual({ root, diagnostics: [] });
  expect(locateGame(join(root, 'mod/data/m.cs'))).toEqual({ root, scripts: ['mod/data/m.cs'], diagnostics: [] });
  expect(locateGame(join(root, 'mod'))).toMatchObject({
    root: join(root, 'mod'),
    diagnostics: [{ rule: 'game-root', hint: `Give the root instead: ${root}` }],
  });
});

test.each([
  [{ 'g/retorque.config.json': '', 'main.cs': '' }, 'a/m.cs'],
  [{ 'g/shaders/p.hlsl': '' }, 'a/m.cs'],
  [{}, 'm.cs'],
])('with %j the script is %s', (files, script) => {
  const folder = scratchFolder({ ...files, 'g/a/m.cs': '' });
  expect(locateGame(join(folder, 'g/a/m.cs')).scripts).toEqual([script]);
});
