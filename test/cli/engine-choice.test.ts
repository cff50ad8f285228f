import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DiskFileSystem } from '../../assets/node/disk-file-system.ts';
import { findGame } from '../../materials/node/find-game.ts';
import { scanGame } from '../../preview/server/scan-game.ts';
import { runCli } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const GAME = {
  'main.cs': '$pref::lightManager = "Basic Lighting";',
  'materials.cs': 'singleton Material(A);',
  'shaders/common/shaderModel.hlsl': '',
};
const EVIDENCE = /Version:? +3\.9, because there is shaders[^\n]*\n.*Lighting:? +basic, because main\.cs/;

test('port and its report, inspect and lint print the version and the lighting with their evidence', async () => {
  const cwd = scratchFolder(GAME);
  const output = scratchFolder();
  for (const args of [
    ['port', '.', '-o', output, '--target', 'wgsl'],
    ['inspect', '.'],
    ['lint', '.'],
  ])
    expect((await runCli(args, { cwd })).stdout).toMatch(EVIDENCE);
  expect(readFileSync(join(output, 'report.html'), 'utf8')).toMatch(EVIDENCE);
});

test('translate takes both, and a version that never was is refused', async () => {
  const cwd = scratchFolder({
    'p.hlsl': `#if TORQUE_VERSION == 3900 && defined(TORQUE_BASIC_LIGHTING)
      float4 main() : COLOR { return 1; }\n#endif`,
  });
  const translate = (version) =>
    runCli(['translate', 'p.hlsl', '-o', 'out', '--lighting', 'basic', '--engine-version', version], { cwd });
  expect(await translate('3.10')).toMatchObject({ code: 0 });
  expect(await translate('3.1')).toMatchObject({ code: 2, stderr: expect.stringContaining('no engine version "3.1"') });
});

test("the preview's workers are given what was detected, since an exported site lacks the evidence", async () => {
  const root = scratchFolder(GAME);
  const { scan } = await scanGame(findGame(root), new DiskFileSystem(root), {});
  expect(scan.metadata).toMatchObject({
    settings: { dialect: 't3d', engineVersion: '3.9', lighting: 'basic' },
    lint: { engineVersion: '3.9', lighting: 'basic' },
    engine: { lightingReason: expect.stringContaining('main.cs') },
  });
});
