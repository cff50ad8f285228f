// The long run of the fuzz tests, with a new seed unless one is given. Arguments narrow it to some test files.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from './bundle.ts';

const DEFAULT_SECONDS = '30';

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const wanted = process.argv.slice(2);
const files = readdirSync(join(PROJECT_ROOT, 'test'), { recursive: true, encoding: 'utf8' })
  .map((path) => `test/${path.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.ts') && (wanted.length === 0 || wanted.some((part) => path.includes(part))))
  .filter((path) => /['"`]fuzz: /.test(readFileSync(join(PROJECT_ROOT, path), 'utf8')));
const unmatched = wanted.filter((part) => !files.some((path) => path.includes(part)));
if (unmatched.length > 0) refuse(`No fuzz test has ${unmatched.join(' or ')} in its path.`);
if (files.length === 0) refuse('There is no fuzz test.');
for (const name of ['FUZZ_RUNS', 'FUZZ_SECONDS']) {
  if (process.env[name] && !(Number(process.env[name]) > 0)) refuse(`${name} must be a number above 0.`);
}

const env = {
  FUZZ_SEED: String(randomInt(2 ** 31)),
  ...(!process.env.FUZZ_RUNS && { FUZZ_SECONDS: DEFAULT_SECONDS }),
  ...process.env,
};
console.log(`FUZZ_SEED=${env.FUZZ_SEED}`);
const vitest = join(PROJECT_ROOT, 'node_modules/vitest/vitest.mjs');
const args = [vitest, 'run', '--testNamePattern=fuzz:', '--testTimeout=0', ...files];
process.exitCode = spawnSync(process.execPath, args, { cwd: PROJECT_ROOT, env, stdio: 'inherit' }).status ?? 1;
