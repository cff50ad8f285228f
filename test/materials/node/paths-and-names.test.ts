// Where the commands look for a game and an include, and what they call their output.
import { EventEmitter } from 'node:events';
import { readdirSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { watch } from 'chokidar';
import { decode } from 'fast-png';
import { expect, test, vi } from 'vitest';
import { locateGame } from '../../../materials/node/disk-game.ts';
import { lintPaths } from '../../../materials/node/lint/lint-paths.ts';
import { findTargets } from '../../../materials/node/lint/targets.ts';
import { writeChanges } from '../../../materials/node/lint/write-changes.ts';
import { pathWithin } from '../../../materials/node/output/placement.ts';
import { ContactSheet, labelLines } from '../../../materials/node/render/contact-sheet.ts';
import { Picture } from '../../../materials/node/render/picture.ts';
import { ShaderFiles } from '../../../materials/node/shader-files.ts';
import { translateFiles } from '../../../materials/node/translate-files.ts';
import { validateOutput } from '../../../materials/node/validate.ts';
import { watchPort } from '../../../materials/node/watch.ts';
import { validatePrograms } from '../../../shadergen/node/validate.ts';
import { scratchFolder, writeTree } from '../../support/scratch.ts';

vi.mock('../../../shadergen/node/validate.ts', { spy: true });
vi.mock('chokidar', () => ({ watch: vi.fn() }));

const folderOf = (names, text = '') =>
  realpathSync.native(scratchFolder(Object.fromEntries(names.split(' ').map((name) => [name, text]))));
const PIXEL = 'float4 main() : COLOR { return 1; }';

test.each([
  ['shaders/x a/b/c/m.cs', 'a/b/c/m.cs'],
  ['shaders/x a/b/c/d/m.cs', 'm.cs'],
  ['main.tscript a/m.cs', 'a/m.cs'],
  ['main.cs a/b/main.cs a/b/m.cs', 'm.cs'],
  ['retorque.config.json a/main.cs a/m.cs', 'a/m.cs'],
])('among %s, the last is %s from the root', (names, script) => {
  expect(locateGame(join(folderOf(names), names.split(' ').at(-1))).scripts).toEqual([script]);
});

test.each([
  ['a/main.cs a/shaders/x', 1],
  ['a/main.cs', 0],
  ['.a/main.cs .a/shaders/x', 0],
  ['shaders/x a/main.cs a/shaders/x', 0],
])('a folder that holds %s gets %i warnings of a game below it', (names, count) => {
  expect(locateGame(folderOf(names)).diagnostics).toHaveLength(count);
});

test.each([
  ['a/..b', '..b'],
  ['a/b/c', 'b/c'],
  ['a', ''],
  ['ab', undefined],
])('from a, %s is %j', (path, way) => {
  expect(pathWithin('a', path)).toBe(way);
});

test.each([
  ['s/x.h lib/x.h x.h', 's/x.h'],
  ['lib/x.h x.h', 'lib/x.h'],
  ['X.H', 'X.H'],
])('of %s, an include is %s', (names, wanted) => {
  const root = folderOf(`main.cs s/p.hlsl lib/other.h ${names}`);
  const shader = join(root, 's/p.hlsl');
  const { path } = new ShaderFiles([join(root, 'lib')]).resolverFor([shader])('x.h', shader);
  expect(pathWithin(root, path)).toBe(wanted);
});

test.each([
  ['sea_vs.hlsl', 'sea-PS.hlsl', 'sea.hlsl'],
  ['basicV.hlsl', 'glassP.hlsl', 'basicV-glassP.hlsl'],
  ['v.hlsl', 'p.hlsl', 'v-p.hlsl'],
  ['a.b.vert.hlsl', 'a.b.frag.hlsl', 'a_b.hlsl'],
])('%s with %s is named like %s', async (vertex, pixel, name) => {
  const root = scratchFolder({ [vertex]: PIXEL.replace('COLOR', 'POSITION'), [pixel]: PIXEL });
  const program = { vertex: join(root, vertex), pixel: join(root, pixel) };
  const { results } = await translateFiles([program], join(root, 'out'), { targets: ['glsl'], cache: false });
  expect(basename(results[0].outputs.glsl[0], '.vert')).toBe(basename(name, '.hlsl'));
});

test('translate refuses GLSL and binary files, and writes nothing for them', async () => {
  const root = scratchFolder({ 'a.glsl': PIXEL, 'b.hlsl': 'a\0\0\0b\x01\x02' });
  const programs = ['a.glsl', 'b.hlsl'].map((name) => ({ source: join(root, name) }));
  const { diagnostics } = await translateFiles(programs, join(root, 'out'), { cache: false });
  expect(diagnostics.map(({ message }) => message.split(' is ')[1])).toEqual(['GLSL', 'not text']);
  expect(readdirSync(join(root, 'out'))).toEqual([]);
});

test('a validator is told the stage of each file, and a file that it refuses twice counts once', async () => {
  const diagnostics = ['a.vert', 'a.vert', 'b.frag'].map((file) => ({ file }));
  vi.mocked(validatePrograms).mockResolvedValueOnce({ diagnostics, missingTools: ['spirv-val'] });
  const programs = [
    {
      outputs: { glsl: ['a.vert', 'a.frag'], msl: ['a.metal'] },
      reflection: { entryPoints: { vertex: 'v', pixel: 'p' } },
    },
    { outputs: { glsl: ['b.frag'] }, reflection: { entryPoints: { vertex: null, pixel: 'p' } } },
  ];
  const result = await validateOutput(programs, () => new Uint8Array());
  const stages = vi.mocked(validatePrograms).mock.lastCall[0].map(({ files }) => files.map(({ stage }) => stage));
  expect(stages).toEqual([['vertex', 'pixel', undefined], ['pixel']]);
  expect(result.report).toEqual({ refused: 2, missingTools: ['spirv-val'] });
  expect(result.diagnostics[3]).toMatchObject({ severity: 'warning', hint: expect.stringContaining('spirv-tools') });
});

test.each([
  ['g/a.cs g/b.hlsl', [[['a.cs', 'b.hlsl'], false]]],
  ['g/a.cs g', [[undefined, false]]],
  [
    'g/b.hlsl loose/c.hlsl',
    [
      [['b.hlsl'], false],
      [['c.hlsl'], true],
    ],
  ],
])('lint sorts %s by game', (paths, expected) => {
  const root = folderOf('g/main.cs g/a.cs g/b.hlsl loose/c.hlsl');
  const targets = findTargets(paths.split(' ').map((path) => join(root, path)));
  expect(targets.map(({ files, withoutGame }) => [files, withoutGame])).toEqual(expected);
});

test("lint gives one game's paths from its root, and those of several in full, in notes and fixes too", async () => {
  const root = folderOf('a/main.cs b/main.cs', 'new Material(M) { emisive = 1; }; new Material(N) { emisive = 1; };');
  const filesOf = async (...games) =>
    (await lintPaths(games.map((game) => join(root, game)))).diagnostics.map(({ file, notes, fix }) => [
      ...new Set([file, notes[0].file, fix.edits[0].file]),
    ]);
  expect(await filesOf('a')).toEqual([['main.cs']]);
  expect(await filesOf('a', 'b')).toEqual(['a', 'b'].map((game) => [`${root.replaceAll('\\', '/')}/${game}/main.cs`]));
});

test.each([
  ['already exists', [['g/a.cs', undefined, 'new']]],
  ['leads outside the game', [['b.cs', 'old', 'new']]],
  [
    'with other fixes',
    [
      ['g/a.cs', 'old', 'one'],
      ['g/a.cs', 'old', 'two'],
    ],
  ],
])('no fix is written for a file that %s', (cause, rows) => {
  const folder = folderOf('g/a.cs b.cs', 'old');
  const changes = rows.map(([path, before, after]) => ({
    path,
    root: join(folder, 'g'),
    fullPath: join(folder, path),
    before: before && Buffer.from(before),
    after: Buffer.from(after),
  }));
  expect(() => writeChanges(changes)).toThrow(cause);
});

test('a sheet is nearly square, holds each tile whole, and keeps none of the row before', () => {
  const tile = { width: 100, height: 70 };
  const sheet = new ContactSheet(3, tile);
  const corners = [10, 20, 30].map((red, i) => sheet.place(i, new Picture(tile).fill([red, 0, 0]), 'name', ''));
  const { width, height, data } = decode(sheet.toPng());
  const redAt = (x, y) => data[(y * width + x) * 4];
  expect(corners.flatMap(({ x, y }) => [redAt(x, y), redAt(x + 99, y + 69)])).toEqual([10, 10, 20, 20, 30, 30]);
  expect([corners[1].y, corners[2].x, { width, height }]).toEqual([corners[0].y, corners[0].x, sheet.size]);
  expect(redAt(corners[1].x, corners[2].y)).toBe(redAt(0, 0));
  expect(labelLines('abcdef', 3)).toEqual(['abc', 'def']);
});

test('--watch ports again for a saved script, and not for its own output or a hidden file', async () => {
  const game = folderOf('main.cs', 'new Material(A);');
  const watcher = Object.assign(new EventEmitter(), { close() {} });
  vi.mocked(watch).mockImplementation(() => {
    setImmediate(() => watcher.emit('ready'));
    return watcher;
  });
  const seen = [];
  const listener = { onPort: ({ outcomes }) => seen.push(outcomes[0].name), onError: expect.unreachable };
  const watching = await watchPort(game, join(game, 'out'), { cache: false }, listener);
  const { ignored } = vi.mocked(watch).mock.lastCall[1];
  const paths = ['', 'a.b/c.cs', 'outer/a.cs', 'out', 'out/port.json', '.git', 'a/.swap'];
  expect(paths.filter((path) => ignored(join(game, path)))).toEqual(paths.slice(3));

  writeTree(game, { 'main.cs': 'new Material(B);' });
  for (let saves = 0; saves < 3; saves++) watcher.emit('all');
  await vi.waitFor(() => expect(seen).toContain('B'), 20_000);
  await watching.close();
  expect(seen).toEqual(['A', 'B']);
});
