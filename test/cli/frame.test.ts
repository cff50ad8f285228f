import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { runCli } from '../support/cli.ts';

test('--help and --version succeed', async () => {
  expect(await runCli(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('Usage: retorque') });
  expect(await runCli(['--version'])).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
});

test('a usage error exits with 2', async () => {
  expect(await runCli(['--nonsense'])).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('unknown option'),
  });
});

test('a usage error is one JSON object under --format json', async () => {
  const { code, json } = await runCli(['port', '--nonsense', '--format', 'json']);
  expect(code).toBe(2);
  expect(json.diagnostics).toMatchObject([{ rule: 'cannot-run', severity: 'error' }]);
});
