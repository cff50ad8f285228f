import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { readTree, scratchFolder } from '../support/scratch.ts';
import { pixelShader, smallGameWith } from '../support/small-game.ts';

const IN_FRONT_END = '1234.5';
const IN_WRITER = '4321.125';
// Loaded before the command, this makes the compiler crash on those two constants.
const PLANT = `for (const [name, fatal] of [['abs', ${IN_FRONT_END}], ['fround', ${IN_WRITER}]]) {
  const sound = Math[name];
  Math[name] = function plantedCrash(value) {
    if (value === fatal) throw new TypeError('planted');
    return sound(value);
  };
}`;

function setUp(constant = IN_FRONT_END) {
  const game = scratchFolder(smallGameWith('', { 'shaders/lavaP.hlsl': pixelShader(constant) }));
  const plant = pathToFileURL(join(scratchFolder({ 'plant.mjs': PLANT }), 'plant.mjs')).href;
  const work = scratchFolder();
  const options = { cwd: work, env: { RETORQUE_CACHE_DIR: join(work, 'cache') } };
  return {
    game,
    work,
    sound: (...args) => runCli(args, options),
    crashing: (...args) => runCli(args, { ...options, nodeArgs: ['--import', plant] }),
  };
}

test.each([
  ['port', (game) => ['port', game, '-o', 'out']],
  ['lint', (game) => ['lint', game]],
  ['translate', (game) => ['translate', join(game, 'shaders/lavaP.hlsl'), '-o', 'out']],
  ['inspect', (game) => ['inspect', game, 'LavaShader']],
])('%s reports a crash as internal-error, with its stack only under --verbose', async (_, argsFor) => {
  const { game, crashing } = setUp();
  const brief = await crashing(...argsFor(game));
  expect(brief.stdout).toMatch(/error\[internal-error\]: the compiler failed on .*lavaP.hlsl: planted/);
  expect(brief.stdout + brief.stderr).not.toContain('plantedCrash');
  expect([brief.code, brief.stderr]).toEqual([2, expect.stringContaining('planted')]);
  expect((await crashing(...argsFor(game), '--verbose')).stdout).toMatch(/^\s+at .*plantedCrash/m);
});

test('lint reports a crash that comes only when it writes a twin', async () => {
  const { game, crashing } = setUp(IN_WRITER);
  const { code, stdout } = await crashing('lint', game);
  expect([code, stdout]).toEqual([2, expect.stringContaining('error[internal-error]')]);
});

test('JSON has the stack only under --verbose', async () => {
  const { game, crashing } = setUp();
  const args = ['port', game, '-o', 'out', '--format', 'json'];
  expect((await crashing(...args)).stdout).not.toContain('plantedCrash');
  expect((await crashing(...args, '--verbose')).json.diagnostics).toMatchObject([
    { rule: 'internal-error', stack: expect.stringContaining('plantedCrash') },
  ]);
});

test('a crash costs one program, its stack is stored nowhere, and the next run tries again', async () => {
  const { game, work, sound, crashing } = setUp();
  await crashing('port', game, '-o', 'out', '--verbose');
  const packing = await crashing('cache', 'pack', game, '-o', 'game.pack');
  expect([packing.code, packing.stderr]).toEqual([2, expect.stringContaining('error[internal-error]')]);
  expect(packing.stderr).not.toContain('plantedCrash');
  const shaders = () => Object.keys(JSON.parse(readFileSync(join(work, 'out/port.json'), 'utf8')).shaders);
  expect(shaders()).toEqual(['WaterShader']);
  expect(existsSync(join(work, 'game.pack'))).toBe(false);
  expect(Object.entries(readTree(work)).filter(([, bytes]) => bytes.includes('plantedCrash'))).toEqual([]);

  const again = await sound('port', game, '-o', 'out', '--format', 'json');
  expect([again.code, again.json.cache.misses, shaders()]).toEqual([0, 1, ['WaterShader', 'LavaShader']]);
});

test('a crash takes nothing from an earlier port', async () => {
  const { game, work, sound, crashing } = setUp();
  await sound('port', game, '-o', 'out', '--no-cache');
  const before = readTree(join(work, 'out'));
  const { code, stderr } = await crashing('port', game, '-o', 'out');
  expect([code, stderr]).toEqual([2, expect.stringMatching(/planted.*would lose LavaShader/s)]);
  expect(readTree(join(work, 'out'))).toEqual(before);
});

test('when naga gets no memory, the run says so, stores nothing and leaves the port alone', async () => {
  const { game, work, sound } = setUp();
  await sound('port', game, '-o', 'out', '--no-cache');
  const before = readTree(work);
  const refuse = 'WebAssembly.Instance = function () { throw new RangeError("Out of memory"); }';
  const options = { cwd: work, nodeArgs: ['--import', `data:text/javascript,${refuse}`] };
  for (const args of [
    ['port', game, '-o', 'out'],
    ['cache', 'pack', game, '-o', 'game.pack'],
  ]) {
    const { code, stderr } = await runCli([...args, '--cache-dir', 'cache'], options);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/naga.*could not start: Out of memory/)]);
    expect(readTree(work)).toEqual(before);
  }
  const again = await sound('port', game, '-o', 'out', '--format', 'json');
  expect([again.code, again.json.cache]).toEqual([0, { hits: 0, misses: 3 }]);
});
