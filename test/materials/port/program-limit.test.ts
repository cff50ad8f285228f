import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { loadGame } from '../../../materials/game/load-game.ts';
import { compileOnDemand } from '../../../materials/port/compile.ts';
import { port } from '../../../materials/port/port.ts';
import { SMALL_GAME } from '../../support/small-game.ts';

test('past 10,000 programs, only what needs another one fails', async () => {
  const script = `for (%i = 0; %i <= 10000; %i++) new ShaderData("S" @ %i) {
      DXVertexShaderFile = "shaders/plainV.hlsl"; DXPixelShaderFile = "shaders/lavaP.hlsl"; defines = "N=" @ %i; pixVersion = 2.0; };
    new CustomMaterial(Shares) { shader = S0; texture[1] = "waves"; version = 2.0; };
    new Material(Rock) { baseTex[0] = "rock"; };`;
  const game = loadGame(new MemoryFileSystem({ ...SMALL_GAME, 'data/materials.cs': script }), { dialect: 't3d' });
  let [calls, program] = [0, undefined];
  const compile = (request) => {
    calls++;
    program ??= compileOnDemand(request);
    return program;
  };
  const { outcomes, diagnostics } = await port(game, { targets: ['glsl'], compile });
  expect(calls).toBe(10_000);
  expect(outcomes.filter(({ status }) => status === 'failed').map(({ name }) => name)).toEqual(['S10000', 'Rock']);
  expect(diagnostics.filter(({ rule }) => rule === 'program-limit')).toMatchObject([
    { severity: 'error', file: 'data/materials.cs', line: 1 },
    { severity: 'error', file: 'data/materials.cs', line: 4 },
  ]);
});
