import { chmodSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CannotRunError } from '../../../materials/cannot-run.ts';
import { settleFixes } from '../../../materials/node/lint/settle-fixes.ts';
import { writeChanges } from '../../../materials/node/lint/write-changes.ts';
import { portToFolder } from '../../../materials/node/port-to-folder.ts';
import { sha256 } from '../../../shadergen/node/cache-store.ts';
import { failing, stoppedAfter, systemError, withDiskFaults } from '../../support/disk-faults.ts';
import { damagedJson, fuzz } from '../../support/fuzz.ts';
import { listTree, scratchFolder, writeTree } from '../../support/scratch.ts';

const OLD = { 'game/main.cs': '// old main', 'game/shaders/a.h': 'old a', 'engine/b.cpp': 'old b' };
const NEW = {
  'game/main.cs': '// new main',
  'game/shaders/a.h': 'new a',
  'game/shaders/gl/deep/a.glsl': 'new twin',
  'engine/b.cpp': 'new b',
};
const [oldTree, newTree] = [OLD, NEW].map((files) => listTree(scratchFolder(files)));

function setUp() {
  const folder = scratchFolder(OLD);
  const changes = Object.entries(NEW).map(([path, text]) => ({
    path,
    root: join(folder, path.split('/')[0]),
    fullPath: join(folder, path),
    before: OLD[path] && Buffer.from(OLD[path]),
    after: Buffer.from(text),
  }));
  const settle = (mayWrite = true) => settleFixes([join(folder, 'game')], join(folder, 'engine'), mayWrite);
  return { folder, write: () => writeChanges(changes), settle };
}

/** Stopped when only the engine's file is still to be moved in. */
async function halfFixed() {
  const run = setUp();
  let isKilled = false;
  const kill = (_, to) => {
    isKilled ||= String(to).endsWith('b.cpp');
    if (isKilled) throw new Error('killed');
  };
  await expect(withDiskFaults(['renameSync', 'unlinkSync'], kill, run.write)).rejects.toThrow('nor all be undone');
  expect(listTree(run.folder)).toMatchObject({ 'game/shaders/a.h': 'new a', 'engine/b.cpp': 'old b' });
  return run;
}

test('killed at any step, all files of a game and its engine change or none, and nothing else stays', async () => {
  const outcomes = new Set();
  for (let allowed = 0, finished = false; !finished; allowed++) {
    const { folder, write, settle } = setUp();
    finished = await stoppedAfter(allowed, write);
    // The recovery is killed as well, again and again, a step later each time.
    for (let steps = 1; !(await stoppedAfter(steps, settle)); ) steps++;
    const tree = listTree(folder);
    outcomes.add(tree['game/main.cs']);
    expect(tree).toEqual(tree['game/main.cs'] === OLD['game/main.cs'] ? oldTree : newTree);
  }
  expect([...outcomes]).toEqual(['// old main', '// new main']);
});

test('a file that is held for a moment is waited for', async () => {
  const { folder, write } = setUp();
  await withDiskFaults(['renameSync'], failing('a.h', 'EPERM', 5), write);
  expect(listTree(folder)).toEqual(newTree);
});

test('when a file stays held, the others are put back with their modes', async () => {
  const { folder, write } = setUp();
  chmodSync(join(folder, 'game/main.cs'), 0o750);
  const { mode } = statSync(join(folder, 'game/main.cs'));
  await expect(withDiskFaults(['renameSync'], failing('b.cpp', 'EPERM'), write)).rejects.toThrow(
    /nothing was changed.*EPERM.*b\.cpp/,
  );
  expect([listTree(folder), statSync(join(folder, 'game/main.cs')).mode]).toEqual([oldTree, mode]);
});

test('a full disk changes nothing', async () => {
  const { folder, write } = setUp();
  const fill = (_, contents) => {
    if (String(contents) === 'new b') throw systemError('ENOSPC');
  };
  await expect(withDiskFaults(['writeFileSync'], fill, write)).rejects.toThrow(/nothing was changed.*ENOSPC/);
  expect(listTree(folder)).toEqual(oldTree);
});

test('an edit made after the kill is kept, and named', async () => {
  const { folder, settle } = await halfFixed();
  writeTree(folder, { 'game/shaders/a.h': 'mine' });
  expect(settle()).toMatchObject([
    { severity: 'info' },
    { severity: 'warning', message: expect.stringContaining('a.h') },
  ]);
  expect(listTree(folder)).toEqual({ ...oldTree, 'game/shaders/a.h': 'mine' });
});

test('commands that do not write to a game warn, and leave it as it is', async () => {
  const { folder, settle } = await halfFixed();
  const before = listTree(folder);
  const warning = expect.objectContaining({ rule: 'fix-interrupted', severity: 'warning' });
  expect(settle(false)).toEqual([warning, warning]);
  expect((await portToFolder(join(folder, 'game'), scratchFolder())).diagnostics).toContainEqual(warning);
  expect(listTree(folder)).toEqual(before);
});

test('a journal that was cut short is removed, and that of a running process is left', () => {
  const { folder, settle } = setUp();
  writeTree(folder, { [`game/.retorque-fix-${process.pid}-0123abcd.json`]: '{"files":[{"pa' });
  settle();
  expect(listTree(folder)).toEqual(oldTree);
  writeTree(folder, { [`game/.retorque-fix-${process.ppid}-0123abcd.json`]: '' });
  expect(settle).toThrow('another run');
});

describe('a journal that came with a game', () => {
  const JOURNAL = `game/.retorque-fix-${process.pid}-0123abcd.json`;
  const COPY = '.retorque-fix-0123abcd-0.old';

  function download() {
    const folder = scratchFolder({
      'game/main.cs': 'kept',
      'outside/a.cs': 'kept',
      [`outside/${COPY}`]: 'forged',
      [`game/${COPY}`]: 'forged',
    });
    symlinkSync(join(folder, 'outside'), join(folder, 'game/link'), 'junction');
    symlinkSync(join(folder, 'outside/a.cs'), join(folder, 'game/link.cs'));
    const before = listTree(join(folder, 'outside'));
    const open = (journal) => {
      writeTree(folder, { [JOURNAL]: JSON.stringify(journal) });
      try {
        return settleFixes([join(folder, 'game')], undefined, true);
      } finally {
        expect(listTree(join(folder, 'outside'))).toEqual(before);
      }
    };
    return { folder, open };
  }
  const naming = (path, before) => ({ files: [{ path, before, after: sha256('kept') }], folders: [] });

  test.each(['../outside/a.cs', 'link/a.cs', 'x/../../outside/a.cs', '<full>', ''])('may not name "%s"', (path) => {
    const { folder, open } = download();
    const named = path.replace('<full>', join(folder, 'outside/a.cs'));
    for (const journal of [naming(named, sha256('forged')), naming(named, null), { files: [], folders: [named] }]) {
      expect(() => open(journal)).toThrow('is no journal of fixes within');
    }
  });

  test('is not followed through a link to a file', () => {
    const { folder, open } = download();
    expect(open(naming('link.cs', sha256('forged')))).toMatchObject([{}, { severity: 'warning' }]);
    expect(readdirSync(join(folder, 'game')).sort()).toEqual(['link', 'link.cs', 'main.cs']);
  });

  test('fuzz: is settled or refused, and changes nothing outside', () => {
    const sample = { ...naming('main.cs', sha256('forged')), folders: ['gl'] };
    const strays = ['link', 'link/a.cs', 'link.cs', '../outside/a.cs', 'main.cs/x', '.', 'a\0', 'x'.repeat(5000)];
    return fuzz(
      60,
      fc.property(damagedJson(sample, strays), (journal) => {
        const { folder, open } = download();
        try {
          open(journal);
        } catch (error) {
          if (!(error instanceof CannotRunError)) throw error;
        }
        rmSync(folder, { recursive: true });
      }),
    );
  });
});
