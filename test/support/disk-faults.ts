import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { vi } from 'vitest';

/** Every call by which retorque changes a disk. */
export const WRITES = ['writeFileSync', 'renameSync', 'unlinkSync', 'rmdirSync', 'mkdirSync', 'chmodSync'];

export function systemError(code: string, path = ''): Error {
  return Object.assign(new Error(`${code}: planted, '${path}'`), { code, syscall: 'planted' });
}

/** Runs `action` with `before` called ahead of each of these functions of `node:fs`. Pauses between retries take no time. */
export async function withDiskFaults<T>(names: string[], before: (...args) => void, action: () => T): Promise<T> {
  for (const name of names) {
    const real = fs[name];
    vi.spyOn(fs, name).mockImplementation((...args) => {
      before(...args);
      return real(...args);
    });
  }
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  syncBuiltinESMExports();
  try {
    return await action();
  } finally {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  }
}

/** For {@link withDiskFaults}: fails the first `times` calls that name a path with this ending. */
export function failing(ending: string, code: string, times = Number.POSITIVE_INFINITY) {
  let calls = 0;
  return (...args): void => {
    if (args.some((arg) => typeof arg === 'string' && arg.endsWith(ending)) && calls++ < times)
      throw systemError(code, ending);
  };
}

/** Lets `action` make only so many changes, as if it were killed then. Gives whether those were enough. */
export async function stoppedAfter(allowed: number, action: () => unknown): Promise<boolean> {
  let steps = 0;
  const count = (): void => {
    if (steps++ >= allowed) throw new Error('killed');
  };
  await withDiskFaults(WRITES, count, action).catch((error) => {
    if (steps <= allowed) throw error;
  });
  return steps <= allowed;
}
