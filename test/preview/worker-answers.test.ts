// What the workers answer the page, for snapshots that are written by hand.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { isShaderPath } from '../../preview/server/game-files.ts';
import { editableFields, scriptOf, setField } from '../../preview/worker/game/fields.ts';
import { GameLoader } from '../../preview/worker/game/game-loader.ts';
import { scriptPlacesOf } from '../../preview/worker/game/report.ts';
import { DownloadCache, SnapshotFiles } from '../../preview/worker/game/snapshot-files.ts';
import { ListWorker } from '../../preview/worker/list-worker.ts';
import { MaterialWorker } from '../../preview/worker/material-worker.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import { load } from '../support/scripts.ts';

const renderer = vi.hoisted(() => ({}));
vi.mock('../../preview/worker/draw/renderer.ts', () => ({
  Renderer: class {
    start = async () => renderer.noGpuReason ?? null;
    keyOf = async () => 'key';
    load = async (_, needsAllTextures) => ({ isLoaded: !renderer.refuses && !needsAllTextures });
    png = async ({ material, width, height }) => `${material} ${width}x${height}`;
  },
}));
afterEach(() => vi.unstubAllGlobals());

const SAVED = { disk: 0, edits: new Map() };
const filesOf = (texts) => Object.entries(texts).map(([path, text]) => ({ path, text }));

async function opened(Worker, texts, { settings, ...more } = {}) {
  const all = { dialect: 'tgea1.8', ...settings };
  const snapshot = { settings: all, lint: { dialect: all.dialect }, diagnostics: [], failure: [], ...more };
  vi.stubGlobal('fetch', async () => Response.json({ ...snapshot, files: filesOf(texts) }));
  const worker = new Worker();
  return { worker, overview: await worker.open(SAVED) };
}

const CUSTOM = 'new ShaderData(S) { DXPixelShaderFile = "p.hlsl"; };\nnew CustomMaterial(B) { shader = S; };';
const JSON_MATERIALS =
  '{\n"A": { "class": "Material", "name": "A", "alphaRef": "x" },\n"B": { "class": "Material" }\n}';

test("the overview lists the game's own materials first, and passes on what the server found", async () => {
  const [failure, refusal] = ['failure', 'refusal'].map((message) => diagnose('error', 'r', message, '.'));
  const { overview } = await opened(
    MaterialWorker,
    { 'core/a.cs': 'new Material(Grid);', 'data/b.cs': 'new CustomMaterial(Own) { mapTo = wall; };' },
    {
      settings: { variants: ['interior'], blendOps: { Screen: { src: 'one', dst: 'one' } } },
      engine: { dialect: 'tgea1.8' },
      failure: [failure],
      diagnostics: [refusal],
    },
  );
  expect(overview).toMatchObject({
    engine: { dialect: 'tgea1.8' },
    variants: ['interior'],
    blendOps: ['Screen'],
    materials: [
      { name: 'Own', class: 'CustomMaterial', mapTo: 'wall', file: 'data/b.cs', isStock: false },
      { name: 'Grid', class: 'Material', file: 'core/a.cs', isStock: true },
    ],
    loadErrors: [{ message: 'failure' }],
  });
  expect(overview.diagnostics.slice(0, 2).map(({ message }) => message)).toEqual(['failure', 'refusal']);
});

test('an engine that is too new is a reason for the missing picture', async () => {
  const files = { 'main.tscript': 'singleton Material(A) { diffuseMapAsset[0] = "Game:a"; };' };
  const { overview } = await opened(MaterialWorker, files, { settings: { dialect: 't3d' } });
  expect(overview.loadErrors).toMatchObject([{ rule: 'engine-unsupported' }]);
});

test('a snapshot or an image that the server refuses is an error with its status', async () => {
  vi.stubGlobal('fetch', async () => new Response('', { status: 404 }));
  await expect(new MaterialWorker().open(SAVED)).rejects.toThrow('game.json gave status 404');
  vi.stubGlobal(
    'XMLHttpRequest',
    class {
      status = 500;
      open() {}
      send() {}
    },
  );
  expect(() => new DownloadCache().get('a')).toThrow('answered 500');
});

test("a material is built for the chosen variant, or else for the game's first", async () => {
  const settings = { variants: ['interior', 'shape'] };
  const { worker } = await opened(
    MaterialWorker,
    { 'a.cs': 'new Material(A) { pixelSpecular[0] = true; };' },
    { settings },
  );
  const programs = async (variant) => (await worker.report('A', variant)).bundle.manifest.programs;
  const [usual, interior, shape] = [await programs(''), await programs('interior'), await programs('shape')];
  expect(usual).toEqual(interior);
  expect(usual).not.toEqual(shape);
});

test('a shader that does not compile is still listed, and its error is why nothing is written', async () => {
  const { worker } = await opened(MaterialWorker, {
    'a.cs': CUSTOM,
    'p.hlsl': 'float4 main() : COLOR { return lost; }',
  });
  expect(await worker.report('B', '')).toMatchObject({ bundle: null, shaders: [[{ path: 'p.hlsl', stage: 'pixel' }]] });
  expect(await worker.translate('B', '', 0, 'glsl')).toEqual({ files: [], reason: expect.stringContaining('lost') });
  expect((await worker.translate('S', '', 0, 'glsl')).reason).toBe('the game has no material S');
  await expect(worker.setField(SAVED, 'S', 'glow[0]', '1')).rejects.toThrow('no material S');
  await worker.open({ disk: 0, edits: new Map([['a.cs', { saved: CUSTOM, text: '' }]]) });
  expect([worker.listing('a.cs'), worker.listing('b.cs')]).toEqual([{ path: 'a.cs', saved: CUSTOM, text: '' }, null]);
});

test('under a pack, a shader cannot be edited and nothing is linted', async () => {
  const files = { 'a.cs': `${CUSTOM} B.alphaRef = x;`, 'p.hlsl': 'float4 main() : COLOR { return 1; }' };
  const report = await (await opened(MaterialWorker, files, { packed: {} })).worker.report('B', '');
  expect([report.shaders[0][0].saved, report.scripts[0].saved]).toEqual([undefined, files['a.cs']]);
  expect((await (await opened(ListWorker, files, { packed: {} })).worker.lint()).all).toEqual([]);
});

test('a field of a material that eval makes is set only where the assignment would count', async () => {
  const make = 'eval("new Material(A) {};");';
  const set = async (files) => (await opened(MaterialWorker, files)).worker.setField(SAVED, 'A', 'alphaRef', '9');
  expect(await set({ 'a.cs': make })).toEqual({ path: 'a.cs', saved: make, text: `${make}\nA.alphaRef = 9;\n` });
  await expect(set({ 'a.cs': `function make() { ${make} }`, 'main.cs': 'exec("./a.cs"); make();' })).rejects.toThrow(
    'only after a.cs has run',
  );
});

describe("the linter's findings", () => {
  async function materialsWith(pattern, files, settings) {
    const { byMaterial } = await (await opened(ListWorker, files, { settings })).worker.lint();
    return [...byMaterial].flatMap(([name, found]) =>
      found.filter(({ message }) => pattern.test(message)).map(() => name),
    );
  }

  test('in a shader go to the materials that use it', async () => {
    const files = { 'a.cs': `${CUSTOM}\nnew Material(C);`, 'p.hlsl': 'float4 main() : COLOR { return lost; }' };
    expect(await materialsWith(/lost/, files)).toEqual(['B']);
  });

  test('go to each material that shares their cause, once', async () => {
    const script = ['A', 'B']
      .map((name) => `new Material(${name}) { mapTo = ${name}; baseTex[0] = "lost"; };\n`)
      .join('');
    expect(await materialsWith(/lost/, { 'a.cs': `${script}new Material(C);` })).toEqual(['A', 'B']);
  });

  test('on the line of an eval go to none of its materials', async () => {
    const script = 'eval("new Material(A) { alphaRef = x; }; new Material(B) {};");';
    expect(await materialsWith(/alphaRef/, { 'a.cs': script })).toEqual([]);
  });

  test('in a JSON file go to their material', async () => {
    expect(await materialsWith(/alphaRef/, { 'a.materials.json': JSON_MATERIALS }, { dialect: 't3d' })).toEqual(['A']);
  });
});

test.each([
  ['A', undefined, {}, { key: 'key', picture: 'A 96x96' }],
  ['A', 'old', {}, { key: 'key', picture: 'A 96x96' }],
  ['A', 'key', {}, null],
  ['A', 'old', { refuses: true }, { key: 'key', picture: null }],
  ['A', 'key', { noGpuReason: 'none' }, { key: '', picture: null }],
  ['B', 'key', {}, { key: '', picture: null }],
])('the thumbnail of %s, known as %s, with %j is %j', async (name, knownKey, state, thumbnail) => {
  Object.assign(renderer, { refuses: false, noGpuReason: null }, state);
  const { worker } = await opened(ListWorker, { 'a.cs': `new Material(A); ${CUSTOM}`, 'p.hlsl': 'broken' });
  expect(await worker.thumbnail(name, '', knownKey)).toEqual(thumbnail);
});

test('a check that cannot run fails its material, and says why', async () => {
  const { worker } = await opened(ListWorker, { 'a.cs': 'new Material(A);' });
  expect(await worker.check(['A'], 'nonsense')).toMatchObject([
    { status: 'failed', diagnostics: [{ severity: 'error', message: expect.stringContaining('nonsense') }] },
  ]);
});

test('the game is loaded again for a new file, and for other options', () => {
  const loader = new GameLoader();
  const script = { 'a.cs': 'new Material(A) { alphaRef = $ref; };' };
  const refs = (texts, $ref) =>
    loader
      .load(new SnapshotFiles(filesOf(texts)), { dialect: 'tgea1.8', variables: { $ref } })
      .materials.map(({ fields }) => fields.alphaRef.value);
  const more = { ...script, 'b.cs': 'new Material(B : A);' };
  expect([refs(script, '3'), refs(script, '4'), refs(more, '4')]).toEqual([[3], [4], [4, 4]]);
});

describe("a material's script", () => {
  const gameOf = (script) => load({ 'a/m.cs': script, 'a/rock.png': '' }, { dialect: 't3d' });

  test('gives a texture as it is written, and a number as it is worked out', () => {
    const game = gameOf(
      'singleton Material(A) { diffuseMap[0] = "./rock"; alphaRef = "7.9"; rotPivotOffset[0] = "1  2"; };',
    );
    const fields = Object.fromEntries(editableFields(game.find('A'), game.engine).map((one) => [one.name, one]));
    expect(['diffuseMap[0]', 'alphaRef', 'rotPivotOffset[0]'].map((name) => fields[name].text)).toEqual([
      './rock',
      '7',
      '1 2',
    ]);
    expect(fields.alphaRef.range).toEqual([0, 255]);
  });

  test.each([
    [
      'singleton Material(A) { glow[0] = 1; glow[1] = 1; };',
      'glow[1]',
      'singleton Material(A) { glow[0] = 1; glow[1] = false; };',
    ],
    ['singleton Material(A) { };', 'glow[1]', 'singleton Material(A) { glow[1] = false; };'],
    ['singleton Material(A) { Own = 1; };', 'Own', 'singleton Material(A) { Own = 0; };'],
    ['singleton Material(A) {};', 'cubemap', 'singleton Material(A) { cubemap = "0"; };'],
  ])('%s takes a 0 for %s', (script, field, expected) => {
    const game = gameOf(script);
    expect(setField(game.find('A'), game.engine, field, '0').text).toBe(expected);
  });

  test('cannot be changed if eval makes it without a name', () => {
    const { materials, engine } = gameOf('eval("new Material() { mapTo = a; };");');
    expect(() => setField(materials[0], engine, 'alphaRef', '1')).toThrow('has no name');
  });

  test('is spelled out with its parent and its samplers when it uses a local', () => {
    const game = gameOf('new CustomMaterial(P); %t = "rock"; new CustomMaterial("A b" : P) { sampler["map"] = %t; };');
    expect(scriptOf(game.materials.at(-1), game.engine)).toBe(
      'new CustomMaterial("A b" : P)\n{\n   sampler["map"] = "rock";\n};\n',
    );
  });

  test('has each of its declarations, and the earlier ones are labelled so', () => {
    const script = 'singleton Material(A) { glow[0] = 1; };\nsingleton Material(A) { alphaRef = 2; };\n';
    const game = gameOf(script);
    expect(scriptOf(game.find('A'), game.engine)).toBe(script);
    expect(scriptPlacesOf(game.find('A')).map(({ label }) => label)).toEqual([
      'A (Material)',
      'A (Material, earlier at line 1)',
    ]);
  });
});

test('shaders are shared by their extension, in any letter case', () => {
  const shaders = ['a.HLSL', 'a.fx', 'a.glsl', 'a.vert', 'a.frag'];
  expect([...shaders, 'a.hlsl.bak', 'afx', 'a.txt'].filter(isShaderPath)).toEqual(shaders);
});
