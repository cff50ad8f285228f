import { spawnSync } from 'node:child_process';

const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

// Loading extra certificates would double the time of `node -e 0`, and flatter every ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

export function node(args, options = {}) {
  const run = spawnSync(process.execPath, args, { env, encoding: 'utf8', maxBuffer: 2 ** 30, ...options });
  // A real game has errors of its own, which is exit code 1.
  if (run.status !== 0 && run.status !== 1) throw new Error(`node ${args.join(' ')} failed:\n${run.stderr}`);
  return run;
}

export function peakMegabytes(args) {
  return Number(/peak (\d+)/.exec(node(['--import', REPORT_MEMORY, ...args]).stderr)[1]) / 1024;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The median milliseconds of each job. They take turns, so that a busy machine slows them alike. A job is a function,
 * or `{ before, run }` when it needs preparing outside the clock.
 */
export async function sideBySide(rounds, jobs) {
  const times = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      await job.before?.();
      const start = performance.now();
      await (job.run ?? job)();
      times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

export function row(work, measured, target, met, detail) {
  console.log(`${met ? 'met   ' : 'MISSED'}  ${work}: ${measured} (target: ${target}; ${detail})`);
}

export const ms = (time) => `${Math.round(time)} ms`;
