import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { ProgramCache } from '../../../shadergen/cache/program-cache.ts';
import { sha256 } from '../../../shadergen/node/cache-store.ts';
import { preprocess } from '../../../shadergen/preprocess/preprocess.ts';
import { fuzz } from '../../support/fuzz.ts';

const FILES = {
  'water/v.hlsl': '#include "common.h"\nvertex',
  'water/p.hlsl': 'pixel',
  'common.h': '#include "deep.h"\ncommon',
  'deep.h': 'deep',
};

/** The real preprocessor in place of the whole compiler, so that the output shows which files were read. */
async function compile(request) {
  const { tokens, diagnostics } = preprocess(request.vertex, request);
  const outputs = {
    wgsl: [{ suffix: '.wgsl', contents: tokens.map((token) => token.text).join(' ') }],
    spirv: [{ suffix: '.spv', contents: Uint8Array.of(3, 2, 35, 7, 0, 255) }],
  };
  return { ok: diagnostics.length === 0, outputs, reflection: null, diagnostics };
}

async function run(store, { files = {}, compilerVersion = '1', ...settings } = {}) {
  const present = Object.entries({ ...FILES, ...files }).filter(([, text]) => text !== null);
  const game = new GameFiles(new MemoryFileSystem(new Map(present)));
  const cache = new ProgramCache({ store, digest: sha256, compilerVersion, compile });
  const request = {
    vertex: game.source('water/v.hlsl'),
    pixel: game.source('water/p.hlsl'),
    resolveInclude: game.resolveInclude,
    defines: { A: '1', B: '2' },
    ...settings,
  };
  const program = await cache.compile(request);
  expect(program).toEqual(await compile(request));
  return cache.counts.hits === 1 ? 'hit' : 'miss';
}

test('the same request hits, whatever else changes', async () => {
  const store = new Map();
  expect(await run(store)).toBe('miss');
  expect(await run(store)).toBe('hit');
  expect(await run(store, { files: { 'other.h': 'new' }, defines: { B: '2', A: '1' } })).toBe('hit');
});

describe('each part of the key causes a rebuild', () => {
  test.each(
    Object.entries({
      'the vertex source': { files: { 'water/v.hlsl': 'changed' } },
      'the pixel source': { files: { 'water/p.hlsl': 'changed' } },
      'an include': { files: { 'common.h': 'changed' } },
      "an include's include": { files: { 'deep.h': 'changed' } },
      'a removed include': { files: { 'deep.h': null } },
      'a new file that shadows an include, even with the same text': { files: { 'water/Common.h': FILES['common.h'] } },
      defines: { defines: { A: '1', B: '3' } },
      targets: { targets: ['glsl'] },
      'the entry point': { entry: 'other' },
      'the shader model': { shaderModel: 2 },
      'the alpha test': { alphaTest: 'greater' },
      'sampler units': { samplerUnits: { map: 1 } },
      'the engine binding': { engine: { dialect: 'tgea1.7', registers: { VC_WORLD_PROJ: 4 } } },
      "the compiler's version": { compilerVersion: '2' },
    }),
  )('%s', async (_, change) => {
    const store = new Map();
    await run(store);
    expect(await run(store, change)).toBe('miss');
    expect(await run(store, change)).toBe('hit');
    expect(await run(store)).toBe('hit');
  });
});

test('a failure is cached until the missing include appears', async () => {
  const store = new Map();
  await run(store, { files: { 'deep.h': null } });
  expect(await run(store, { files: { 'deep.h': null } })).toBe('hit');
  expect(await run(store)).toBe('miss');
});

test('fuzz: an entry that is cut short or has any byte changed is rebuilt', async () => {
  const sound = new Map();
  await run(sound);
  const [[key, entry]] = sound;
  const position = fc.nat(entry.length - 1);
  const damaged = fc.oneof(
    position.map((end) => entry.slice(0, end)),
    fc.tuple(position, fc.integer({ min: 1, max: 255 })).map(([at, bits]) => entry.with(at, entry[at] ^ bits)),
    fc.uint8Array(),
  );
  const isRebuilt = async (bytes) => {
    const store = new Map([[key, bytes]]);
    expect([await run(store), await run(store)]).toEqual(['miss', 'hit']);
  };
  await fuzz(300, fc.asyncProperty(damaged, isRebuilt));
});

test("a sound entry under another's key is rebuilt", async () => {
  const store = new Map();
  await run(store);
  await run(store, { entry: 'other' });
  const [[firstKey], [, secondEntry]] = store;
  store.set(firstKey, secondEntry);
  expect(await run(store)).toBe('miss');
});
