// The long run of the fuzz tests, with a new seed unless one is given. Arguments narrow it to some test files.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from './bundle.ts';

const DEFAULT_SECONDS = '30';

const wanted = process.argv.slice(2);
const files = readdirSync(join(PROJECT_ROOT, 'test'), { recursive: true, encoding: 'utf8' })
  .map((path) => `test/${path.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.ts') && (wanted.length === 0 || wanted.some((part) => path.includes(part))))
  .filter((path) => readFileSync(join(PROJECT_ROOT, path), 'utf8').includes('support/fuzz.ts'));
if (files.length === 0) {
  console.error(`No fuzz test has ${wanted.join(' or ')} in its path.`);
  process.exit(2);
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
