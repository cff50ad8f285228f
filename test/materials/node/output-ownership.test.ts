// What in an output folder is retorque's own, and what is the user's.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { ConfinedFolder } from '../../../materials/node/output/confined-folder.ts';
import { readEarlierPort } from '../../../materials/node/output/earlier-port.ts';
import { hasLeftovers, pathWithin, withoutOutput } from '../../../materials/node/output/placement.ts';
import { updateFolder } from '../../../materials/node/output/update.ts';
import { WrittenFiles } from '../../../materials/node/output/written-files.ts';
import { passingFaults } from '../../../materials/node/passing-faults.ts';
import { listTree, scratchFolder, writeTree } from '../../support/scratch.ts';

const siteOf = (files) => ({ paths: Object.keys(files), read: (path) => Buffer.from(files[path]) });

test('each different edit of a file is kept under a name of its own', async () => {
  const folder = scratchFolder();
  await updateFolder(siteOf({ a: 'ours' }), folder);
  for (const edit of ['first', 'second', 'first', 'third']) {
    writeTree(folder, { a: edit });
    await updateFolder(siteOf({ a: 'ours' }), folder);
  }
  expect(Object.entries(listTree(folder)).filter(([path]) => path.startsWith('a'))).toEqual([
    ['a', 'ours'],
    ['a.edited', 'first'],
    ['a.edited-2', 'second'],
    ['a.edited-3', 'third'],
  ]);
});

test('a file list of a later version claims nothing', () => {
  const pathsOf = (version) => WrittenFiles.parse(Buffer.from(JSON.stringify({ version, files: { a: ['0'] } }))).paths;
  expect([pathsOf(1), pathsOf(2)]).toEqual([['a'], []]);
});

test("an earlier port is known by its manifest, whose staged files are not the port's", () => {
  const manifest = {
    formatVersion: 1,
    dialect: 't3d',
    materials: [{ name: 'M', passes: [], variants: {} }],
    shaders: { S: 'a' },
    programs: { a: { outputs: { wgsl: ['wgsl/a.wgsl'], hlsl: ['.retorque/staging-0/a.hlsl'] } } },
  };
  const read = (changes) =>
    readEarlierPort(scratchFolder({ 'port.json': JSON.stringify({ ...manifest, ...changes }) }));
  expect([{}, { formatVersion: '1' }, { dialect: undefined }].map(read)).toEqual([
    { names: ['M', 'S'], paths: ['wgsl/a.wgsl'] },
    undefined,
    undefined,
  ]);
});

test.each([
  ['.retorque/lock-1-a', true],
  ['.retorque/staging-0/a', true],
  ['.retorque/files.json', false],
  ['.retorque', false],
])('that %s is left over from a run is %s', (path, expected) => {
  expect(hasLeftovers(scratchFolder({ [path]: '' }))).toBe(expected);
});

test.each([
  [['art/out/.gitkeep'], 'art/out', true],
  [['art/out/.retorque/files.json', 'art/out/a'], 'art/out', true],
  [['art/out/.gitkeep', 'art/out/a'], 'art/out', false],
  [['.retorque/files.json'], '.', false],
])('in a game with %j, that %s may be the output folder is %s', (paths, output, isAllowed) => {
  const files = Object.fromEntries([...paths, 'art/a.png', 'out/a.png'].map((path) => [path, '']));
  const root = scratchFolder(files);
  const namesIn = (folder) =>
    withoutOutput(new MemoryFileSystem(files), root, join(root, output))
      .list(folder)
      .map(({ name }) => name);
  if (isAllowed) expect([namesIn('art'), namesIn('').sort()]).toEqual([['a.png'], ['art', 'out']]);
  else expect(() => namesIn('')).toThrow('holds files of the game');
});

test('a name that only starts with two dots lies inside its folder', () => {
  const ways = ['game/..out/a', 'game', 'game2', '.'].map((path) => pathWithin('game', path));
  expect(ways).toEqual(['..out/a', '', undefined, undefined]);
});

test.each(['/a', 'a//b', './a', 'a/../b', 'a\\b', 'c:a'])('%s is no path inside an output folder', (path) => {
  expect(() => new ConfinedFolder(scratchFolder()).prepare(path)).toThrow('not a path inside');
});

test('only a crash and an unreadable file may pass by the next run', () => {
  const all = ['internal-error', 'file-unreadable', 'missing-file', 'file-refused'].map((rule) => ({ rule }));
  expect(passingFaults(all)).toEqual(all.slice(0, 2));
});
