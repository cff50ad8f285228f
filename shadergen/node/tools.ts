import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';

const TIMEOUT_MS = 120_000;
const MAX_OUTPUT_BYTES = 64 << 20;

export function isRunnable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Relative entries are passed over: the current folder may be a downloaded game. */
export function findOnPath(name: string, path: string): string | undefined {
  const program = process.platform === 'win32' ? `${name}.exe` : name;
  return path
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, program))
    .find(isRunnable);
}

/** Never rejects: a tool that crashes or cannot start has failed, and `output` says why. */
export function runTool(
  program: string,
  args: readonly string[],
  cwd: string,
): Promise<{ ok: boolean; output: string }> {
  return new Promise((resolve) => {
    execFile(program, args, { cwd, timeout: TIMEOUT_MS, maxBuffer: MAX_OUTPUT_BYTES }, (error, stdout, stderr) => {
      resolve({ ok: !error, output: stdout + stderr || (error?.message ?? '') });
    });
  });
}

/** Runs as many jobs at once as there are processors, and joins their results in order. */
export async function inParallel<T, R>(jobs: readonly T[], run: (job: T, index: number) => Promise<R[]>): Promise<R[]> {
  const results: R[][] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    for (let index = next++; index < jobs.length; index = next++) results[index] = await run(jobs[index]!, index);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results.flat();
}
