import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch.ts';
import type { Installation } from './installation.ts';

/** Type-checks the programs that were written against a release, and runs the one that has code. Throws on a fault. */
export async function runConsumer(retorque: Installation, device: GPUDevice, release: string, recorded: string) {
  copyFileSync(join(release, 'consumer.ts'), join(retorque.project, 'consumer.ts'));
  copyFileSync(join(recorded, 'members.ts'), join(retorque.project, 'members.ts'));
  const faults = retorque.compile('consumer.ts', 'members.ts');
  assert(!faults, faults);
  const { main } = retorque.require('./consumer.js');
  await main({ device, games: join(release, 'games'), scratch: scratchFolder(), same: assert.deepStrictEqual });
}
