import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { isMachineFault } from '../../../assets/files/machine-fault.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { DiskFileSystem } from '../../../assets/node/disk-file-system.ts';
import { followLinks } from '../../../assets/node/follow-links.ts';
import { retryWhileHeld } from '../../../assets/node/retry.ts';
import { openZipOnDisk } from '../../../assets/node/zip-on-disk.ts';
import { failing, systemError, withDiskFaults } from '../../support/disk-faults.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { zipOf } from '../zip/zips.ts';

afterEach(() => vi.restoreAllMocks());

const throwing = (code) =>
  vi.fn(() => {
    throw systemError(code);
  });

test.each(
  'EIO EBUSY EAGAIN EMFILE ENFILE ENOMEM ESTALE ETIMEDOUT ENOTCONN ENETDOWN EHOSTDOWN ENODEV UNKNOWN'.split(' '),
)('%s tells of the machine, if the system gave it', (code) => {
  expect([systemError(code), Object.assign(new Error(), { code })].map(isMachineFault)).toEqual([true, false]);
});

test.each(['a.cs', 'p.zip'])('a fault of the machine in %s stops the run, and one of the file does not', (path) => {
  const readWith = (code) => {
    const files = new GameFiles(Object.assign(new MemoryFileSystem({ [path]: 'x' }), { read: throwing(code) }));
    for (const wanted of ['a.cs', 'p/a.cs']) files.source(wanted);
    return files.diagnostics;
  };
  expect(() => readWith('EIO')).toThrow('EIO');
  expect(readWith('EACCES')).toMatchObject([{ rule: 'file-unreadable', file: path }]);
});

test.each([
  ['EBUSY', 3],
  ['EPERM', 3],
  ['EACCES', 3],
  ['ENOENT', 0],
])('a write that fails with %s is tried for %i seconds, and again after each pause', (code, seconds) => {
  const pauses = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out').mock.calls;
  const write = throwing(code);
  expect(() => retryWhileHeld(write)).toThrow(code);
  expect(pauses.reduce((sum, call) => sum + call[3], 0) / 1000).toBeCloseTo(seconds, 0);
  expect(write).toHaveBeenCalledTimes(pauses.length + 1);
});

test.each([
  ['a file', 'readFileSync', 'a.cs', (root) => new DiskFileSystem(root).read('a.cs')],
  ['a zip', 'openSync', 'p.zip', (root) => openZipOnDisk(join(root, 'p.zip')).read('a.cs')],
])('%s is waited for while it is busy, but not for want of permission', async (_, call, name, read) => {
  const root = scratchFolder({ 'a.cs': 'text', 'p.zip': zipOf({ 'a.cs': 'text' }) });
  const after = (code) => withDiskFaults([call], failing(name, code, 1), () => Buffer.from(read(root)).toString());
  expect(await after('EBUSY')).toBe('text');
  await expect(after('EACCES')).rejects.toThrow('planted');
});

test('a zip on disk is closed after each read', async () => {
  const path = join(scratchFolder({ 'p.zip': zipOf({ a: 'text' }) }), 'p.zip');
  let open = 0;
  const count = (target) => (open += target === path ? 1 : -1);
  const bytes = await withDiskFaults(['openSync', 'closeSync'], count, () => openZipOnDisk(path).read('a'));
  expect([bytes.length, open]).toEqual([4, 0]);
});

test.each(['EISDIR', 'EINVAL', 'UNKNOWN'])('a real path is found also where the system answers %s', (code) => {
  const folder = scratchFolder();
  const native = vi.spyOn(fs.realpathSync, 'native').mockImplementation(throwing(code));
  expect(followLinks(folder)).toBe(fs.realpathSync(folder));
  native.mockImplementation(throwing('EACCES'));
  expect(() => followLinks(folder)).toThrow('EACCES');
});

test('names that only look odd are read', () => {
  const disk = new DiskFileSystem(scratchFolder({ '..a': 'x', 'b\ufffd': '' }));
  expect([disk.size('..a'), disk.list('').map(({ kind }) => kind)]).toEqual([1, ['file', 'file']]);
  expect(() => disk.list('..')).toThrow('outside the game');
});
