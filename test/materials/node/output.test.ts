import fs, { existsSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { updateFolder } from '../../../materials/node/output/update.ts';
import { serializeManifest } from '../../../materials/port/manifest.ts';
import { sha256 } from '../../../shadergen/node/cache-store.ts';
import { readTree, scratchFolder, writeTree } from '../../support/scratch.ts';

/** A port with one program for each name, in which the manifest and every file carry the edition. */
function portOf(edition, names = ['a', 'b']) {
  const programs = Object.fromEntries(names.map((name) => [name, { outputs: { wgsl: [`wgsl/${name}.wgsl`] } }]));
  const manifest = { edition, materials: [], programs };
  return {
    manifest,
    paths: [...names.map((name) => `wgsl/${name}.wgsl`), 'port.json'],
    read: (path) => (path === 'port.json' ? serializeManifest(manifest) : Buffer.from(`${edition}\n`)),
  };
}

async function folderWith(port) {
  const folder = scratchFolder();
  await updateFolder(port, folder);
  return folder;
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

test('unchanged files are not rewritten, and those no longer needed are removed', async () => {
  const folder = await folderWith(portOf('one'));
  writeTree(folder, { 'wgsl/mine.wgsl': 'mine' });
  const before = statSync(join(folder, 'wgsl/a.wgsl'));
  expect(await updateFolder(portOf('one', ['a', 'c']), folder)).toMatchObject({
    written: ['wgsl/c.wgsl', 'port.json'],
    removed: ['wgsl/b.wgsl'],
    unchanged: 1,
  });
  expect(statSync(join(folder, 'wgsl/a.wgsl'))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
  const { 'wgsl/mine.wgsl': mine, ...ours } = readTree(folder);
  expect(String(mine)).toBe('mine');
  expect(ours).toEqual(readTree(await folderWith(portOf('one', ['a', 'c']))));
});

test('a folder that was emptied is removed', async () => {
  const folder = await folderWith(portOf('one'));
  await updateFolder(portOf('one', []), folder);
  expect(existsSync(join(folder, 'wgsl'))).toBe(false);
});

test("a user's file in the way stops the run before anything changes", async () => {
  const folder = await folderWith(portOf('one'));
  writeTree(folder, { 'wgsl/c.wgsl': 'mine' });
  const before = readTree(folder);
  await expect(updateFolder(portOf('two', ['a', 'c']), folder)).rejects.toThrow(/c\.wgsl is in the way/);
  expect(readTree(folder)).toEqual(before);
});

test("a user's file that equals an output stays the user's", async () => {
  const folder = scratchFolder({ 'wgsl/b.wgsl': 'one\n' });
  await updateFolder(portOf('one'), folder);
  await updateFolder(portOf('one', ['a']), folder);
  expect(existsSync(join(folder, 'wgsl/b.wgsl'))).toBe(true);
});

test('edits to an output are never lost', async () => {
  const folder = await folderWith(portOf('one'));
  writeTree(folder, { 'wgsl/a.wgsl': 'edited a', 'wgsl/b.wgsl': 'edited b' });
  const { diagnostics } = await updateFolder(portOf('one', ['a']), folder);
  expect(diagnostics.map(({ rule, file }) => `${rule} ${file}`)).toEqual([
    'output-edited wgsl/a.wgsl',
    'output-edited wgsl/b.wgsl',
  ]);
  const texts = ['a.wgsl', 'a.wgsl.edited', 'b.wgsl'].map((name) => readFileSync(join(folder, 'wgsl', name), 'utf8'));
  expect(texts).toEqual(['one\n', 'edited a', 'edited b']);
});

test('line ends that Git changed are no edit', async () => {
  const folder = await folderWith(portOf('one'));
  writeTree(folder, { 'wgsl/a.wgsl': 'one\r\n' });
  expect((await updateFolder(portOf('two'), folder)).diagnostics).toEqual([]);
});

test('neither a link nor the file list leads outside the folder', async () => {
  const parent = scratchFolder({ 'outside/keep.txt': 'keep' });
  const folder = join(parent, 'out');
  mkdirSync(join(folder, '.retorque'), { recursive: true });
  symlinkSync(join(parent, 'outside'), join(folder, 'wgsl'), 'junction');
  const files = { '../outside/keep.txt': [sha256('keep')], 'wgsl/keep.txt': [sha256('keep')] };
  writeFileSync(join(folder, '.retorque/files.json'), JSON.stringify({ version: 1, files }));
  await expect(updateFolder(portOf('one'), folder)).rejects.toThrow(/wgsl is a link/);
  await updateFolder(portOf('one', []), folder);
  expect(readTree(join(parent, 'outside'))).toEqual({ 'keep.txt': Buffer.from('keep') });
});

test('stopped at any step, it leaves a whole port, and the next run tidies up', async () => {
  const next = portOf('two', ['a', 'b', 'd']);
  const expected = readTree(await folderWith(next));
  const editionsSeen = new Set();
  for (let allowed = 0, finished = false; !finished; allowed++) {
    const folder = await folderWith(portOf('one', ['a', 'b', 'c']));
    let steps = 0;
    for (const name of ['writeFileSync', 'renameSync', 'linkSync', 'copyFileSync', 'unlinkSync']) {
      const real = fs[name];
      vi.spyOn(fs, name).mockImplementation((...args) => {
        if (steps++ >= allowed) throw new Error('no space left on device');
        return real(...args);
      });
    }
    syncBuiltinESMExports();
    finished = await updateFolder(next, folder).then(
      () => true,
      () => false,
    );
    vi.restoreAllMocks();
    syncBuiltinESMExports();

    const { edition, programs } = JSON.parse(readFileSync(join(folder, 'port.json'), 'utf8'));
    editionsSeen.add(edition);
    for (const { outputs } of Object.values(programs)) {
      expect(readFileSync(join(folder, outputs.wgsl[0]), 'utf8')).toBe(`${edition}\n`);
    }
    expect((await updateFolder(next, folder)).diagnostics).toEqual([]);
    expect(readTree(folder)).toEqual(expected);
  }
  expect([...editionsSeen]).toEqual(['one', 'two']);
});
