import { describe, expect, test } from 'vitest';
import { createStamp } from '../../../shadergen/cache/dependencies.ts';
import { seal, unseal } from '../../../shadergen/cache/envelope.ts';
import { PackRecorder } from '../../../shadergen/cache/pack.ts';
import { packAddress } from '../../../shadergen/cache/pack-key.ts';
import { ProgramCache } from '../../../shadergen/cache/program-cache.ts';
import { compileProgram } from '../../../shadergen/compile.ts';
import { sha256 } from '../../../shadergen/node/cache-store.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { pixel } from '../language/tables.ts';

const file = (path, text = pixel('return t;')) => new SourceFile(path, text);

describe('the cache of programs', () => {
  async function hitsOf(...requests) {
    const cache = new ProgramCache({ store: new Map(), digest: sha256, compilerVersion: '1', compile: compileProgram });
    const hits = [];
    for (const request of requests) {
      const { misses } = cache.counts;
      await cache.compile({ targets: [], ...request });
      hits.push(Number(cache.counts.misses === misses));
    }
    return hits.join('');
  }

  test.each([
    ['its path, which diagnostics name', { pixel: file('a') }, { pixel: file('b') }],
    ['its stage', { pixel: file('a') }, { vertex: file('a') }],
    ['the text of a lone shader', { source: file('a') }, { source: file('a', '') }],
    [
      'the order of targets',
      { source: file('a'), targets: ['glsl', 'hlsl'] },
      { source: file('a'), targets: ['hlsl', 'glsl'] },
    ],
    ['sampler states', { source: file('a') }, { source: file('a'), emulatedSamplers: { 0: { lodBias: 1 } } }],
  ])('tells requests apart by %s', async (_, first, second) => {
    expect(await hitsOf(first, second, first, second)).toBe('0011');
  });

  test('keeps the four newest versions of an include', async () => {
    const withHeader = (n) => ({ source: file('a', '#include "h"'), resolveInclude: () => file('h', `// ${n}`) });
    expect(await hitsOf(...[1, 2, 3, 4, 1, 5, 2, 5, 1].map(withHeader))).toBe('000010110');
  });

  test('follows one name to the different files that two includers mean by it', async () => {
    const withFirst = (text) => ({
      source: file('a', '#include "h"\n#include "sub"'),
      resolveInclude: (name, from) =>
        name === 'sub' ? file('sub', '#include "h"') : file(`${from.path}/h`, from.path === 'a' ? text : ''),
    });
    expect(await hitsOf(withFirst(''), withFirst(''), withFirst(';'))).toBe('010');
  });
});

describe("a pack's key", () => {
  const BASE = { vertex: file('v'), pixel: file('é'), engine: { dialect: 'tgea1.8' } };
  const address = (change) => packAddress({ ...BASE, ...change }, createStamp(sha256), sha256);
  const engine = (fields) => ({ engine: { ...BASE.engine, ...fields } });

  test.each([
    { vertex: file('w') },
    { pixel: file('q') },
    { vertex: BASE.pixel, pixel: BASE.vertex },
    { shaderModel: 2 },
    { samplerUnits: { map: 1 } },
    { alphaTest: 'less' },
    { defines: { A: '' } },
    engine({ dialect: 'tgea1.7' }),
    engine({ withoutMaterial: true }),
  ])('changes with %j', (change) => {
    expect(address(change)).toEqual({ key: expect.not.stringMatching(address({}).key), extra: {} });
  });

  test.each([
    [{ pixel: file('E\u0301', 'other text') }, {}],
    [{ targets: ['msl'] }, {}],
    [engine({ registers: { VC_EYE_POS: 1 } }), {}],
    [{ entry: 'other' }, { entry: '"other"' }],
    [{ defines: { A: '1' }, predefined: ['A'] }, { 'defines.A': '"1"' }],
  ])('does not change with %j, which leaves %j beside it', (change, extra) => {
    expect(address(change)).toEqual({ key: address({}).key, extra });
  });

  test('of a generated shader goes by its text', () => {
    const keyOf = (pixel) => address({ pixel, ...engine({ generated: true }) }).key;
    expect([file('b', 'x'), file('a', 'y')].map((other) => keyOf(other) === keyOf(file('a', 'x')))).toEqual([
      true,
      false,
    ]);
  });
});

test('a pack lists each source once, keeps entries that share a key, and quotes no shader', async () => {
  const recorder = new PackRecorder(compileProgram, sha256);
  const request = { source: file('a', '#include "h"\n#include "H"'), resolveInclude: () => file('h', 'float secret;') };
  for (const entry of ['one', 'two', 'one']) await recorder.compile({ ...request, entry });
  expect(recorder.entries.map(({ sources }) => sources.map(({ path }) => path).join())).toEqual(['a,h', 'a,h']);
  expect(recorder.entries[0].program.diagnostics[0].notes).not.toEqual([]);
  expect(JSON.stringify(recorder.entries)).not.toMatch(/float secret|#include/);
});

test.each([
  [
    { kind: 'pack', version: 2 },
    { ok: true, contents: ['é'] },
  ],
  [
    { kind: 'pac', version: 2 },
    { ok: false, fault: 'foreign' },
  ],
  [
    { kind: 'pack', version: 1 },
    { ok: false, fault: 'version' },
  ],
  [
    { kind: 'pack', version: 3 },
    { ok: false, fault: 'version' },
  ],
])('an envelope of pack 2, opened as %j', (format, opened) => {
  expect(unseal(format, seal({ kind: 'pack', version: 2 }, ['é'], sha256), sha256)).toEqual(opened);
});
