import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { gameOptions, withGameOptions } from '../../cli/game-options.ts';
import { lintPaths } from '../../materials/node/lint/lint-paths.ts';
import { POND } from '../materials/lint/fixtures.ts';
import { runCli } from '../support/cli.ts';
import { readTree, scratchFolder } from '../support/scratch.ts';

test('the flags become the options of the library, and no other flag does', () => {
  const command = withGameOptions(new Command().option('--verbose'));
  command.parse(['--dialect', 't3d', '--variant', 'shape,interior', '-D', 'A=2', '--verbose'], { from: 'user' });
  expect(gameOptions(command.opts())).toEqual({ dialect: 't3d', variants: ['shape', 'interior'], defines: { A: '2' } });
});

test.each(['port', 'lint', 'inspect', 'render', 'preview', 'cache pack'])('%s takes every game flag', async (name) => {
  const { stdout } = await runCli([...name.split(' '), '--help']);
  for (const { long } of withGameOptions(new Command()).options) expect(stdout).toContain(`${long} <`);
});

test('lint fills the cache once, and finds the same from it as without it', async () => {
  const game = scratchFolder(POND);
  const cacheDir = scratchFolder({});
  const lint = async (...flags) =>
    (await runCli(['lint', game, '--format', 'json', '--cache-dir', cacheDir, ...flags])).json;
  const uncached = await lint('--no-cache');
  expect(readdirSync(cacheDir)).toEqual([]);
  expect(await lint()).toEqual(uncached);
  const entries = readTree(cacheDir);
  expect(Object.keys(entries)).not.toEqual([]);
  expect(await lint()).toEqual(uncached);
  expect(readTree(cacheDir)).toEqual(entries);
});

test('a twin that lint writes from the cache follows an edited include', async () => {
  const cacheDir = join(scratchFolder({}), 'cache');
  const twinWith = async (shade) => {
    const game = scratchFolder({
      'main.cs':
        'new ShaderData(S) { DXVertexShaderFile = "s/v.hlsl"; DXPixelShaderFile = "s/p.hlsl"; pixVersion = 2; };',
      's/v.hlsl': 'float4 main(float4 at : POSITION) : POSITION { return at; }',
      's/p.hlsl': '#include "shade.h"\nfloat4 main() : COLOR { return SHADE; }',
      's/shade.h': `#define SHADE ${shade}\n`,
    });
    const { changes } = await lintPaths([game], { dialect: 'tgea1.8', fix: 'unsafe', cacheDir });
    return new TextDecoder().decode(changes.find(({ path }) => path === 's/gl/p.glsl').after);
  };
  for (const shade of ['0.25', '0.75', '0.25']) expect(await twinWith(shade)).toContain(shade);
});
