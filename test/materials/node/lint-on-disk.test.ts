// Which files a run of lint takes from the disk, how it names them, and when it refuses to write.
import { existsSync, realpathSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findJournals } from '../../../materials/node/lint/find-journals.ts';
import { MAX_JOURNAL_BYTES } from '../../../materials/node/lint/fix-journal.ts';
import { lintPaths } from '../../../materials/node/lint/lint-paths.ts';
import { settleFixes } from '../../../materials/node/lint/settle-fixes.ts';
import { findTargets } from '../../../materials/node/lint/targets.ts';
import { writeChanges } from '../../../materials/node/lint/write-changes.ts';
import { sha256 } from '../../../shadergen/node/cache-store.ts';
import { listTree, scratchFolder } from '../../support/scratch.ts';

describe('the paths that are given', () => {
  const files = { 'game/main.cs': '', 'game/a.cs': '', 'game/a.hlsl': '', 'game/a.cpp': '', 'loose/a.hlsl': '' };

  test.each([
    [['game/a.cs', 'game/a.hlsl'], [{ files: ['a.cs', 'a.hlsl'], withoutGame: false }]],
    [['game/a.cs', 'game'], [{ files: undefined, withoutGame: false }]],
    [
      ['game/a.hlsl', 'loose/a.hlsl'],
      [{ withoutGame: false }, { files: ['a.hlsl'], withoutGame: true }],
    ],
  ])('%j are the targets %j', (paths, targets) => {
    const folder = scratchFolder(files);
    expect(findTargets(paths.map((path) => join(folder, path)))).toMatchObject(targets);
  });

  test('may not be C++', () => {
    expect(() => findTargets([join(scratchFolder(files), 'game/a.cpp')])).toThrow('is C++');
  });

  test('let a loose shader read its folder and its includes, and nothing else above it', () => {
    const folder = scratchFolder({
      'a/a.hlsl': '#include "../b/used.h"',
      'a/own.h': 'o',
      'b/used.h': 'u',
      'b/other.h': '',
    });
    const [{ fileSystem, files: given }] = findTargets([join(folder, 'a/a.hlsl')]);
    const read = (path) => Buffer.from(fileSystem.read(path)).toString();
    expect([given, read('a/own.h'), read('b/used.h')]).toEqual([['a/a.hlsl'], 'o', 'u']);
    expect(() => read('b/other.h')).toThrow('outside');
  });

  test('name findings, notes and edits from the root for one game, and so that they can be told apart for two', async () => {
    const script = 'new Material(A) { emisive[0] = 1; };\nnew Material(B) { emisive[0] = 1; };';
    const folder = scratchFolder({ 'one/main.cs': script, 'two/main.cs': script });
    const named = async (...games) => {
      const { diagnostics } = await lintPaths(
        games.map((game) => join(folder, game)),
        { cache: false },
      );
      return diagnostics.map(({ file, notes, fix }) => [file, notes[0].file, fix.edits[0].file]);
    };
    expect(await named('one')).toEqual([Array(3).fill('main.cs')]);
    expect(await named('one', 'two')).toEqual(
      [/\/one\/main\.cs$/, /\/two\/main\.cs$/].map((path) => Array(3).fill(expect.stringMatching(path))),
    );
  });
});

describe('writing', () => {
  function setUp() {
    const folder = realpathSync(scratchFolder({ 'game/a.cs': 'old', 'beside/b.cs': 'old' }));
    const root = join(folder, 'game');
    symlinkSync(join(root, 'a.cs'), join(root, 'alias.cs'));
    symlinkSync(join(folder, 'beside/b.cs'), join(root, 'out.cs'));
    const change = ([path, before, after]) => ({
      path,
      root,
      fullPath: join(root, path),
      before: before && Buffer.from(before),
      after: Buffer.from(after),
    });
    return { folder, write: (changes) => writeChanges(changes.map(change)) };
  }

  // biome-ignore format: one case to a line
  test.each([
    ['leads outside the game', [['a.cs', 'old', 'new'], ['out.cs', 'old', 'new']]],
    ['already exists', [['a.cs', undefined, 'new']]],
    ['was changed while', [['gone.cs', 'old', 'new']]],
    ['was changed while', [['a.cs', 'odd', 'new']]],
    ['alias.cs is the same file as a.cs', [['a.cs', 'old', 'new'], ['alias.cs', 'old', 'other']]],
  ])('is refused whole for a file that %s', (reason, changes) => {
    const { folder, write } = setUp();
    const before = listTree(folder);
    expect(() => write(changes)).toThrow(reason);
    expect(listTree(folder)).toEqual(before);
  });

  test('makes the same fix once in a file of two names', () => {
    const { folder, write } = setUp();
    const before = listTree(folder);
    write(['a.cs', 'alias.cs'].map((path) => [path, 'old', 'new']));
    expect(listTree(folder)).toEqual({ ...before, 'game/a.cs': 'new' });
  });
});

describe('the journal of a stopped run', () => {
  const NAME = `.retorque-fix-${process.pid}-0123abcd`;
  const COPY = '.retorque-fix-0123abcd-0.old';
  const entry = { path: 'main.cs', before: sha256('old'), after: sha256('new') };
  const journal = (one = entry, folders = []) => JSON.stringify({ files: [one], folders });

  // biome-ignore format: one case to a line
  test.each([
    ['json', 'old', 'old', [/it was undone first/]],
    ['done', 'old', 'new', [/its temporary files were removed/]],
    ['json', 'ol', 'new', [/it was undone first/, /main\.cs .* not undone/]],
  ])('that ends in .%s, with the copy %j, leaves %j', (ending, copy, text, messages) => {
    const root = scratchFolder({ 'main.cs': 'new', [COPY]: copy, [`${NAME}.${ending}`]: journal() });
    expect(settleFixes([root], undefined, true).map(({ message }) => message)).toEqual(messages.map((one) => expect.stringMatching(one)));
    expect(listTree(root)).toEqual({ 'main.cs': text });
  });

  test('keeps a new file that has been edited since, and its folder', () => {
    const created = journal({ ...entry, path: 'gl/a.glsl', before: null }, ['gl']);
    const root = scratchFolder({ 'main.cs': '', 'gl/a.glsl': 'mine', [`${NAME}.json`]: created });
    expect(settleFixes([root], undefined, true)).toMatchObject([{ severity: 'info' }, { severity: 'warning' }]);
    expect(listTree(root)).toEqual({ 'main.cs': '', gl: '(folder)', 'gl/a.glsl': 'mine' });
  });

  test('is undone though another run is done', () => {
    const other = { [`.retorque-fix-${process.pid}-ffffffff.done`]: '{"files":[],"folders":[]}' };
    const root = scratchFolder({ 'main.cs': 'new', [COPY]: 'old', [`${NAME}.json`]: journal(), ...other });
    settleFixes([root], undefined, true);
    expect(listTree(root)).toEqual({ 'main.cs': 'old' });
  });

  test('is settled when it is old, though its process id is in use again', () => {
    const name = `.retorque-fix-${process.ppid}-0123abcd.json`;
    const root = scratchFolder({ 'main.cs': '', [name]: '' });
    utimesSync(join(root, name), 1, 1);
    settleFixes([root], undefined, true);
    expect(existsSync(join(root, name))).toBe(false);
  });

  test.each([
    ['has no digest after', () => journal({ ...entry, after: null })],
    ['has no digest before', () => journal({ ...entry, before: 1 })],
    ['has no folders', () => '{"files":[]}'],
    ['is too long', () => journal().padEnd(MAX_JOURNAL_BYTES + 1)],
  ])('is refused if it %s', (_, text) => {
    const root = scratchFolder({ 'main.cs': 'new', [`${NAME}.json`]: text() });
    expect(() => settleFixes([root], undefined, true)).toThrow('is no journal');
  });

  test('is known by its whole name', () => {
    const names = [`${NAME}.done`, `${NAME}.json.bak`, `x${NAME}.json`, '.retorque-fix-0-0123abcd.json', COPY];
    const root = scratchFolder(Object.fromEntries(names.map((name) => [name, ''])));
    expect(findJournals(root)).toEqual([{ pid: process.pid, id: '0123abcd', isDone: true }]);
  });
});
