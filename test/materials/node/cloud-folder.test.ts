import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { FILE_LIMITS } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { DiskFileSystem, MAX_FOLDER_LINKS } from '../../../assets/node/disk-file-system.ts';
import { loadGame } from '../../../materials/game/load-game.ts';
import { locateGame } from '../../../materials/node/disk-game.ts';
import { scratchFolder } from '../../support/scratch.ts';

// Under OneDrive and Dropbox every entry is a reparse point, which libuv lists as a link while lstat does not.
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const asLink = (entry) =>
    Object.assign(entry, { isSymbolicLink: () => true, isDirectory: () => false, isFile: () => false });
  const readdirSync = (path, options) =>
    options?.withFileTypes ? fs.readdirSync(path, options).map(asLink) : fs.readdirSync(path, options);
  return { ...fs, readdirSync };
});

const numbers = Array.from({ length: MAX_FOLDER_LINKS + 2 }, (_, at) => 1000 + at);
const problems = ({ diagnostics }) => diagnostics.map(({ severity, rule, file }) => `${severity} ${rule} ${file}`);

test('a game in a cloud folder is read whole', () => {
  const root = scratchFolder(Object.fromEntries(numbers.map((n) => [`m${n}/materials.cs`, `new Material(M${n});`])));
  const game = loadGame(new DiskFileSystem(root));
  expect([game.materials.length, problems(game)]).toEqual([numbers.length, []]);
});

test('a game is found below a cloud folder', () => {
  const around = scratchFolder({ 'sdk/game/main.cs': '', 'sdk/game/shaders/p.hlsl': '' });
  expect(locateGame(around).diagnostics[0].hint).toContain(join(around, 'sdk/game'));
});

test('links past the limit are errors, and those before it stay usable', () => {
  const root = scratchFolder({ 'main.cs': 'new Material(A);' });
  mkdirSync(join(root, 'real'));
  for (const n of numbers) symlinkSync(join(root, 'real'), join(root, `l${n}`), 'junction');
  const disk = new DiskFileSystem(root);
  const expected = numbers.slice(-2).map((n) => `error file-refused l${n}`);
  expect([problems(loadGame(disk)), problems(loadGame(disk))]).toEqual([expected, expected]);
});

test('a folder that is too deep is an error', () => {
  const files = { 'main.cs': 'new Material(A);', [`${'a/'.repeat(FILE_LIMITS.folderDepth + 1)}m.cs`]: '' };
  expect(loadGame(new MemoryFileSystem(files)).diagnostics).toMatchObject([{ severity: 'error', rule: 'file-limit' }]);
});

test('a refused file that no port needs is only a warning', () => {
  const root = scratchFolder({ 'main.cs': 'new Material(A);' });
  for (const name of ['notes.txt', 'art']) symlinkSync(scratchFolder(), join(root, name), 'junction');
  expect(problems(loadGame(new DiskFileSystem(root)))).toEqual([
    'error file-refused art',
    'warning file-refused notes.txt',
  ]);
});
