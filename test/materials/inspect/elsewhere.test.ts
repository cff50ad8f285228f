// Where a definition's values come from, and what `inspect` says of a name that it does not show.
import { expect, test } from 'vitest';
import { inspectDefinition, inspectGame } from '../../../materials/inspect/inspect.ts';
import { setElsewhere } from '../../../materials/inspect/set-elsewhere.ts';
import { load } from '../../support/scripts.ts';

test('values are grouped by the ancestor or the script that set them, in the order in which they are written', () => {
  const game = load(
    {
      'main.cs': `new CustomMaterial(Root) { bounce = 1;
        sampler["a"] = "$backbuff"; glow[1] = 1; };
        new CustomMaterial(Trunk : Root) { alphaRef = 2; };
        new CustomMaterial(Twig : Trunk) { version = 2; };
        Twig.translucent = true; exec("b.cs");`,
      'b.cs': 'Twig.doubleSided = true;',
    },
    { dialect: 't3d' },
  );
  const rows = setElsewhere(game.find('Twig')).map(
    ({ how, fields, file, line }) => `${file}:${line} ${how}: ${fields}`,
  );
  expect(rows.sort()).toEqual([
    'b.cs:1 Set later: doubleSided',
    'main.cs:1 From Root: bounce, sampler[a], glow[1]',
    'main.cs:3 From Trunk: alphaRef',
    'main.cs:5 Set later: translucent',
  ]);
});

const walls = [1, 2, 3, 4, 5, 6].map((i) => `new Material(Wall${i});`).join('');
const game = load(`${walls}\nnew PostEffect(Grain);\nif (0) new Material(Never);`, { dialect: 't3d' });

test.each([
  ['grain', { message: expect.stringMatching(/^Grain \(.*:2\) is a PostEffect/) }],
  ['NEVER', { message: expect.stringMatching(/^Never \(.*:3\) is skipped/) }],
  ['ALL', { hint: 'Did you mean Wall1, Wall2, Wall3, Wall4, Wall5?' }],
  ['roof', { hint: expect.stringContaining('list them all') }],
])('asking for %s is answered', async (name, error) => {
  await expect(inspectDefinition(game, name)).rejects.toMatchObject(error);
});

test('the list of a game has what is left out, with its place', () => {
  expect(inspectGame(game).leftOut).toMatchObject([{ name: 'Grain', class: 'PostEffect', line: 2 }]);
});

test('one definition comes with what bears on the engine, and not with the faults of others', async () => {
  const faulty = load('new GFXStateBlockData(B);\nnew Material(M) { baseTex = "gone"; };', { lighting: 'basic' });
  expect((await inspectDefinition(faulty, 'B')).diagnostics).toMatchObject([{ rule: 'option-unused' }]);
});
