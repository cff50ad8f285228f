import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { withLock } from '../../../materials/node/output/lock.ts';
import { scratchFolder } from '../../support/scratch.ts';

const LIVE_CLAIM = `lock-${process.ppid}-abc`;
const MINUTE = 60_000;

function claimedFolder(claim, minutesAgo) {
  const folder = scratchFolder({ [claim]: '', other: '' });
  const then = new Date(Date.now() - minutesAgo * MINUTE);
  utimesSync(join(folder, claim), then, then);
  return folder;
}

afterEach(() => vi.useRealTimers());

test('a run waits for the claim of one that is still running', async () => {
  const folder = claimedFolder(LIVE_CLAIM, 9);
  const action = vi.fn(() => 'done');
  const run = withLock(folder, action);
  expect(action).not.toHaveBeenCalled();
  rmSync(join(folder, LIVE_CLAIM));
  expect([await run, readdirSync(folder)]).toEqual(['done', ['other']]);
});

test('it gives up after two minutes, and names the claim', async () => {
  const folder = claimedFolder(LIVE_CLAIM, 0);
  vi.useFakeTimers({ toFake: ['Date'] });
  const run = withLock(folder, () => 'done');
  vi.setSystemTime(Date.now() + 2.1 * MINUTE);
  await expect(run).rejects.toMatchObject({ hint: expect.stringContaining(LIVE_CLAIM) });
});

test.each([
  ['whose run has ended', `lock-${spawnSync(process.execPath, ['--version']).pid}-abc`, 0],
  ['of an earlier process with our own id', `lock-${process.pid}-abc`, 9],
  ['that is over ten minutes old', LIVE_CLAIM, 11],
])('a claim %s is removed', async (_, claim, minutesAgo) => {
  const folder = claimedFolder(claim, minutesAgo);
  expect([await withLock(folder, () => 'done'), readdirSync(folder)]).toEqual(['done', ['other']]);
});
