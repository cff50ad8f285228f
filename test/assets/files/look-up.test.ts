import { expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { expandScriptPath, extensionOf } from '../../../assets/files/paths.ts';
import { textureCandidates } from '../../../assets/files/texture-search.ts';
import { engineOf } from '../../../shadergen/engine/engines.ts';

const diskOf = (...paths) => new MemoryFileSystem(new Map(paths.map((path) => [path, path])));
const filesOf = (...paths) => new GameFiles(diskOf(...paths));
const each = (stems, extensions) => stems.flatMap((stem) => extensions.split(' ').map((one) => stem + one));
const problems = (files) => files.diagnostics.map(({ severity, rule, file }) => `${severity} ${rule} ${file}`);

// From the table in docs/scripts.md.
const LATER = '.png .jpeg .jpg .bmp .gif .jng .mng .tga';
test.each([
  ['tgea1.7', 'a/b/t', each(['a/b/t', 'a/t'], ' .jpg .png .gif .bmp .jng')],
  ['tgea1.7', 't.png', each(['t.png'], ' .jpg .png .gif .bmp .jng')],
  ['tgea1.8', 'a/b/t.TGA', ['a/b/t.TGA', 'a/b/t.dds', ...each(['a/b/t', 'a/t', 't'], LATER)]],
  ['t3d', 't.dds', ['t.dds', 't.dds', ...each(['t'], LATER)]],
])('%s tries the names for %s in order', (dialect, path, expected) => {
  expect([...textureCandidates(path, engineOf(dialect))]).toEqual(expected);
});

test.each([
  ['.\\t', 'a/b/m.cs', 'a/b/t'],
  ['./t', 'm.cs', 't'],
  ['~\\t', 'a/b/m.cs', 'a/t'],
  ['~/t', 'm.cs', 't'],
  ['.t', 'a/m.cs', '.t'],
  ['~t', 'a/m.cs', '~t'],
])('%s in %s is %s', (path, script, expected) => {
  expect(expandScriptPath(path, script)).toBe(expected);
});

test("an extension is the file's last, and never a folder's", () => {
  expect(['a.b/c', 'a/b.c.D', 'a'].map(extensionOf)).toEqual(['', '.D', '']);
});

test.each([
  ['Art/rock', 'art/rock.png', true],
  ['art/Sub/rock', 'art/rock.png', false],
  ['art/sub/Rock', 'art/rock.png', true],
  ['art/rock.jpg', 'art/rock.PNG', false],
  ['caf\u00e9', 'cafe\u0301.png', false],
  ['caf\u00e9X', 'cafe\u0301x.png', true],
])('%s finds %s, and differs in case: %s', (wanted, path, caseDiffers) => {
  expect(filesOf(path).findTexture(wanted, 't3d')).toMatchObject({ path, caseDiffers });
});

test('a folder is no file, and a missing include is named as it was sought first', () => {
  const files = filesOf('s/lib/a.h');
  expect(files.findInclude('lib', 's/p.hlsl')).toEqual({ kind: 'missing', wanted: 's/lib', outsideRoot: false });
});

test("a folder's files come before its folders, and hidden ones are found but not listed", () => {
  const files = filesOf('b/x', 'A/b/x', 'A/z', 'Z', 'c', '.git/x', 'b/._x');
  expect([files.allPaths(), files.find('.git/x').kind]).toEqual([['c', 'Z', 'A/z', 'A/b/x', 'b/x'], 'file']);
});

test('a file may be 64 folders deep', () => {
  const [deepest, lost] = [64, 65].map((depth) => `${'d/'.repeat(depth)}x`);
  const files = filesOf(deepest, lost);
  expect([files.allPaths(), files.find(deepest).kind, files.find(lost).kind]).toEqual([[deepest], 'file', 'missing']);
});

test.each([
  ['source', 16],
  ['bytes', 256],
])('%s reads a file of %i MiB, and no larger', (method, mebibytes) => {
  const disk = diskOf('fits', 'over');
  disk.size = (path) => mebibytes * 2 ** 20 + Number(path === 'over');
  const files = new GameFiles(disk);
  expect(['fits', 'over'].map((path) => files[method](path) !== undefined)).toEqual([true, false]);
  expect(problems(files)).toEqual(['error file-limit over']);
});

test('a refused file is an error, unless a port needs nothing of it', () => {
  const entries = [
    { name: '.git' },
    { name: 'a.cs' },
    { name: 'b.OGG' },
    { name: 'c.txt.cs' },
    { name: 'up', losesNothing: true },
  ];
  const files = new GameFiles({
    list: () => entries.map((entry) => ({ kind: 'refused', reason: 'is odd', ...entry })),
  });
  expect(files.allPaths()).toEqual([]);
  expect(files.diagnostics.map(({ severity }) => severity)).toEqual([
    'warning',
    'error',
    'warning',
    'error',
    'warning',
  ]);
});

test('a file in memory can be replaced, and must lie in the game', () => {
  const disk = diskOf('a/b');
  disk.write('a\\b', 'é');
  expect([disk.list('a'), disk.size('a/b')]).toEqual([[{ kind: 'file', name: 'b' }], 2]);
  for (const path of ['', '../b']) expect(() => disk.write(path, '')).toThrow(RangeError);
});
