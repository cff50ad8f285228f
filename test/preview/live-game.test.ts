// The first news of a save must hold all that it changed, and not leave a part to the later, idle rescan.
import { expect, onTestFinished, test } from 'vitest';
import { findGame } from '../../materials/node/find-game.ts';
import { LiveGame, type LiveListener } from '../../preview/server/live-game.ts';
import { SNAPSHOT_PATH } from '../../preview/snapshot.ts';
import { scratchFolder, writeTree } from '../support/scratch.ts';

const template = (order) => `{{#if pixel}}\ncolor = color.${order};\n{{/if}}\n`;
const config = (more) =>
  JSON.stringify({
    dialect: 'tgea1.8',
    features: { swap: { template: 'swap.hbs' }, turn: { template: 'TURN.HBS' } },
    ...more,
  });
const GAME = {
  'materials.cs': 'new Material(Plain) { swap[0] = true; };',
  'retorque.config.json': config(),
  'swap.hbs': template('bgra'),
  'TURN.HBS': template('gbra'),
};

async function firstSnapshotAfter(saved) {
  const root = scratchFolder(GAME);
  let listener: LiveListener;
  const changed = new Promise((onChange, onError) => {
    listener = { onChange, onError };
  });
  const game = await LiveGame.open(findGame(root), {}, listener);
  onTestFinished(() => game.close());
  writeTree(root, saved);
  await changed;
  return JSON.parse(String(game.read(SNAPSHOT_PATH)));
}

test.each([
  ['swap.hbs', template('rrra'), { features: { swap: { template: template('rrra') } } }],
  ['TURN.HBS', template('ggga'), { features: { turn: { template: template('ggga') } } }],
  ['retorque.config.json', config({ defines: { DEEP: '2' } }), { defines: { DEEP: '2' } }],
])('saving %s changes the settings at once', async (path, text, settings) => {
  expect(await firstSnapshotAfter({ [path]: text })).toMatchObject({ settings, failure: [] });
});
