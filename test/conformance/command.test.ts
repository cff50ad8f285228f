// The command itself, with stand-ins for Wine and its tools, so that none of them need be installed.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../tools/bundle.ts';
import { scratchFolder } from '../support/scratch.ts';
import { CAN_STAND_IN, standIns } from '../support/stand-ins.ts';

const TOOLS = { 'xvfb-run': 'shift; exec "$@"', wineboot: 'true', 'x86_64-w64-mingw32-gcc': ': > "$3"' };
/** Speaks the host's protocol: it says that the trivial shader compiles, and dies on any other. */
const DIES_AT_WORK = `process.stdin.on('data', (chunk) => {
  globalThis.received = (globalThis.received ?? '') + chunk;
  if (received.endsWith('{ return 1; }')) process.stdout.write(Buffer.from([0, 0, 0, 0, 8, 0, 0, 0, ...Array(8).fill(0)]));
  else if (received.includes('}')) process.exit(3);
});`;

const CI_LINES = [
  ...readFileSync(join(PROJECT_ROOT, '.ci/run'), 'utf8').matchAll(/^npm run conformance -- (.*)$/gm),
].map(([, args]) => args);

function conformance(args: string, wine: string, env = {}) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', 'tsx', 'test/conformance/main.ts', ...args.split(' ')],
    {
      cwd: PROJECT_ROOT,
      encoding: 'utf8',
      timeout: 150_000,
      env: {
        ...process.env,
        PATH: standIns({ ...TOOLS, wine }) + delimiter + process.env.PATH,
        D3D9_REFERENCE_HOME: scratchFolder(),
        ...env,
      },
    },
  );
  return { status, output: stdout + stderr };
}

const dyingAtWork = () =>
  `exec "${process.execPath}" "${join(scratchFolder({ 'host.cjs': DIES_AT_WORK }), 'host.cjs')}"`;

describe.runIf(CAN_STAND_IN)('npm run conformance', () => {
  test('is run by CI', () => expect(CI_LINES).toContain('--cases'));

  test.each(CI_LINES)('%s cannot run with a Wine that dies at once', (args) => {
    expect(conformance(args, 'exit 1')).toEqual({ status: 2, output: expect.stringContaining('does not work') });
  });

  test('cannot run with a Wine that ends quietly, or with none', () => {
    expect(conformance('--cases', 'exit 0')).toEqual({ status: 2, output: expect.stringContaining('does not work') });
    const withoutWine = { PATH: standIns({ sh: 'exec /bin/sh "$@"' }) };
    expect(conformance('--cases', '', withoutWine)).toEqual({
      status: 2,
      output: expect.stringContaining('needs wine'),
    });
  });

  test.each([
    '--cases --only ^switch',
    '--cases --validate --only ^switch',
    '--shaders test/shadergen/rejected --only ^recursion',
    '--generate 1',
    'samples/tidepool',
  ])('%s fails with a Wine that dies at work', (args) => {
    const { status, output } = conformance(args, dyingAtWork());
    expect(output).toMatch(/: (\d+) in all, reference failed \1: FAILED$/m);
    expect(status).toBe(1);
  });

  test.each(['--cases --validate --only no-such-case', '--shaders docs'])(
    '%s fails, as it compares nothing',
    (args) => {
      expect(conformance(args, dyingAtWork())).toEqual({
        status: 1,
        output: expect.stringContaining('nothing was compared'),
      });
    },
  );

  test('cannot run with a browser that dies', () => {
    const RETORQUE_CHROMIUM = join(standIns({ chromium: 'exit 1' }), 'chromium');
    expect(conformance('--cases --only ^switch', dyingAtWork(), { RETORQUE_CHROMIUM }).status).toBe(2);
  });

  test.each([
    ['--cases --generate 0', 'whole number'],
    ['--cases --seed 7', 'needs --generate'],
    ['--record --validate', 'cannot be used with'],
  ])('%s is refused, not half done', (args, message) => {
    expect(conformance(args, 'exit 1')).toEqual({ status: 2, output: expect.stringContaining(message) });
  });
});
