// Kills `port` and `lint --fix` at seeded moments, runs each again, and compares the result with a clean run's:
// `npm run check-kills -- --runs 200 --seed 1`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { bundleCli, PROJECT_ROOT } from '../../tools/bundle.ts';
import { generateTemplates } from '../../tools/generate-templates.ts';
import { listTree, writeTree } from '../support/scratch.ts';
import { pixelShader } from '../support/small-game.ts';
import { FAULTY_GAME } from './games.ts';

const { values } = parseArgs({
  options: { runs: { type: 'string', default: '24' }, seed: { type: 'string', default: '1' } },
});
const runs = Number(values.runs);
assert.ok(Number.isInteger(runs) && runs > 0, '--runs takes a number of kills');

const PORT = ['port', 'game', '-o', 'out'];
const FIX = ['lint', 'game', '--fix'];
const EDITS = { 'game/shaders/lavaP.hlsl': pixelShader('7.25'), 'out/glsl/WaterShader.frag': '// edited' };
const SCENARIOS = [
  { name: 'port to a new folder', args: PORT },
  { name: 'lint --fix', args: FIX },
  { name: 'port over an edited port', earlier: PORT, args: [...PORT, '--target', 'glsl,glsl330'] },
  { name: 'lint --fix with new files', args: [...FIX, '--unsafe-fixes'] },
  { name: 'port without its file list', earlier: PORT, losesList: true, args: [...PORT, '--target', 'glsl'] },
];
/** One kill in so many comes from outside after a delay, and so does not depend on which calls the hook knows. */
const TIMED_EVERY = 4;

const builds = join(PROJECT_ROOT, 'node_modules/.cache');
mkdirSync(builds, { recursive: true });
const dist = mkdtempSync(join(builds, 'retorque-kills-'));
const scratch = mkdtempSync(join(tmpdir(), 'retorque-kills-'));

/** From 0 to 1, and the same for the same seed and run. */
const fraction = (run) => createHash('sha256').update(`${values.seed} ${run}`).digest().readUInt32BE() / 2 ** 32;

/** `folder` holds `cache/` and the working folder `files/`. `afterMs` counts from the first write. */
async function retorque(folder, args, { atCall = 0, afterMs = undefined } = {}) {
  const hook = join(PROJECT_ROOT, 'test/platforms/kill-hook.cjs');
  const child = spawn(process.execPath, ['--require', hook, join(dist, 'cli.js'), ...args], {
    cwd: join(folder, 'files'),
    env: { ...process.env, RETORQUE_CACHE_DIR: join(folder, 'cache'), KILL_AT: String(atCall) },
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  });
  let [calls, first, last] = [0, 0, 0];
  child.stdio[3].on('data', (marks) => {
    last = performance.now();
    if (calls === 0 && afterMs !== undefined) setTimeout(() => child.kill('SIGKILL'), afterMs);
    first ||= last;
    calls += marks.length;
  });
  const [code, signal] = await once(child, 'close');
  return { code, isKilled: signal === 'SIGKILL', calls, writingMs: last - first };
}

function copyOf(folder) {
  const copy = mkdtempSync(join(scratch, 'run-'));
  cpSync(folder, copy, { recursive: true });
  return copy;
}

const filesOf = (folder) => listTree(join(folder, 'files'));

async function prepare({ name, args, earlier, losesList }) {
  const start = mkdtempSync(join(scratch, 'start-'));
  writeTree(join(start, 'files/game'), FAULTY_GAME);
  if (earlier) {
    await retorque(start, earlier);
    writeTree(join(start, 'files'), EDITS);
  }
  if (losesList) rmSync(join(start, 'files/out/.retorque'), { recursive: true });
  const cold = copyOf(start);
  const { code } = await retorque(cold, args);
  const [before, after] = [filesOf(start), filesOf(cold)];
  assert.ok(code === 0 || code === 1, `${name} could not run`);
  assert.notDeepEqual(after, before, `${name} changes nothing`);
  // With a warm cache the writes come in one burst, at which a timed kill can aim.
  cpSync(join(cold, 'cache'), join(start, 'cache'), { recursive: true });
  const { calls, writingMs } = await retorque(copyOf(start), args);
  return { name, args, start, code, before, after, calls, writingMs, tally: { runs: 0, killed: 0, midway: 0 } };
}

async function killAndRerun(run, { name, args, start, code, before, after, calls, writingMs, tally }) {
  const folder = copyOf(start);
  const isTimed = run % TIMED_EVERY === TIMED_EVERY - 1;
  const moment = isTimed ? { afterMs: fraction(run) * writingMs } : { atCall: 1 + Math.floor(fraction(run) * calls) };
  const label = `run ${run} (${name}, ${JSON.stringify(moment)})`;
  const { isKilled } = await retorque(folder, args, moment);
  assert.ok(isKilled || isTimed, `${label} was not killed`);
  const left = filesOf(folder);
  tally.runs++;
  if (isKilled) tally.killed++;
  if (![before, after].some((files) => isDeepStrictEqual(left, files))) tally.midway++;
  assert.equal((await retorque(folder, args)).code, code, `${label} gives another exit code`);
  const found = filesOf(folder);
  const differing = Object.keys({ ...found, ...after }).filter((path) => found[path] !== after[path]);
  assert.deepEqual(differing, [], `${label} ends with other files: ${differing.join(', ')}`);
  rmSync(folder, { recursive: true });
}

try {
  generateTemplates();
  await bundleCli(dist);
  const scenarios = [];
  for (const scenario of SCENARIOS) scenarios.push(await prepare(scenario));
  for (let run = 0; run < runs; run++) await killAndRerun(run, scenarios[run % scenarios.length]);
  console.table(Object.fromEntries(scenarios.map(({ name, calls, tally }) => [name, { writes: calls, ...tally }])));
  const midway = scenarios.reduce((sum, { tally }) => sum + tally.midway, 0);
  assert.ok(midway >= runs / 2, 'too few kills fell between the first write and the last');
  console.log(`${runs} of ${runs} ended as a clean run does; ${midway} had been killed with the files half changed`);
} finally {
  for (const folder of [dist, scratch]) rmSync(folder, { recursive: true, force: true });
}
