// Fields of a zip's records, after PKWARE's APPNOTE.
import { crc32 } from 'node:zlib';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { ZIP_LIMITS } from '../../../assets/zip/directory.ts';
import { ZipFileSystem } from '../../../assets/zip/zip-file-system.ts';
import { bytes, le } from '../image/files.ts';
import { withRecord, zipOf } from './zips.ts';

const open = (zip, usage?) =>
  new ZipFileSystem('p.zip', { size: zip.length, read: (at, length) => zip.subarray(at, at + length) }, usage);
const listing = (zip) =>
  open(zip)
    .list('')
    .map(({ kind, name }) => `${kind} ${name}`);
const entry = (name, options) => zipOf({ [name]: [strToU8('text'), options] });
const text = (zip, name) => Buffer.from(open(zip).read(name)).toString();

test.each([
  ['stored', entry('a', { level: 0 })],
  ['with a comment and extra fields', entry('a', { comment: 'note', extra: { 9: bytes('xyz') } })],
  ['under the longest comment', bytes(entry('a', {}).subarray(0, -2), [255, 255], Buffer.alloc(0xffff))],
  ['flagged as UTF-8', withRecord(entry('a', {}), 'a', (record) => record.writeUInt16LE(0x800, 8))],
])('an entry is read when %s', (_, zip) => {
  expect(text(zip, 'a')).toBe('text');
});

test.each([
  ['a link of Unix', entry('a', { os: 3, attrs: 0o120777 << 16 }), 'refused a'],
  ['a file of Unix', entry('a', { os: 3, attrs: 0o100644 << 16 }), 'file a'],
  ["a link's bits from DOS", entry('a', { os: 0, attrs: 0o120777 << 16 }), 'file a'],
  ['a Unicode name', entry('a', { extra: { 9: bytes('x'), 28789: bytes([1], le(4, crc32('a')), 'b') } }), 'file b'],
  ['a stale Unicode name', entry('a', { extra: { 28789: bytes([1], le(4, crc32('x')), 'b') } }), 'file a'],
  ['a leading slash and dots', entry('/./a', {}), 'file a'],
  ['the longest name', entry('a'.repeat(1024), {}), `file ${'a'.repeat(1024)}`],
  ['an entry for its folder', zipOf({ 'a/': '', 'a/b': 'x' }), 'folder a'],
])('a zip with %s', (_, zip, expected) => {
  expect(listing(zip)).toEqual([expected]);
});

test('of two entries with one name the later counts', () => {
  const zip = zipOf({ a: 'first', './a': 'second' });
  expect([listing(zip), text(zip, 'a')]).toEqual([['file a'], 'second']);
});

test('a part of a split zip is refused as such', () => {
  const zip = bytes(entry('a', {}));
  zip.writeUInt16LE(1, zip.length - 22 + 4);
  expect(() => open(zip)).toThrow('was split');
});

test.each([
  ['entries', 1],
  ['expandedBytes', 4],
])('the limit on %s may be reached, and a zip past it uses nothing', (limit, amount) => {
  const usage = { entries: 0, expandedBytes: 0, [limit]: ZIP_LIMITS[limit] - amount };
  open(entry('a', {}), usage);
  expect(() => open(entry('a', {}), usage)).toThrow('limit');
  expect(usage[limit]).toBe(ZIP_LIMITS[limit]);
});

test('a zip in a zip and a hidden zip stay shut, and the last zip is searched first', () => {
  const disk = {
    '.old.zip': entry('x', {}),
    'a.zip': zipOf({ 'in.zip': entry('y', {}), t: 'a' }),
    'b.zip': zipOf({ t: 'b' }),
  };
  const files = new GameFiles(new MemoryFileSystem(disk), { zips: 'preferred' });
  expect(['.old/x', 'a/in/y', 't'].map((path) => files.find(path).path)).toEqual([undefined, undefined, 'b/t']);
});
