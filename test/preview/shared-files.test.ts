// What the server hands out, and what the workers make of it.
import { afterEach, expect, test, vi } from 'vitest';
import { GameFiles } from '../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { shareFiles } from '../../preview/server/game-files.ts';
import { PreviewServer } from '../../preview/server/server.ts';
import { withoutUnusedScripts } from '../../preview/server/unused-scripts.ts';
import { withContentHashes, withoutHashes } from '../../preview/worker/draw/content-hashes.ts';
import { historyAt } from '../../preview/worker/gallery/probe.ts';
import { setField } from '../../preview/worker/game/fields.ts';
import { GameState } from '../../preview/worker/game/game-state.ts';
import { lintGameState } from '../../preview/worker/game/lint-report.ts';
import { DownloadCache } from '../../preview/worker/game/snapshot-files.ts';
import { MaterialWorker } from '../../preview/worker/material-worker.ts';
import { load } from '../support/scripts.ts';

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['an exported site', undefined, 'a.cs p.hlsl x.inc y.inc', ['art/.hidden/c.png', 'art/a.png']],
  ['a server', () => 'v', 'a.cs b.cs p.hlsl x.inc y.inc', ['art/.hidden/c.png?v', 'art/a.png?v', 'art/b.png?v']],
])('%s shares what a material may need', (_, versionOf, texts, urls) => {
  const others = ['a.cs', 'b.cs', 'y.inc', 'z.inc', 'a.png', 'b.png', '.hidden/c.png'].map((path) => [path, '1']);
  const tree = { ...Object.fromEntries(others), 'p.hlsl': '#if 0\n# include <x.inc>', 'x.inc': '#include "y.inc"' };
  const scan = { sources: ['a.cs'], shaders: [], textures: ['a.png', '.hidden/c.png', 'gone.png'] };
  const { files } = shareFiles(new GameFiles(new MemoryFileSystem(tree)), scan, versionOf);
  expect(files.flatMap(({ path, text }) => (text ? path : [])).join(' ')).toBe(texts);
  expect(files.flatMap(({ url }) => url?.replace('_hidden', '.hidden') ?? []).sort()).toEqual(urls);
});

test('a site keeps each script that gives a value, a mapping or an error, and no other', () => {
  const texts = {
    'a.cs': '$idle = 1;',
    'b.cs': '$ref = 2;',
    'c.cs': '$other = 3;',
    'd.cs': 'addMaterialMapping("t", "material: M");',
    'e.cs': 'f(;',
    'f.cs': 'new Material(M) { alphaRef = $ref; };',
    'g.hlsl': 'text',
  };
  const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
  const emptied = withoutUnusedScripts(files, { dialect: 'tgea1.8' }).filter(({ text }) => text === '');
  expect(emptied.map(({ path }) => path)).toEqual(['a.cs', 'c.cs']);
});

test('the server gives each file its type, and guards every answer', async () => {
  const server = new PreviewServer((path) => (path === 'broken' ? expect.unreachable() : Buffer.from(path)));
  const url = await server.listen(0);
  const answerTo = async (path, method) => {
    const { status, headers } = await fetch(url + path, { method });
    expect(Object.fromEntries(headers)).toMatchObject({
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'cross-origin-resource-policy': 'same-origin',
      'cache-control': 'no-store',
    });
    return `${status} ${headers.get('content-type').split(';')[0]}`;
  };
  try {
    const answers = ['a.wasm?1', 'a.svg', 'a.json', 'art/a.svg', 'broken'].map((path) => answerTo(path, 'HEAD'));
    expect((await Promise.all(answers)).join()).toBe(
      '200 application/wasm,200 image/svg+xml,200 application/json,200 application/octet-stream,500 text/plain',
    );
  } finally {
    await server.close();
  }
});

test('downloads are kept up to 64 MiB, and the one that was used longest ago goes first', () => {
  const asked = [];
  class Request {
    status = 200;
    response = new ArrayBuffer(32 * 2 ** 20);
    open = (_, url) => asked.push(url);
    send() {}
  }
  vi.stubGlobal('XMLHttpRequest', Request);
  const downloads = new DownloadCache();
  for (const url of 'abacab') downloads.get(url);
  expect(asked.join('')).toBe('abcb');
});

test("a program's name changes with the contents of its files", async () => {
  const manifest = {
    materials: [{ passes: [{ program: 'p', textures: [] }], variants: {} }],
    programs: { p: { outputs: { wgsl: ['f'] } } },
  };
  const nameWith = async (byte) =>
    (await withContentHashes({ manifest, files: new Map([['f', Uint8Array.of(byte)]]) })).manifest.materials[0]
      .passes[0].program;
  const names = await Promise.all([1, 1, 2].map(nameWith));
  expect([new Set(names).size, withoutHashes(names.join())]).toEqual([2, 'p,p,p']);
});

// Colours are one number here, with an alpha of 100. The background is 1, and the surface's own colour 2.
test.each([
  [{ after: 3 }, 100, 'blended'],
  [{ after: 1 }, 100, 'alpha-test'],
  [{ after: 1 }, 101, 'alpha-test'],
  [{ after: 1 }, 99, 'blended'],
  [{ after: 1, onTop: 1 }, 99, 'depth-test'],
  [{ onWhite: 255 }, 0, undefined],
])('a pixel with %j under a reference of %i is told as %s', (colors, alphaRef, outcome) => {
  const picture = (color) => Uint8Array.of(...Array(8).fill(0), color, 0, 0, 100, 0, 0, 0, 0);
  const parts = Object.entries({ onBlack: 2, onWhite: 2, onTop: 2, after: 1, ...colors });
  const layer = Object.fromEntries(parts.map(([name, color]) => [name, picture(color)]));
  const { steps } = historyAt({ width: 2, background: picture(1), layers: [layer] }, 0, 1, alphaRef);
  expect(steps[0]?.outcome).toBe(outcome);
});

test.each([
  ['glow[0]', '1', 'true'],
  ['glow[0]', '0', 'false'],
  ['animFlags[0]', '0', '0'],
  ['rotSpeed[0]', '-1.5', '-1.5'],
  ['rotSpeed[0]', '.5', '".5"'],
  ['waveType[0]', 'Square', 'Square'],
  ['cubemap', '', '""'],
  ['specular[0]', '1 0 0', '"1 0 0"'],
])('%s is set to %j by writing %s', (field, value, literal) => {
  const game = load('new Material(A) {\n};');
  expect(setField(game.find('A'), game.engine, field, value).text).toBe(
    `new Material(A) {\n   ${field} = ${literal};\n};`,
  );
});

function serve(text, others = {}) {
  const texts = Object.entries({ 'a.cs': text, ...others }).map(([path, contents]) => ({ path, text: contents }));
  const files = [...texts, { path: 'b.png', url: 'b' }, { path: 'c.png' }];
  const snapshot = {
    settings: { dialect: 'tgea1.8' },
    lint: { dialect: 'tgea1.8' },
    files,
    diagnostics: [],
    failure: [],
  };
  vi.stubGlobal('fetch', async () => Response.json(snapshot));
}

test('an edit counts until its file is saved with other text', async () => {
  const worker = new MaterialWorker();
  const edits = new Map([['a.cs', { saved: 'new Material(A);', text: 'new Material(B); new CubemapData(); f(;' }]]);
  serve('new Material(A);');
  expect(await worker.open({ disk: 0, edits })).toMatchObject({
    materials: [{ name: 'B' }],
    objects: [{ name: 'B' }],
    images: ['b.png'],
    loadErrors: [{ rule: 'script-syntax' }],
    conflicts: [],
  });
  serve('singleton CubemapData(C);');
  expect((await worker.open({ disk: 0, edits: new Map() })).materials).toMatchObject([{ name: 'A' }]);
  expect((await worker.open({ disk: 1, edits })).conflicts).toEqual([
    { path: 'a.cs', saved: 'singleton CubemapData(C);' },
  ]);
  expect(await worker.report('C', '')).toBeNull();
});

test("a finding belongs to a material from its first line to its last, and to that one's heirs", async () => {
  serve('new Material(A);\nnew Material(B) { glow = x;\nalphaRef = y; };\nnew Material(C);\nnew Material(D : B);');
  const state = new GameState();
  await state.update({ disk: 0, edits: new Map() });
  const { byMaterial } = await lintGameState(state);
  expect([...byMaterial.values()].map((found) => found.map(({ line }) => line))).toEqual([[], [2, 3], [], [2, 3]]);
});

test("a report has each declaration's lines, and lets only the game's own shaders be edited", async () => {
  const script = `new ShaderData(S) { DXPixelShaderFile = "p.hlsl"; };
    new Material(A) {\npixelSpecular[0] = true; };\nnew CustomMaterial(B) { shader = S; };`;
  const shaders = { 'p.hlsl': '#include "x.h"\nfloat4 main() : COLOR { return X; }', 'x.h': '#define X 1' };
  serve(script, shaders);
  const worker = new MaterialWorker();
  await worker.open({ disk: 0, edits: new Map() });
  const [plain, custom] = [await worker.report('A', ''), await worker.report('B', '')];
  expect(plain.places).toEqual([{ label: 'A (Material)', path: 'a.cs', line: 2, endLine: 3 }]);
  expect(plain.shaders[0].map(({ stage, saved }) => `${stage} ${saved}`).slice(0, 2)).toEqual([
    'pixel undefined',
    'vertex undefined',
  ]);
  expect(Object.fromEntries(custom.shaders[0].map(({ path, saved }) => [path, saved]))).toEqual(shaders);
  expect(await worker.translate('B', '', 1, 'wgsl')).toMatchObject({ files: [] });
});
