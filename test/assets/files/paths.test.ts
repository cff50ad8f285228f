import { expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { compareNames, isArchivePath, normalizePath } from '../../../assets/files/paths.ts';

test.each([
  ['a/b', 'a/b'],
  ['/a//b/./c/', 'a/b/c'],
  ['a\\b\\..\\c', 'a/c'],
  ['a/..b/c..', 'a/..b/c..'],
  ['a/..', ''],
  ['a/../../a', undefined],
  ['c:a', undefined],
  ['\\\\server\\a', undefined],
])('%s is normalised to %s', (path, normal) => {
  expect(normalizePath(path)).toBe(normal);
});

test('names sort by their lower case, then capitals first', () => {
  expect(['b', 'a', 'B', 'ab', 'A', '_'].sort(compareNames)).toEqual(['_', 'A', 'a', 'ab', 'B', 'b']);
  expect(compareNames('a', 'a')).toBe(0);
});

test('an archive is known by its last extension', () => {
  expect(['a.ZIP', 'a.tar.gz', 'a.7z', 'a.zip.cs', 'unzip'].map(isArchivePath)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  ['both.h', 'shaders/water/both.h'],
  ['../../../../top.h', 'top.h'],
  ['..\\..\\..\\top.h', 'top.h'],
  ['C:/top.h', undefined],
])('the include %s is %s', (name, path) => {
  const files = new GameFiles(new MemoryFileSystem({ 'top.h': '', 'both.h': '', 'shaders/water/both.h': '' }));
  expect(files.findInclude(name, 'shaders/water/a.hlsl').path).toBe(path);
});

test('a file that cannot be read is reported with the cause, and costs no other', () => {
  const disk = new MemoryFileSystem({ 'bad.cs': '', 'good.cs': 'text' });
  const read = disk.read.bind(disk);
  disk.read = (path) => {
    if (path === 'bad.cs') throw new Error('locked');
    return read(path);
  };
  const files = new GameFiles(disk);
  expect([files.source('bad.cs'), files.source('good.cs').text]).toEqual([undefined, 'text']);
  expect(files.diagnostics).toMatchObject([
    { rule: 'file-unreadable', severity: 'error', file: 'bad.cs', message: expect.stringContaining('locked') },
  ]);
});
