import { randomBytes } from 'node:crypto';
import { lstatSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CannotRunError } from '../../cannot-run.ts';

const CLAIM = /^lock-(\d+)-[0-9a-f]+$/;
const MAX_WAIT_MS = 2 * 60 * 1000;
/** By then the process id of a killed run may belong to another program. */
const ABANDONED_AFTER_MS = 10 * 60 * 1000;

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes the claims of runs that were killed on the way. */
function findRival(folder: string, ownClaim: string): string | undefined {
  return readdirSync(folder).find((name) => {
    const pid = CLAIM.exec(name)?.[1];
    if (pid === undefined || name === ownClaim) return false;
    const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs < ABANDONED_AFTER_MS && isRunning(Number(pid))) return true;
    rmSync(join(folder, name), { force: true });
    return false;
  });
}

/**
 * Runs `action` while no other run does so in `folder`. Each run files a claim of its own and then looks for others,
 * stepping back if there are any. With one shared lock file, two runs could both take over from a killed one.
 */
export async function withLock<T>(folder: string, action: () => T): Promise<T> {
  const claim = `lock-${process.pid}-${randomBytes(6).toString('hex')}`;
  const deadline = Date.now() + MAX_WAIT_MS;
  for (;;) {
    let rival: string | undefined;
    writeFileSync(join(folder, claim), '', { flag: 'wx' });
    try {
      rival = findRival(folder, claim);
      if (rival === undefined) return action();
    } finally {
      rmSync(join(folder, claim), { force: true });
    }
    if (Date.now() > deadline) {
      throw new CannotRunError('another run is still writing to the output folder', {
        hint: `If there is none, remove ${join(folder, rival)}.`,
      });
    }
    await sleep(20 + Math.random() * 80);
  }
}
