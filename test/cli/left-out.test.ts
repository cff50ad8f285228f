import picocolors from 'picocolors';
import { expect, test } from 'vitest';
import { formatPortSummary } from '../../cli/report/port-summary.ts';
import { portToFolder } from '../../materials/node/port-to-folder.ts';
import { scratchFolder, writeTree } from '../support/scratch.ts';

async function summaryOf(script) {
  const game = scratchFolder();
  writeTree(game, { 'materials.cs': script });
  const result = await portToFolder(game, scratchFolder(), { targets: ['wgsl'], cache: false });
  return formatPortSummary(result, { game: 'g', output: 'o', colors: picocolors.createColors(false), verbose: false });
}

test('the summary names what was left out, and says so in its heading', async () => {
  const summary = await summaryOf(
    'singleton Material(M) { opacityMap[0] = "a.png"; }; new PostEffect(); new TerrainMaterial();',
  );
  expect(summary).toContain('1 PostEffect, 1 TerrainMaterial: not ported');
  expect(summary).toContain('opacityMap in 1 material: not carried over');
  expect(summary).toContain('Ported g to o, but not all of it\n');
});

test('with nothing lost it has no caveat', async () => {
  expect(await summaryOf('singleton Material(M) { friction = 1; };')).toMatch(/^Ported g to o\n/);
});
