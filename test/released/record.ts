// Records what a release writes and offers: `npx tsx test/released/record.ts <built checkout of the release>`.
// The release's folder under versions/ must already hold the games, commands.txt and consumer.ts.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { encode } from 'fast-png';
import { openDawn } from '../../gfx/node/dawn.ts';
import setup from '../support/run-folder.ts';
import { scratchFolder, writeTree } from '../support/scratch.ts';
import { runConsumer } from './consumer.ts';
import { foldersIn, Installation, VERSIONS } from './installation.ts';
import { listMembers } from './members.ts';
import { drawPort, settingsOf, TILE } from './stored.ts';
import { describeSurface } from './surface.ts';

const json = (value: unknown): string => `${JSON.stringify(value, null, 1)}\n`;

async function recordGame(retorque: Installation, device: GPUDevice, game: string, folder: string): Promise<void> {
  for (const args of [
    ['port', game, '-o', join(folder, 'port')],
    ['cache', 'pack', game, '-o', join(folder, 'shaders.pack')],
  ]) {
    const { status, stdout, stderr } = retorque.run(args);
    assert.equal(status, 0, stdout + stderr);
  }
  const { labels, pixels, diagnostics } = await drawPort(retorque, device, join(folder, 'port'));
  assert.deepEqual(diagnostics, []);
  writeTree(folder, {
    'drawn.png': encode({ width: TILE, height: TILE * labels.length, data: pixels }),
    'drawn.json': json(labels),
    'settings.json': json(settingsOf(retorque, game)),
  });
}

async function record(retorque: Installation, device: GPUDevice): Promise<string> {
  const release = join(VERSIONS, retorque.require('retorque/package.json').version);
  assert(existsSync(release), `make ${release} first, from a copy of the last release's folder without recorded/`);
  const draft = scratchFolder({
    'surface.json': json(await describeSurface(retorque, release)),
    'members.ts': listMembers(retorque),
    'port.schema.json': readFileSync(retorque.require.resolve('retorque/schemas/port.schema.json')),
  });
  for (const name of foldersIn(join(release, 'games')))
    await recordGame(retorque, device, join(release, 'games', name), join(draft, name));
  await runConsumer(retorque, device, release, draft);
  rmSync(join(release, 'recorded'), { recursive: true, force: true });
  cpSync(draft, join(release, 'recorded'), { recursive: true });
  return release;
}

const [checkout] = process.argv.slice(2);
assert(checkout && existsSync(join(checkout, 'dist')), 'give a checkout of a release, after `npm ci` in it');
const dawn = await openDawn();
const cleanUp = setup();
try {
  console.log(`Recorded ${await record(new Installation(resolve(checkout)), dawn.device)}`);
} finally {
  dawn.close();
  cleanUp();
}
