import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../materials/index.ts';
import { memoryCompiler } from '../../../materials/node/compiler.ts';
import { packGame, portToFolder } from '../../../materials/node/index.ts';
import { readPack } from '../../../materials/node/pack-file.ts';
import { PackedCompiler } from '../../../materials/node/packed-compiler.ts';
import { seal } from '../../../shadergen/cache/envelope.ts';
import { PACK_FORMAT, PackRecorder } from '../../../shadergen/cache/pack.ts';
import { sha256 } from '../../../shadergen/node/cache-store.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { readTree, scratchFolder } from '../../support/scratch.ts';
import { pixelShader, smallGameWith } from '../../support/small-game.ts';

// The header makes it a game of TGEA 1.7 and decides a register, and is itself gone with the sources.
const GAME = smallGameWith('', {
  'shaders/shdrConsts.h': '#define PC_ACCUM_TIME 9\n',
  'shaders/water/waterP.hlsl': `#include "tint.h"\nuniform float clock : register(C9);\n${pixelShader('clock * TINT')}`,
});
const SHIPPED = Object.fromEntries(Object.entries(GAME).filter(([path]) => !/\.(h|hlsl)$/.test(path)));
const pack = join(scratchFolder(), 'shaders.pack');

async function portFrom(files, options = {}) {
  const output = scratchFolder();
  return { output, ...(await portToFolder(scratchFolder(files), output, { forceLoadCsf: pack, ...options })) };
}

beforeAll(async () => {
  expect(await packGame(scratchFolder(GAME), pack)).toMatchObject({ programs: 3, diagnostics: [] });
});

test.each([[undefined], [['wgsl']]])('without the sources, a pack gives the same port: targets %j', async (targets) => {
  const fromPack = await portFrom(SHIPPED, { targets });
  expect(fromPack).toMatchObject({ dialect: 'tgea1.7', diagnostics: [], cache: { hits: 3, misses: 0 } });
  const fromSources = await portFrom(GAME, { targets, forceLoadCsf: undefined });
  expect(readTree(fromPack.output)).toEqual(readTree(fromSources.output));
});

test('a missing entry fails only what needs it', async () => {
  const added = {
    ...SHIPPED,
    'more/materials.cs': 'new CustomMaterial(Foam) { shader = WaterShader; translucent = true; blendOp = Add; };',
  };
  const { outcomes, diagnostics } = await portFrom(added);
  expect(outcomes.filter(({ status }) => status === 'failed')).toMatchObject([{ name: 'Foam' }]);
  expect(diagnostics).toMatchObject([{ rule: 'pack-missing-entry', message: expect.stringContaining('waterP.hlsl') }]);
});

test('a program that was packed without a sampler state keeps the note on what WebGPU lacks', async () => {
  const added = {
    'more/materials.cs': `new GFXSamplerStateData(Framed) { addressModeU = GFXAddressBorder; };
      new GFXStateBlockData(Block) { samplersDefined = true; samplerStates[0] = Framed; };
      new ShaderData(Poster) { DXPixelShaderFile = "posterP.hlsl"; pixVersion = 2.0; };
      new CustomMaterial(Sign) { shader = Poster; texture[0] = "$fog"; stateBlock = Block; version = 2.0; };`,
    'posterP.hlsl': 'sampler2D map; float4 main(float2 uv : TEXCOORD0) : COLOR { return tex2D(map, uv); }',
  };
  const notesFrom = async (script) => {
    const forceLoadCsf = join(scratchFolder(), 'sign.pack');
    await packGame(scratchFolder({ ...added, 'more/materials.cs': script }), forceLoadCsf);
    return JSON.stringify((await portFrom(added, { forceLoadCsf })).outcomes);
  };
  const script = added['more/materials.cs'];
  expect(await notesFrom(script.replace('Border', 'Clamp'))).toMatch(/'border' is drawn as 'clamp-to-edge'/);
  expect(await notesFrom(script)).not.toMatch(/is drawn as|failed/);
});

test('a generated program that the pack lacks is compiled', async () => {
  const added = {
    'more/materials.cs': 'new Material(Ember) { mapTo = "ember"; baseTex[0] = "data/rock"; emissive[0] = true; };',
  };
  const fromPack = await portFrom({ ...SHIPPED, ...added });
  expect(fromPack).toMatchObject({ diagnostics: [], cache: { hits: 3, misses: 1 } });
  const fromSources = await portFrom({ ...GAME, ...added }, { forceLoadCsf: undefined });
  expect(readTree(fromPack.output)).toEqual(readTree(fromSources.output));
});

test("other defines of the user's find none of the game's own programs", async () => {
  const { outcomes } = await portFrom(SHIPPED, { defines: { MURKY: '1' } });
  expect(outcomes.filter(({ status }) => status !== 'failed')).toMatchObject([{ name: 'Rock' }]);
});

test('a generated program is not compiled without a file that its feature template includes', async () => {
  const template = (comment) => `{{#if pixelFunctions}}
#include "dim.h"
{{/if}}
{{#if pixel}}
// ${comment}
#ifdef DIM
{{multiply}} 0.5;
#endif
{{/if}}`;
  const features = (comment) => ({ dim: { template: template(comment), field: 'friction' } });
  const script = {
    'more/materials.cs': 'new Material(Dusk) { mapTo = "dusk"; baseTex[0] = "data/rock"; friction[0] = 1; };',
  };
  const header = { 'dim.h': '#define DIM\n' };
  const forceLoadCsf = join(scratchFolder(), 'dim.pack');
  await packGame(scratchFolder({ ...GAME, ...script, ...header }), forceLoadCsf, { features: features('Dim') });
  const diagnose = async (files, comment) =>
    (await portFrom({ ...SHIPPED, ...script, ...files }, { forceLoadCsf, features: features(comment) })).diagnostics;

  expect(await diagnose({}, 'Dim')).toEqual([]);
  expect(await diagnose(header, 'Darken')).toEqual([]);
  expect(await diagnose({}, 'Darken')).toMatchObject([{ rule: 'pack-missing-entry', file: 'dim.h' }]);
});

test('programs that differ only in an option outside the key are kept apart, also when others change', async () => {
  const request = (wrap, version) => ({
    pixel: new SourceFile('a.hlsl', pixelShader(wrap === 'border' ? '2.5' : '3.5')),
    targets: ['wgsl'],
    engine: { dialect: 't3d', version },
    wrap,
  });
  const compiler = memoryCompiler();
  const recorder = new PackRecorder(compiler.compile, sha256);
  const recorded = {};
  for (const wrap of ['border', 'mirror', undefined]) recorded[wrap] = await recorder.compile(request(wrap, '3.8'));
  expect(recorder.entries).toHaveLength(3);
  const file = join(scratchFolder(), 'wraps.pack');
  const contents = { version: '9.0.0', dialect: 't3d', targets: ['wgsl'], entries: recorder.entries };
  writeFileSync(file, seal(PACK_FORMAT, contents, sha256));
  const packed = new PackedCompiler(readPack(file), new MemoryFileSystem(), compiler);

  for (const wrap of ['border', 'mirror', undefined]) {
    expect(await packed.compile(request(wrap, '3.8'))).toEqual(recorded[wrap]);
    expect(await packed.compile(request(wrap, '3.10'))).toMatchObject({
      outputs: recorded[wrap].outputs,
      diagnostics: [{ rule: 'pack-outdated', message: expect.stringMatching(/other values of engine\.version$/) }],
    });
  }
});

test('a source that is still there and has changed is noticed', async () => {
  expect((await portFrom(GAME)).diagnostics).toEqual([]);
  const { diagnostics } = await portFrom({ ...SHIPPED, 'tint.h': '#define TINT 1' });
  expect(diagnostics).toMatchObject([{ rule: 'pack-stale', severity: 'error', file: 'tint.h' }]);
});

test('a target that was not packed is refused', async () => {
  await expect(portFrom(SHIPPED, { targets: ['msl'] })).rejects.toThrow('the pack holds wgsl, glsl, hlsl, but not msl');
});

test.each([
  ["the engine's own CSF", () => 'tcsf\x18\0\0\0\x01\0\0\0', /compiled shader file of the Torque engine/],
  ['another file', () => 'hello', /is not a file that/],
  ['half a pack', (text) => text.slice(0, text.length / 2), /damaged/],
  ['a later format', (text) => text.replace('pack 1', 'pack 2'), /another pack format/],
  ['an empty object with a right checksum', () => seal(PACK_FORMAT, {}, sha256), /damaged/],
  [
    'a path in place of a suffix, with a right checksum',
    (text) => seal(PACK_FORMAT, JSON.parse(text.split('\n')[1].replace('".wgsl"', '"/../../x"')), sha256),
    /damaged/,
  ],
])('%s is explained', async (_, make, expected) => {
  const folder = scratchFolder({ 'x.csf': make(readFileSync(pack, 'utf8')) });
  await expect(portFrom(SHIPPED, { forceLoadCsf: join(folder, 'x.csf') })).rejects.toThrow(expected);
});

test('packing gives the same bytes again, and replaces nothing but a pack', async () => {
  const file = join(scratchFolder(), 'again');
  await packGame(scratchFolder(GAME), file, { targets: ['wgsl'] });
  await packGame(scratchFolder(GAME), file, { cache: false });
  expect(readFileSync(file)).toEqual(readFileSync(pack));
  writeFileSync(file, 'my notes');
  await expect(packGame(scratchFolder(GAME), file)).rejects.toThrow(/is no pack/);
});

test('a pack keeps the version and the lighting, whose evidence is gone with the shaders', async () => {
  const scripts = { 'main.cs': '', 'materials.cs': 'singleton Material(A);' };
  const forceLoadCsf = join(scratchFolder(), 'linear.pack');
  const sources = scratchFolder({ ...scripts, 'shaders/common/shaderModel.hlsl': '' });
  await packGame(sources, forceLoadCsf, { lighting: 'basic' });
  expect(await portFrom(scripts, { forceLoadCsf })).toMatchObject({
    engineVersion: '3.9',
    engineVersionReason: expect.stringContaining('shaderModel.hlsl'),
    lighting: 'basic',
    cache: { hits: 1, misses: 0 },
  });
  expect(await portFrom(scripts, { forceLoadCsf, engineVersion: '3.8' })).toMatchObject({ engineVersion: '3.8' });
});
