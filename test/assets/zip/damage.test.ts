// Offsets and method numbers are those of PKWARE's APPNOTE.
import { deflateSync, Inflate } from 'fflate';
import { expect, test } from 'vitest';
import { inflateExactly } from '../../../assets/inflate.ts';
import { Fields } from '../../../assets/zip/directory.ts';
import { ZipFileSystem, ZippedGame } from '../../../assets/zip/zip-file-system.ts';
import { withRecord, zipOf } from './zips.ts';

const open = (zip) =>
  new ZipFileSystem('p.zip', { size: zip.length, read: (at, length) => zip.subarray(at, at + length) });
const ZIP = zipOf({ 'a.cs': 'text' }, { level: 0 });
const record = (edit) => withRecord(ZIP, 'a.cs', edit);
function edited(edit) {
  const copy = Buffer.from(ZIP);
  edit(copy, copy.subarray(-22));
  return copy;
}

test.each([
  [6, 'Implode'],
  [9, 'Deflate64'],
  [12, 'bzip2'],
  [93, 'Zstandard'],
  [95, 'XZ'],
  [98, 'PPMd'],
  [1, 'method 1'],
])('method %i is named as %s', (method, name) => {
  expect(() => open(record((fields) => fields.writeUInt16LE(method, 10))).read('a.cs')).toThrow(`with ${name},`);
});

test.each([
  ["a record's signature", record((fields) => fields.writeUInt8(9, 3)), 'table of contents is damaged'],
  ['a comment past the table', record((fields) => fields.writeUInt16LE(1, 32)), 'table of contents is damaged'],
  ['a local signature', edited((zip) => zip.writeUInt8(9, 3)), 'it is damaged'],
  ["a stored entry's size", record((fields) => fields.writeUInt32LE(5, 24)), 'it is damaged'],
  ['data far longer than its contents', record((fields) => fields.writeUInt32LE(5000, 20)), 'it is damaged'],
  ['a table of 64 MiB', edited((_, end) => end.writeUInt32LE(2 ** 26, 12)), 'cut short'],
  ['a table past 64 MiB', edited((_, end) => end.writeUInt32LE(2 ** 26 + 1, 12)), 'limit of 64 MiB'],
  ['no end record', Buffer.alloc(100), 'it is no zip'],
])('a zip is refused for %s', (_, zip, message) => {
  expect(() => open(zip).read('a.cs')).toThrow(message);
});

test('a zip may be only its end record', () => {
  expect(open(zipOf({})).list('')).toEqual([]);
});

test('a number of 64 bits has its low half first', () => {
  expect(new Fields(Uint8Array.of(9, 3, 0, 0, 0, 2, 0, 0, 0)).u64(1)).toBe(2 * 2 ** 32 + 3);
});

test.each([
  ['.', 'refused'],
  ['c:a', 'refused'],
  ['a:b/../c', 'refused'],
  ['ab:c', 'file'],
  ['..a', 'file'],
  ['a/c:d', 'folder'],
])('the name %s is listed as: %s', (name, kind) => {
  expect(open(zipOf({ [name]: 'x' })).list('')).toMatchObject([{ kind }]);
});

test.each([
  ['', ['folder g', 'refused ..\\up']],
  ['g', ['folder sub', 'refused ..\\up']],
])('a game at "%s" in a zip lists what was refused once, at its root', (root, expected) => {
  const game = new ZippedGame(open(zipOf({ 'g/sub/a': 'text', '../up': 'x' })), root);
  const listing = (folder) => game.list(folder).map(({ kind, name }) => `${kind} ${name}`);
  expect([listing(''), listing(root ? 'sub' : 'g/sub')]).toEqual([expected, ['file a']]);
});

test('data is inflated up to the length asked for, at the best ratio of Deflate too', () => {
  const length = 2 ** 20;
  const data = deflateSync(new Uint8Array(length), { level: 9 });
  const lengths = [length - 1, length, length + 1].map((wanted) => inflateExactly(new Inflate(), data, wanted)?.length);
  expect(lengths).toEqual([length - 1, length, undefined]);
});

test.each([-1, 0, 1])('a stream that ends %i bytes after a step of the inflater is read whole', (more) => {
  // A stored block has a header of 5 bytes.
  const bytes = Uint8Array.from({ length: 2 ** 15 - 5 + more }, (_, i) => i % 251);
  expect(Buffer.from(inflateExactly(new Inflate(), deflateSync(bytes, { level: 0 }), bytes.length)).equals(bytes)).toBe(
    true,
  );
});
