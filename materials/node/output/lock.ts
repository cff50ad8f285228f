import { randomBytes } from 'node:crypto';
import { lstatSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CannotRunError } from '../../cannot-run.ts';
import { removePath } from './disk-writes.ts';

const CLAIM = /^lock-(\d+)-[0-9a-f]+$/;
const MAX_WAIT_MS = 2 * 60 * 1000;
/** By then the process id of a killed run may belong to another program. */
const ABANDONED_AFTER_MS = 10 * 60 * 1000;

/** Our own claims that the disk would not remove. They must not hold up our next run, as under `--watch`. */
const released = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Whether the process that wrote this file may still be at work. */
export function isInUse(path: string, pid: number): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  // In a container every run has the same id, so what is older than this process is not its own.
  const maxAge = pid === process.pid ? Math.min(process.uptime() * 1000, ABANDONED_AFTER_MS) : ABANDONED_AFTER_MS;
  return stats !== undefined && Date.now() - stats.mtimeMs < maxAge && isRunning(pid);
}

/** Removes the claims of runs that were killed on the way. */
function findRival(folder: string, ownClaim: string): string | undefined {
  return readdirSync(folder).find((name) => {
    const pid = CLAIM.exec(name)?.[1];
    if (pid === undefined || name === ownClaim) return false;
    if (!released.has(name) && isInUse(join(folder, name), Number(pid))) return true;
    removePath(join(folder, name));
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
      released.add(claim);
      removePath(join(folder, claim));
      released.delete(claim);
    }
    if (Date.now() > deadline) {
      throw new CannotRunError('another run is still writing to the output folder', {
        hint: `If there is none, remove ${join(folder, rival)}.`,
      });
    }
    await sleep(20 + Math.random() * 80);
  }
}
