import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openDawn } from '../../gfx/node/dawn.ts';
import { compileProgram } from '../../shadergen/compile.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { testDevice } from '../support/gpu.ts';
import { scratchFolder } from '../support/scratch.ts';
import { SMALL_GAME, shaderData, smallGameWith } from '../support/small-game.ts';
import { CAN_STAND_IN, standIns } from '../support/stand-ins.ts';
import { gamePrograms } from './game-programs.ts';
import { judgeGenerated } from './generated-programs.ts';
import { judgeHlsl9 } from './judge-hlsl9.ts';
import { judgeLoneShaders, judgeShader } from './lone-shaders.ts';
import { checkValidators, hlslFaults, judgeAbsentTargets } from './output-check.ts';
import { Report } from './report.ts';

const shader = (body, globals = '') =>
  new SourceFile('a.hlsl', `${globals}\nfloat4 main(float4 t : TEXCOORD0) : COLOR { ${body} }`);
const crash = () => Promise.reject(new Error('the Direct3D 9 host stopped'));

async function outcomesOf(findings) {
  const outcomes = [];
  for await (const { name, outcome } of findings) outcomes.push([name, outcome]);
  return outcomes;
}

describe('a run', () => {
  function passes(...outcomes) {
    const report = new Report();
    for (const outcome of outcomes) report.add({ name: 'a', outcome, details: [] });
    return report.passed;
  }

  test.each([
    'vacuous',
    'not Direct3D 9',
    'passed over',
    'reference failed',
    'mismatch',
    'invalid',
    'not compiled',
    'wrongly accepted',
    'refused elsewhere',
  ])('fails on one %s among matches', (outcome) => expect(passes('match', outcome, 'match')).toBe(false));

  test('passes only if it compared something', () => {
    expect([passes(), passes('without main'), passes('replaced')]).toEqual([false, false, false]);
    expect([passes('valid', 'without main'), passes('replaced', 'match')]).toEqual([true, true]);
  });
});

describe('hlsl9', () => {
  const warningsOf = async (request) => (await compileProgram({ targets: ['hlsl9'], ...request })).diagnostics;
  const reshaping = () => warningsOf({ pixel: shader('return u[0][1];', 'bool2x2 u;') });
  /** A build that differs through each of these uniforms. */
  const differingBy =
    (...causes) =>
    async () => ({
      differences: async () => causes,
      differencesApartFrom: async (uniforms) => causes.filter((cause) => !uniforms.has(cause)),
    });

  test.each([
    [[], 'match'],
    [['u'], 'hlsl9 differs as warned'],
    [['other'], 'mismatch'],
    [['u', 'other'], 'mismatch'],
  ])('with a warning of u, and differences through %j: %s', async (causes, outcome) => {
    expect(await judgeHlsl9(differingBy(...causes), await reshaping())).toMatchObject({ outcome });
  });

  test('is not excused by a warning about another target', async () => {
    const warnings = await warningsOf({ pixel: shader('return input;', 'float4 input;'), targets: ['glsl120'] });
    expect(warnings).toMatchObject([{ rule: 'target-limit' }]);
    expect(await judgeHlsl9(differingBy('input'), warnings)).toMatchObject({ outcome: 'mismatch' });
  });

  test.each([
    ['is refused', async () => 'error X3000'],
    ["crashes Microsoft's compiler", crash],
    ['crashes the device', async () => ({ differences: crash })],
  ])('that %s is invalid, whatever the warnings', async (_, build) => {
    expect(await judgeHlsl9(build, await reshaping())).toMatchObject({ outcome: 'invalid' });
  });
});

describe('validation', () => {
  test("counts a crash of Microsoft's compiler against each file", async () => {
    const compiled = await compileProgram({ pixel: shader('return t;'), targets: ['hlsl', 'hlsl9'] });
    expect(await hlslFaults({ compile: crash }, compiled, 3)).toEqual([
      expect.stringMatching(/^hlsl\.ps.*stopped/),
      expect.stringMatching(/^hlsl9\.ps.*stopped/),
    ]);
  });

  test('lets a target be absent only with a warning about that target', async () => {
    const compiled = await compileProgram({ pixel: shader('return (int)t.x & 3;'), targets: ['glsl120'] });
    expect(judgeAbsentTargets(compiled, ['glsl120']).outcome).toBe('valid');
    expect(judgeAbsentTargets(compiled, ['glsl120', 'glsl']).outcome).toBe('invalid');
  });

  test('does not trust a device that is lost', async () => {
    const dawn = await openDawn();
    await checkValidators(dawn.device, ['wgsl', 'glsl', 'spirv']);
    dawn.close();
    await dawn.device.lost;
    await expect(checkValidators(dawn.device, ['wgsl'])).rejects.toThrow('wgsl accepts nonsense');
  });

  test.runIf(CAN_STAND_IN).each([
    ['glslangValidator', 'glsl'],
    ['spirv-val', 'spirv'],
  ])('does not trust a %s that accepts all', async (tool, target) => {
    const path = standIns({ [tool]: 'exit 0' }) + delimiter + process.env.PATH;
    await expect(checkValidators(await testDevice(), ['glsl', 'spirv'], path)).rejects.toThrow(`of ${target} accepts`);
  });
});

describe('a lone shader', () => {
  const refusing = (log) => ({ compile: async () => ({ ok: false, log }) });
  const outputs = (outcome) => ({ check: async () => ({ outcome, details: [] }) });
  const TOO_LONG = 'error X5608: too many instructions';

  test.each([
    ['a.hlsl(2,1): error X3004: undeclared', 'return x;', 'refused alike'],
    ['a.hlsl(1,1): error X3004: undeclared', 'return x;', 'refused elsewhere'],
    ['a.hlsl(2,1): error X3004: undeclared', 'return t;', 'wrongly accepted'],
    ['', 'return x;', 'reference failed'],
    ['a.hlsl(2,1): internal error: unbound variable', 'return x;', 'reference failed'],
    [TOO_LONG, 'return t;', 'beyond Direct3D 9'],
  ])('of which Microsoft says "%s", with "%s", is %s', async (log, body, outcome) => {
    expect(await judgeShader(refusing(log), outputs('valid'), { source: shader(body) })).toMatchObject({ outcome });
  });

  test('beyond Direct3D 9 must still give valid code', async () => {
    const result = await judgeShader(refusing(TOO_LONG), outputs('invalid'), { source: shader('return t;') });
    expect(result.outcome).toBe('invalid');
  });

  test('that crashes our compiler is not refused alike', async () => {
    const request = { source: shader('return t;', '#include "b.h"'), resolveInclude: () => null.crash };
    const result = await judgeShader(refusing('error X4500: overlap'), outputs('valid'), request);
    expect(result.outcome).toBe('not compiled');
  });

  test('is never left out in silence', async () => {
    const deep = 'a/'.repeat(70);
    const { text } = shader('return t;');
    const folder = scratchFolder({ 'a.hlsl': text, 'b.hlsl': 'float4 tint;', [`${deep}c.hlsl`]: text });
    const judge = async () => ({ outcome: 'valid', details: [] });
    expect(await outcomesOf(judgeLoneShaders(folder, () => true, judge))).toEqual([
      ['a.hlsl', 'valid'],
      ['b.hlsl', 'without main'],
      [expect.stringMatching(/^a\/a/), 'passed over'],
    ]);
  });
});

describe('generated programs', () => {
  function run(count, ...refused) {
    const judge = async ({ name }) => ({ name, outcome: refused.includes(name) ? 'not Direct3D 9' : 'match' });
    return outcomesOf(judgeGenerated(judge, { seed: 1, count }, () => true));
  }

  test('that Microsoft refuses are replaced, until as many as were asked for are compared', async () => {
    const outcomes = await run(10, 'generated-3');
    expect(outcomes.filter(([, outcome]) => outcome === 'match')).toHaveLength(10);
    expect([outcomes[2], outcomes.at(-1)]).toEqual([
      ['generated-3', 'replaced'],
      ['generated-11', 'match'],
    ]);
  });

  test('are replaced only up to a tenth', async () => {
    expect(await run(10, 'generated-3', 'generated-4')).toContainEqual(['generated-4', 'not Direct3D 9']);
    expect(await run(1, 'generated-1')).toEqual([['generated-1', 'not Direct3D 9']]);
  });
});

describe('a game', () => {
  test('that is whole has nothing passed over, and is compiled as its config says', async () => {
    const config = JSON.stringify({ defines: { FROM_CONFIG: '1' } });
    const { subjects, passedOver } = await gamePrograms(
      scratchFolder({ ...SMALL_GAME, 'retorque.config.json': config }),
    );
    expect([subjects.map(({ request }) => request.defines.FROM_CONFIG), passedOver]).toEqual([['1', '1', '1'], []]);
  });

  test('that lacks only a texture has nothing passed over', async () => {
    const game = scratchFolder(smallGameWith('new Material(Odd) { baseTex[0] = "gone"; };'));
    expect((await gamePrograms(game)).passedOver).toEqual([]);
  });

  test.each([
    ['a missing shader', shaderData('Odd', 'shaders/gone.hlsl'), /^Odd$/],
    ['a pixel shader alone', 'new ShaderData(Odd) { DXPixelShaderFile = "shaders/lavaP.hlsl"; };', /^Odd$/],
    ['a script that does not parse', 'new Material(Odd) { glow = ; };', /materials.cs:5$/],
  ])('with %s has that passed over', async (_, script, name) => {
    const { passedOver } = await gamePrograms(scratchFolder(smallGameWith(script)));
    expect(passedOver).toContainEqual(
      expect.objectContaining({ name: expect.stringMatching(name), outcome: 'passed over' }),
    );
  });
});
