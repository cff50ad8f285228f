import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, watch } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { runCli, startCli } from '../support/cli.ts';
import { readTree, scratchFolder, writeTree } from '../support/scratch.ts';
import { pixelShader, SMALL_GAME, shaderData, smallGameWith } from '../support/small-game.ts';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'port.json'), 'utf8'));

async function uncachedPortOf(game) {
  const output = scratchFolder();
  expect((await runCli(['port', game, '-o', output, '--no-cache'])).code).toBe(0);
  return readTree(output);
}

test('ports the sample game, and Dawn and glslang take the output', async () => {
  const output = scratchFolder();
  const { code, stdout, stderr } = await runCli(['port', 'samples/tidepool', '-o', output, '--validate']);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/Validation +nothing refused\n/);
  expect(stdout).toContain('retorque preview samples/tidepool');
  const programs = Object.values(manifestOf(output).programs);
  expect(programs.length).toBeGreaterThan(5);
  for (const { outputs } of programs) {
    expect(Object.keys(outputs)).toEqual(['wgsl', 'glsl', 'hlsl']);
    for (const path of Object.values(outputs).flat()) expect(existsSync(join(output, path))).toBe(true);
  }
});

test('--validate names a tool that it could not find', async () => {
  const args = ['port', scratchFolder(SMALL_GAME), '-o', scratchFolder(), '--target', 'spirv', '--validate'];
  const { code, stdout } = await runCli(args, { env: { PATH: '' } });
  expect(code).toBe(0);
  expect(stdout).toContain('not found: spirv-val');
});

test('a syntax error, a missing file and a bad shader are located, give exit 1, and the rest is ported', async () => {
  const game = scratchFolder(
    smallGameWith(shaderData('Lost', 'gone.hlsl') + shaderData('Bad', 'bad.hlsl'), {
      'bad.hlsl': '#include "bad.h"\nfloat4 main() : COLOR { return BROKEN; }',
      'bad.h': '#define BROKEN undeclared',
      'other/materials.cs': '\nnew Material(Half) { baseTex[0] = ; };',
    }),
  );
  const output = scratchFolder();
  const { code, stdout } = await runCli(['port', game, '-o', output]);
  expect(code).toBe(1);
  for (const place of [
    'other/materials.cs:2:35',
    'data/materials.cs:5:',
    'bad.hlsl:2:32',
    'bad.h:1:16: in macro BROKEN',
  ]) {
    expect(stdout).toContain(place);
  }
  expect(stdout).toMatch(/Not ported\n {2}Lost: gone\.hlsl does not exist\n {2}Bad: bad\.hlsl:2/);
  expect(Object.keys(manifestOf(output).shaders)).toEqual(['WaterShader', 'LavaShader']);
  expect(manifestOf(output).materials.map(({ name }) => name)).toEqual(expect.arrayContaining(['Water', 'Rock']));

  const again = await runCli(['port', game, '-o', output, '--format', 'json']);
  expect(again).toMatchObject({ code: 1, json: { cache: { hits: 4, misses: 0 } } });
  expect(again.json.diagnostics).toContainEqual(
    expect.objectContaining({ severity: 'error', file: 'bad.hlsl', line: 2, column: 32 }),
  );
});

test('a folder without scripts leaves an earlier port alone', async () => {
  const output = scratchFolder();
  await runCli(['port', scratchFolder(SMALL_GAME), '-o', output]);
  const before = readTree(output);
  const { code, stdout } = await runCli(['port', scratchFolder(), '-o', output]);
  expect([code, readTree(output)]).toEqual([1, before]);
  expect(stdout).toContain('nothing was written');
});

test('a flag wins over the config, and the config over the default', async () => {
  const game = scratchFolder({ ...SMALL_GAME, 'retorque.config.json': '{ "targets": ["hlsl9"], "dialect": "t3d" }' });
  const run = async (...flags) =>
    (await runCli(['port', game, '-o', scratchFolder(), '--format', 'json', ...flags])).json;
  expect(await run()).toMatchObject({ targets: ['hlsl9'], dialect: 't3d' });
  expect(await run('--target', 'glsl,wgsl', '--dialect', 'tgea1.7')).toMatchObject({
    targets: ['wgsl', 'glsl'],
    dialect: 'tgea1.7',
  });
});

test.each([
  [['nowhere', '-o', 'out'], /no game folder or script nowhere/],
  [['game'], /required option '-o/],
  [['game', '-o', 'file'], /is a file/],
  [['game', '-o', 'file/out'], /not a directory/],
  [['game', '-o', 'out', '--target', 'dx12'], /The targets are wgsl/],
  [['game', '-o', 'out', '--variant', 'cloud'], /"cloud" is no variant/],
  [['game', '-o', 'out', '--force-load-csf', 'none'], /no pack file none/],
  [['shader.hlsl', '-o', 'out'], /retorque translate/],
  [['misconfigured', '-o', 'out'], /retorque\.config\.json:1:3/],
])('port %j cannot run, and says why', async (args, expected) => {
  const cwd = scratchFolder({
    file: '',
    'shader.hlsl': '',
    'game/main.cs': '',
    'misconfigured/retorque.config.json': '{ "x": 1 }',
  });
  const { code, stdout, stderr } = await runCli(['port', ...args], { cwd });
  expect([code, stdout, existsSync(join(cwd, 'out'))]).toEqual([2, '', false]);
  expect(stderr).toMatch(expected);
  expect(stderr).not.toMatch(/^\s+at |internal error/m);
});

test('four runs at once, with one cache and one output folder, lose nothing', async () => {
  const [game, output, cache] = [scratchFolder(SMALL_GAME), scratchFolder(), scratchFolder()];
  const run = (folder) => runCli(['port', game, '-o', folder, '--cache-dir', cache, '--format', 'json']);
  const runs = await Promise.all([1, 2, 3, 4].map(() => run(output)));
  expect(runs.map(({ code, json }) => [code, json.diagnostics])).toEqual(Array(4).fill([0, []]));
  expect(readTree(output)).toEqual(await uncachedPortOf(game));
  expect((await run(scratchFolder())).json.cache).toEqual({ hits: 3, misses: 0 });
});

test.each(['the cache', 'the output'])('killed while it writes %s, a run leaves a usable port', async (moment) => {
  const names = Array.from({ length: 16 }, (_, i) => `S${i}`);
  const game = scratchFolder(
    smallGameWith(
      names.map((name) => shaderData(name, `${name}.hlsl`)).join(''),
      Object.fromEntries(names.map((name, i) => [`${name}.hlsl`, pixelShader(`${i}.25`)])),
    ),
  );
  const [output, cache] = [scratchFolder(), scratchFolder()];
  const args = ['port', game, '-o', output, '--cache-dir', cache];
  await runCli(args);
  writeTree(game, { 'shaders/common.h': 'uniform float tiling;\n#define TILING tiling' });

  const child = await startCli(args);
  const watcher = watch(moment === 'the cache' ? cache : join(output, 'wgsl'), (event) => {
    if (event === 'rename') child.kill('SIGKILL');
  });
  await once(child, 'close');
  watcher.close();

  for (const { outputs, reflection } of Object.values(manifestOf(output).programs)) {
    const isNew = reflection.constants.some(({ name }) => name === 'tiling');
    for (const paths of Object.values(outputs)) {
      expect(readFileSync(join(output, paths[0]), 'utf8').includes('tiling')).toBe(isNew);
    }
  }
  expect((await runCli(args)).code).toBe(0);
  expect(readTree(output)).toEqual(await uncachedPortOf(game));
});

test.each([[[]], [['--no-cache']]])(
  '--watch %j rebuilds only what an edit touches, and outlives a bad config',
  async (flags) => {
    const game = scratchFolder(SMALL_GAME);
    const args = [
      'port',
      game,
      '-o',
      join(game, 'out'),
      '-t',
      'wgsl',
      '--cache-dir',
      scratchFolder(),
      '--format',
      'json',
    ];
    const child = await startCli([...args, '--watch', ...flags]);
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const nextRun = async () => JSON.parse((await lines.next()).value);
    try {
      expect((await nextRun()).cache).toEqual({ hits: 0, misses: 3 });
      writeTree(game, { 'tint.h': '#define TINT 0.875' });
      expect(await nextRun()).toMatchObject({
        cache: { hits: 2, misses: 1 },
        files: { written: ['wgsl/WaterShader.wgsl'] },
      });
      expect(readFileSync(join(game, 'out/wgsl/WaterShader.wgsl'), 'utf8')).toContain('0.875');
      writeTree(game, { 'retorque.config.json': '{' });
      expect((await nextRun()).diagnostics[0].rule).toBe('config');
      rmSync(join(game, 'retorque.config.json'));
      expect(await nextRun()).toMatchObject({ diagnostics: [], cache: { misses: 0 } });
    } finally {
      child.kill();
    }
  },
);

test('cache pack, info and clear', async () => {
  const [game, cwd] = [scratchFolder(SMALL_GAME), scratchFolder({ 'cache/notes.txt': 'mine' })];
  const run = async (...args) => (await runCli([...args, '--cache-dir', 'cache', '--format', 'json'], { cwd })).json;
  expect(await run('cache', 'pack', game, '-o', 'shaders.pack')).toMatchObject({ programs: 3, diagnostics: [] });
  expect(await run('cache', 'info')).toMatchObject({ entries: 3 });
  expect(await run('cache', 'clear')).toMatchObject({ entries: 3 });
  expect(Object.keys(readTree(join(cwd, 'cache')))).toEqual(['notes.txt']);
  rmSync(join(game, 'shaders'), { recursive: true });
  expect(await run('port', game, '-o', 'out', '--force-load-csf', 'shaders.pack')).toMatchObject({
    programs: 3,
    diagnostics: [],
  });
});
