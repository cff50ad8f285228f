import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { ToolError } from '../tool-error.ts';

const TIMEOUT_MS = 120_000;
const MAX_OUTPUT_BYTES = 64 << 20;

/** Rejects if the tool could not start or was stopped, for then it has said nothing about the files. */
export function runTool(
  program: string,
  args: readonly string[],
  cwd: string,
): Promise<{ ok: boolean; output: string }> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, timeout: TIMEOUT_MS, maxBuffer: MAX_OUTPUT_BYTES }, (error, stdout, stderr) => {
      if (!error || typeof error.code === 'number') {
        resolve({ ok: !error, output: stdout + stderr || (error?.message ?? '') });
        return;
      }
      const cause = error.signal ? `it was stopped by ${error.signal}` : error.message;
      const hint = 'Run the command again, or leave --validate out.';
      reject(new ToolError(`${program} did not run to its end: ${cause}`, hint));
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
