import { spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../tools/bundle.ts';
import { CAN_STAND_IN, standIns } from '../support/stand-ins.ts';

function run(args: string[], env = {}) {
  const options = { cwd: PROJECT_ROOT, env: { ...process.env, ...env }, encoding: 'utf8', timeout: 60_000 } as const;
  const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', ...args], options);
  return { status, stderr };
}

test.each([
  [['image', 'no-such-file'], {}, 'no-such-file'],
  [['image'], { FUZZ_RUNS: '0' }, 'FUZZ_RUNS'],
  [['image'], { FUZZ_SECONDS: 'long' }, 'FUZZ_SECONDS'],
])('the long fuzz run refuses %j with %j, which would try less than was asked', (args, env, cause) => {
  expect(run(['tools/fuzz.ts', ...args], env)).toEqual({ status: 2, stderr: expect.stringContaining(cause) });
});

test.runIf(CAN_STAND_IN)('a test tool that dies counts as missing', () => {
  const PATH = standIns({ 'spirv-val': 'exit 1', 'apt-get': 'exit 1' }) + delimiter + process.env.PATH;
  expect(run(['tools/install-test-tools.ts'], { PATH })).toEqual({
    status: 1,
    stderr: expect.stringContaining('could not be installed: spirv-tools'),
  });
});
