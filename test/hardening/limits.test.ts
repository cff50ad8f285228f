// The command past each limit, under a cap on memory. Limits of one kind share a game, since each costs only its file.
import { execFileSync } from 'node:child_process';
import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chunk, dds, jng, png } from '../assets/image/files.ts';
import { runCli } from '../support/cli.ts';
import { scratchFolder, writeTree } from '../support/scratch.ts';
import { pixelShader, SMALL_GAME, shaderData, smallGameWith } from '../support/small-game.ts';

const MIB = 2 ** 20;
/** Running out of either kills the command, which then gives no exit code of its own and no JSON. */
const CAPS = { nodeArgs: ['--max-old-space-size=512'], killAfterMs: 170_000 };

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const filesOf = (cases) => Object.fromEntries(Object.entries(cases).map(([path, [contents]]) => [path, contents]));

async function runCapped(...args) {
  const { code, stderr, json } = await runCli([...args, '--format', 'json'], CAPS);
  expect(stderr).toBe('');
  expect(JSON.stringify(json.diagnostics)).not.toContain('fault in retorque');
  const about = (path) =>
    json.diagnostics
      .filter(({ file }) => file === path)
      .map(({ message }) => message)
      .join('\n');
  return { ...json, code, about };
}

/** Ports a game that has the small one in it, which has to come through. */
async function portCapped(root) {
  const result = await runCapped('port', root, '-o', scratchFolder(), '--target', 'wgsl', '--no-cache');
  const sound = result.outcomes.filter(({ name }) => name === 'Water' || name === 'Rock');
  expect(sound.map(({ status }) => status)).toEqual(['ported', 'ported']);
  return result;
}

function expectRefusals({ code, about }, cases) {
  expect(code).toBe(1);
  for (const [path, [, message]] of Object.entries(cases)) expect(about(path), path).toContain(message);
}

/** A file of zeros that takes no room on most disks. */
function addSparseFile(root, path, size) {
  writeTree(root, { [path]: '' });
  truncateSync(join(root, path), size);
}

test('files and folders', async () => {
  const deep = 'd/'.repeat(65);
  const root = scratchFolder(
    smallGameWith(`new Material(Huge) { baseTex[0] = "huge"; };${shaderData('Big', 'big.hlsl')}`, {
      [`${deep}a.cs`]: '',
    }),
  );
  addSparseFile(root, 'big.cs', 16 * MIB + 1);
  addSparseFile(root, 'big.hlsl', 16 * MIB + 1);
  addSparseFile(root, 'data/huge.png', 256 * MIB + 1);
  writeTree(root, { 'links/a/empty': '' });
  for (let i = 1000; i <= 1256; i++) symlinkSync(join(root, 'links/a'), join(root, `links/${i}`), 'junction');
  expectRefusals(await portCapped(root), {
    'big.cs': [null, 'limit of 16 MiB'],
    'big.hlsl': [null, 'limit of 16 MiB'],
    'data/huge.png': [null, 'limit of 256 MiB'],
    [deep.slice(0, -1)]: [null, 'more than 64 folders deep'],
    'links/1256': [null, 'limit of 256 links'],
  });
});

test("all of a game's text", async () => {
  const root = scratchFolder();
  for (let i = 10; i <= 26; i++) addSparseFile(root, `${i}.cs`, 16 * MIB);
  expectRefusals(await runCapped('inspect', root), { '26.cs': [null, 'limit of 256 MiB'] });
});

test('the config, a pack and a template', async () => {
  const withConfig = scratchFolder({ ...SMALL_GAME, 'retorque.config.json': `[${'1,'.repeat(7 * MIB)}]` });
  const refused = await runCapped('inspect', withConfig);
  expect([refused.code, refused.about('retorque.config.json')]).toEqual([
    2,
    expect.stringContaining('limit of 1048576'),
  ]);

  const templates = {
    'long.hbs': [' '.repeat(65_537), 'over the limit'],
    'deep.hbs': ['{{#if pixel}}'.repeat(201), 'over the limit'],
  };
  const features = { long: { template: 'long.hbs' }, deep: { template: 'deep.hbs' } };
  const root = scratchFolder(
    smallGameWith('new Material(A) { baseTex[0] = "unused"; long = 1; deep = 1; };', {
      ...filesOf(templates),
      'retorque.config.json': JSON.stringify({ features }),
    }),
  );
  expectRefusals(await runCapped('inspect', root, 'A'), templates);

  addSparseFile(root, 'pack', 500 * MIB + 1);
  const { code, about } = await runCapped('port', root, '-o', scratchFolder(), '--force-load-csf', join(root, 'pack'));
  expect([code, about('')]).toEqual([2, expect.stringContaining('limit of 500 MiB')]);
});

test.each([
  ['64 variants', { variants: Array(65).fill('shape') }],
  [
    '200 features',
    { features: Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => [`f${i}`, { template: 't' }])) },
  ],
])('a config of more than %s', async (limit, config) => {
  const root = scratchFolder({ ...SMALL_GAME, t: '', 'retorque.config.json': JSON.stringify(config) });
  const { code, about } = await runCapped('port', root, '-o', scratchFolder());
  expect([code, about('retorque.config.json')]).toEqual([2, expect.stringContaining(`limit of ${limit}`)]);
});

test('scripts', async () => {
  const long = `%s = "x"; for (%i = 0; %i < 12; %i++) %s = %s @ %s;`;
  const cases = {
    'a-nesting.cs': [`%a = ${'('.repeat(100_000)};`, 'limit of 200'],
    'a-depth.cs': ['function f() { f(); } f();', 'limit on depth'],
    'a-string.cs': ['%s = "x"; while (1) %s = %s @ %s;', 'limit of 1048576 characters'],
    'a-errors.cs': ['f(;'.repeat(MIB), 'after 10000 syntax errors'],
    'a-field.cs': [`${long} new Material(A) { note = %s @ %s @ "x"; };`, 'limit of 8192 characters'],
    'a-name.cs': [`new Material(${'N'.repeat(8193)});`, 'limit of 8192 characters'],
    'b-heirs.cs': [
      `${long} new Material(P) { ${lines(100, (i) => `f${i} = %s;`)} }; while (1) new Material("H" @ %i++ : P);`,
      'limit on evaluation steps',
    ],
    'c-steps.cs': ['while (1) $a[%i++] = %i;', 'limit on evaluation steps'],
  };
  expectRefusals(await portCapped(scratchFolder({ ...SMALL_GAME, ...filesOf(cases) })), cases);
});

test('definitions', async () => {
  const cases = { 'a.cs': [lines(50_001, (i) => `new CubemapData(C${i});`), 'limit of 50000 definitions'] };
  expectRefusals(await runCapped('inspect', scratchFolder(filesOf(cases))), cases);
});

test('fallbacks', async () => {
  const link = (i) => `new CustomMaterial(M${i + 1}) { shader = LavaShader; version = 9; fallback = M${i}; };`;
  const cases = { 'a.cs': [`new Material(M0);\n${lines(3000, link)}`, 'limit of 32 fallbacks'] };
  const result = await portCapped(scratchFolder({ ...SMALL_GAME, ...filesOf(cases) }));
  expectRefusals(result, cases);
  expect(result.outcomes.find(({ status }) => status === 'failed').name).toBe('M33');
});

test('tokens in scripts', async () => {
  const dense = `function f() { ${'%a=((((((((((1))))))))));'.repeat(200_000)} }`;
  const cases = {
    'a.cs': [dense, 'limit of 4000000 tokens in a script'],
    'b.cs': [dense, 'limit of 4000000 tokens in a script'],
    'c.cs': [dense, 'limit of 12000000 tokens in a game'],
  };
  expectRefusals(await runCapped('inspect', scratchFolder(filesOf(cases))), cases);
});

test('shaders', async () => {
  const calls = lines(70, (i) => `float f${i + 1}() { return f${i}(); }`);
  const cases = {
    'tokens.hlsl': [';'.repeat(15 * MIB), 'more than 2000000 tokens'],
    'includes.hlsl': ['#include "tint.h"\n'.repeat(10_001), 'more than 10000 includes'],
    'expansion.hlsl': [`${lines(60, (i) => `#define M${i} M${i + 1} M${i + 1}`)}\nM0`, 'more than 1000000 tokens'],
    'macros.hlsl': [`${lines(9000, (i) => `#define M${i} M${i + 1}`)}\nM0`, 'more than 200 macros'],
    'pasting.hlsl': [`#define F(a) a##a\n${'F('.repeat(60)}x${')'.repeat(60)}`, 'more than 4096 characters'],
    'conditionals.hlsl': ['#if 1\n'.repeat(9000), 'more than 256 conditionals'],
    'condition.hlsl': [`#if ${'('.repeat(9000)}`, 'more than 200 levels'],
    'nesting.hlsl': [pixelShader('('.repeat(50_000)), 'more than 400 levels'],
    'array.hlsl': [`float big[1000000000];${pixelShader('big[0]')}`, 'more than 16384 numbers'],
    'calls.hlsl': [`float f0() { return 1; }${calls}${pixelShader('f70()')}`, 'calls are nested'],
    'redefinitions.hlsl': [`${lines(200_000, (i) => `#define A ${i}`)}\n${pixelShader('A')}`, 'defined again'],
  };
  const headers = Object.fromEntries(Array.from({ length: 67 }, (_, i) => [`${i}.h`, `#include "${i + 1}.h"`]));
  const script = [...Object.keys(cases), '0.h'].map((path, i) => shaderData(`S${i}`, path));
  const result = await portCapped(scratchFolder(smallGameWith(script.join(''), { ...filesOf(cases), ...headers })));
  expectRefusals(result, { ...cases, '64.h': [null, 'more than 64 includes inside one another'] });
});

test('images', async () => {
  const images = {
    'wide.png': png({ width: 100_000, height: 100_000 }, chunk('IDAT', [0])),
    'wide.dds': dds({ fourCC: 'DXT1', width: 65_536, height: 65_536 }, [0]),
    'wide.jng': jng({ width: 65_000, height: 65_000 }, chunk('JDAT', [0])),
  };
  const script = Object.keys(images).map((path, i) => `new Material(M${i}) { baseTex[0] = "${path}"; };`);
  const root = scratchFolder({ ...images, 'main.cs': script.join('\n') });
  const { about } = await runCapped('render', root, '--all', '-o', join(scratchFolder(), 'sheet.png'));
  for (const path of Object.keys(images)) expect(about('main.cs')).toMatch(new RegExp(`${path}.*limit`));
});

test('cycles', async () => {
  const fallbacks = `new CustomMaterial(A) { shader = LavaShader; version = 9; };
    new CustomMaterial(B) { shader = LavaShader; version = 9; fallback = A; }; A.fallback = B;`;
  const cases = {
    'pong.cs': ['exec("./ping.cs");', 'ping.cs > pong.cs > ping.cs'],
    'loop.hlsl': ['#include "loop.hlsl"', 'includes itself'],
    'parents.cs': ['new Material(C : D); new Material(D : C); new Material(E : E);', 'is not defined before it'],
    'fallbacks.cs': [fallbacks, 'A -> B -> A'],
  };
  const root = scratchFolder(
    smallGameWith(shaderData('Loop', 'loop.hlsl'), { ...filesOf(cases), 'ping.cs': 'exec("./pong.cs");' }),
  );
  symlinkSync(root, join(root, 'data/up'), 'junction');
  expectRefusals(await portCapped(root), { ...cases, 'data/up': [null, 'cycle of folders'] });
});

// Windows has no pipes among its files.
test.runIf(process.platform !== 'win32')('a pipe is never opened, whatever it is named', async () => {
  const script = `exec("pipe.cs"); new Material(A) { baseTex[0] = "pipe"; };${shaderData('S', 'pipe.hlsl')}`;
  const root = scratchFolder(smallGameWith(script));
  const pipes = ['pipe.cs', 'pipe.hlsl', 'data/pipe.png', 'retorque.config.json'];
  execFileSync('mkfifo', pipes, { cwd: root });
  const refusals = Object.fromEntries(pipes.map((path) => [path, [null, 'not an ordinary file']]));
  expectRefusals(await portCapped(root), refusals);
  const [pipe, output] = [join(root, 'pipe.hlsl'), scratchFolder()];
  for (const args of [
    ['inspect', join(root, 'pipe.cs')],
    ['lint', root],
    ['lint', pipe],
    ['translate', pipe, '-o', output],
    ['port', root, '-o', output, '--force-load-csf', pipe],
    ['cache', 'pack', root, '-o', pipe],
  ]) {
    expect((await runCapped(...args)).code, args.join(' ')).toBeGreaterThan(0);
  }
});
