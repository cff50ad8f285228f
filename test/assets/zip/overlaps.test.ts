import { expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { zipOf } from './zips.ts';

const open = (files, settings?) => new GameFiles(new MemoryFileSystem(files), settings);
const BOTH = { 'p/a.cs': 'loose', 'p/b.cs': 'loose', 'p.zip': zipOf({ 'a.cs': 'zipped', 'b.cs': '', 'c.cs': '' }) };
const APART = { 'p/a.cs': 'loose', 'p.zip': zipOf({ 'c.cs': '' }) };

test.each([
  ['mounted', 'loose', undefined, 'the loose ones'],
  ['preferred', 'zipped', 'p.zip', "the zip's ones"],
])('when zips are %s, the %s file is read, and the first overlap is named', (zips, text, zip, used) => {
  const files = open(BOTH, { zips });
  expect([files.source('p/a.cs').text, files.zipOf('p/a.cs'), files.zipOf('p/c.cs')]).toEqual([text, zip, 'p.zip']);
  expect(files.diagnostics).toMatchObject([{ message: expect.stringContaining(`such as p/a.cs; ${used}`) }]);
});

test.each([
  ['files overlap', BOTH, undefined, true, true, 'preferred'],
  ['none overlap', APART, undefined, true, false, 'preferred'],
  ['the engine prefers loose files', BOTH, undefined, false, false, undefined],
  ['zips were preferred already', BOTH, 'preferred', true, false, 'preferred'],
  ['zips are not read', BOTH, 'unread', true, false, 'unread'],
])('mounting as the engine did, when %s', (_, disk, zips, prefersZips, forgets, after) => {
  const files = open(disk, { zips });
  const before = files.source('p/a.cs');
  expect(files.mountAs({ prefersZips })).toBe(forgets);
  expect([files.source('p/a.cs') !== before, files.settings.zips]).toEqual([forgets, after]);
});

test.each([
  ['an empty file is no zip', { 'p.zip': '' }, undefined, ['p.zip']],
  ['zips can be left unread', APART, 'unread', ['p.zip', 'p/a.cs']],
  ['real folders stay apart', { 'p/a': '', 'P/a': '' }, undefined, ['P/a', 'p/a']],
])('%s', (_, disk, zips, paths) => {
  const files = open(disk, { zips });
  expect([files.allPaths(), files.diagnostics]).toEqual([paths, []]);
});

test('a path from the root is sought in all its forms before any zip is', () => {
  const files = open({ 't.png': '', 'p.zip': zipOf({ 't.dds': 'x', 'u.dds': 'x' }) }, { zips: 'preferred' });
  expect(['t', 'u'].map((name) => files.findTexture(name, 't3d'))).toMatchObject([
    { path: 't.png' },
    { path: 'p/u.dds', wanted: 'u', caseDiffers: false },
  ]);
});

test('the zips of a game may be 1 GiB together', () => {
  const zip = zipOf({ x: '' });
  const disk = new MemoryFileSystem({ 'a.zip': zip, 'b.zip': zip, 'c.zip': zip });
  disk.size = (path) => (path === 'c.zip' ? 1 : 2 ** 29);
  const files = new GameFiles(disk);
  expect(files.allPaths().slice(3)).toEqual(['a/x', 'b/x']);
  expect(files.diagnostics).toMatchObject([
    { rule: 'file-limit', file: 'c.zip', message: expect.stringContaining('1024 MiB') },
  ]);
});
