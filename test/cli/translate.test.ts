import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { pixelShader, SMALL_GAME, VERTEX_SHADER } from '../support/small-game.ts';

async function translate(files, ...args) {
  const cwd = scratchFolder(files);
  const result = await runCli(['translate', ...args, '-o', 'out', '--format', 'json'], { cwd });
  return { ...result, ...result.json, read: (path) => readFileSync(join(cwd, path), 'utf8') };
}

test('translates each file alone, inferring its stage; a bad one costs only itself', async () => {
  const files = { ...SMALL_GAME, 'bad.hlsl': 'float4 main( {', 'other/lavaP.hlsl': pixelShader('7.5') };
  const inputs = ['shaders/plainV.hlsl', 'bad.hlsl', 'gone.hlsl', 'shaders/lavaP.hlsl', 'other/lavaP.hlsl'];
  const { code, results, diagnostics, read } = await translate(files, ...inputs);
  expect(code).toBe(1);
  expect(results.map(({ inputs, ok }) => [...inputs, ok])).toEqual(inputs.map((path, i) => [path, i === 0 || i > 2]));
  expect(diagnostics.map(({ file }) => file)).toEqual(['bad.hlsl', 'gone.hlsl']);
  expect(results[0].outputs.glsl).toEqual([join('out/glsl/plainV.vert')]);
  expect(results[3].outputs.glsl).toEqual([join('out/glsl/lavaP.frag')]);
  expect(read(results[3].outputs.wgsl[0])).toContain('3.5');
  expect(read(results[4].outputs.wgsl[0])).toContain('7.5');
  expect(JSON.parse(read('out/reflection/lavaP.json'))).toEqual(results[3].reflection);
});

test('links a pair, with -D, -I and --entry', async () => {
  const files = {
    'seaV.hlsl': VERTEX_SHADER.replace('main', 'shade'),
    'seaP.hlsl': pixelShader('GAIN').replace('main', 'shade'),
    'lib/Common.H': '#define TILING 6.5',
  };
  const args = '--vertex seaV.hlsl --pixel seaP.hlsl -D GAIN=9.5 -I lib --entry shade -t wgsl,glsl --validate';
  const { code, results, validation, read } = await translate(files, ...args.split(' '));
  expect([code, validation]).toEqual([0, { missingTools: [], refused: 0 }]);
  expect(results).toMatchObject([
    { inputs: ['seaV.hlsl', 'seaP.hlsl'], outputs: { wgsl: [join('out/wgsl/sea.wgsl')] } },
  ]);
  expect(read('out/wgsl/sea.wgsl')).toMatch(/6\.5.*9\.5/s);
});

test('expands a wildcard that the shell left alone', async () => {
  const { results } = await translate(SMALL_GAME, 'shaders/*.HLSL');
  expect(results.flatMap(({ inputs }) => inputs)).toEqual([join('shaders/lavaP.hlsl'), join('shaders/plainV.hlsl')]);
});

test.each([
  ["at the game's root", 'game/shaders', 'inside.h', true],
  ['above the game', 'game/shaders', '../../common.h', false],
  ['above a loose shader', 'loose', '..\\Common.h', true],
  ['above a loose shader, and no header', 'loose', '../private.txt', false],
])('an include %s', async (_, folder, name, isRead) => {
  const header = '#define GAIN 2';
  const files = { 'game/main.cs': '', 'game/inside.h': header, 'common.h': header, 'private.txt': header };
  const shader = { [`${folder}/p.hlsl`]: `#include "${name}"\n${pixelShader('GAIN')}` };
  const { results } = await translate({ ...files, ...shader }, `${folder}/p.hlsl`, '-t', 'wgsl');
  expect(results[0].ok).toBe(isRead);
});

test("explains the engine's own CSF", async () => {
  const { code, diagnostics } = await translate({ 'water.csf': 'tcsf\x18\0\0\0' }, 'water.csf');
  expect([code, diagnostics[0].rule]).toEqual([1, 'engine-csf']);
});

test('never writes over an input', async () => {
  const files = { 'a.hlsl': pixelShader('1') };
  const [path] = (await translate(files, 'a.hlsl', '-t', 'hlsl')).results[0].outputs.hlsl;
  const { code, read } = await translate({ ...files, [path]: pixelShader('2') }, 'a.hlsl', path, '-t', 'hlsl');
  expect([code, read(path)]).toEqual([2, pixelShader('2')]);
});

test.each([
  [[]],
  [['gone.hlsl']],
  [['a.hlsl', '--pixel', 'a.hlsl']],
  [['a.hlsl', '-D', '1=2']],
  [['a.hlsl', '-I', 'gone']],
])('translate %j cannot run', async (args) => {
  const { code, diagnostics } = await translate({ 'a.hlsl': pixelShader('1') }, ...args);
  expect([code, diagnostics.at(-1).rule]).toEqual([2, 'cannot-run']);
});
