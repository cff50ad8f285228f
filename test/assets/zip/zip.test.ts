import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { ZIP_LIMITS } from '../../../assets/zip/directory.ts';
import { ZipFileSystem } from '../../../assets/zip/zip-file-system.ts';
import { loadGame } from '../../../materials/game/load-game.ts';
import { fuzz } from '../../support/fuzz.ts';
import { material, withRecord, zipOf } from './zips.ts';

const open = (files) => new GameFiles(new MemoryFileSystem(files));
const problems = (files) => files.diagnostics.map(({ severity, rule, file }) => `${severity} ${rule} ${file}`);
const PAIR = zipOf({ 'bad.cs': 'bad '.repeat(50), 'good.cs': 'good' });

describe('mounting', () => {
  test('a zip appears as a folder of its name, which joins a real one in any letter case', () => {
    const files = open({ 'a/Pack.ZIP': zipOf({ 'Sub\\b.cs': 'b', 'c.cs': 'c' }), 'a/pack/sub/d.cs': 'd' });
    expect(files.allPaths()).toEqual(['a/Pack.ZIP', 'a/pack/c.cs', 'a/pack/sub/b.cs', 'a/pack/sub/d.cs']);
    expect(['A/PACK/sub/B.cs', 'a/pack/sub/d.cs'].map((path) => files.source(path).text)).toEqual(['b', 'd']);
    expect(files.diagnostics).toEqual([]);
  });

  test('a zip is read only when its folder is looked into, and only once', () => {
    const base = new MemoryFileSystem({ 'a.zip': PAIR, 'main.cs': '' });
    const read = [];
    const files = new GameFiles({
      list: (path) => base.list(path),
      size: () => 1,
      read: (path) => read.push(path) && base.read(path),
    });
    files.source('main.cs');
    expect(read).toEqual(['main.cs']);
    for (const path of files.allPaths().filter((one) => one.startsWith('a/'))) files.bytes(path);
    expect(read).toEqual(['main.cs', 'a.zip']);
  });

  test.each([
    ['tgea1.7', 'Loose', 'info'],
    ['t3d', 'Zipped', 'warning'],
  ])('in %s, of a loose and a zipped file the %s one counts', (dialect, name, severity) => {
    const files = { 'p/materials.cs': material('Loose'), 'p.zip': zipOf({ 'Materials.cs': material('Zipped') }) };
    const game = loadGame(new MemoryFileSystem(files), { dialect });
    expect(game.materials.map((one) => one.name)).toEqual([name]);
    expect(problems(game)).toEqual([`${severity} zip-overlap p.zip`]);
  });

  test.each([
    ['tgea1.7', 'missing'],
    ['t3d', 'file'],
  ])('in %s, a path from the top of a zip is %s', (dialect, kind) => {
    const files = { 'main.cs': material('A'), 'mods/p.zip': zipOf({ 'art/rock.png': 'x' }) };
    expect(loadGame(new MemoryFileSystem(files), { dialect }).files.findTexture('art/rock', dialect).kind).toBe(kind);
  });

  test('a program in front of the zip and a comment after it are passed over', () => {
    const zip = Buffer.concat([Buffer.from('MZ program'), PAIR, Buffer.from('note')]);
    zip.writeUInt16LE(4, zip.length - 6);
    expect(open({ 'p.zip': zip }).source('p/good.cs').text).toBe('good');
  });

  test('Zip64, as Info-ZIP writes it with -fz', () => {
    const zip = Buffer.from(
      'UEsDBC0AAAAAADYolV3ijOOs//////////8EABQAYS5jcwEAEAAEAAAAAAAAAAQAAAAAAAAAd2lkZVBLAQIeAy0AAAAAADYolV3ijOOsBAAAAP////8EAAwAAAAAAAEAAACkgQAAAABhLmNzAQAIAAQAAAAAAAAAUEsGBiwAAAAAAAAAHgMtAAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAAD4AAAAAAAAAOgAAAAAAAABQSwYHAAAAAHgAAAAAAAAAAQAAAFBLBQYAAAAAAQABAD4AAAD/////AAA=',
      'base64',
    );
    expect(open({ 'p.zip': zip }).source('p/a.cs').text).toBe('wide');
  });
});

describe('a bad entry costs only itself', () => {
  test.each([
    ['encrypted', (record) => record.writeUInt16LE(1, 8)],
    ['compressed with LZMA', (record) => record.writeUInt16LE(14, 10)],
    ['damaged', (record) => record.writeUInt32LE(7, 16)],
    ['damaged', (record) => record.writeUInt32LE(5, 24)],
    ['damaged', (record) => record.writeUInt32LE(5000, 24)],
    ['cut short', (record) => record.writeUInt32LE(1e9, 42)],
  ])('one that is %s', (cause, edit) => {
    const files = open({ 'p.zip': withRecord(PAIR, 'bad.cs', edit) });
    expect([files.source('p/bad.cs'), files.source('p/good.cs').text]).toEqual([undefined, 'good']);
    expect(problems(files)).toEqual(['error file-unreadable p/bad.cs']);
    expect(files.diagnostics[0].message).toContain(`in p.zip, it is ${cause}`);
  });

  test.each(['../up.cs', 'a/../../up.cs', '..\\up.cs', 'C:/up.cs', `${'x'.repeat(1025)}.cs`])(
    'a bad name (%#)',
    (name) => {
      const files = open({ 'p.zip': zipOf({ [name]: 'x', 'good.cs': 'good' }) });
      expect(files.allPaths()).toEqual(['p.zip', 'p/good.cs']);
      expect(files.diagnostics).toMatchObject([{ severity: 'error', rule: 'file-refused' }]);
    },
  );

  test('one that claims to be too large is not expanded', () => {
    const files = open({ 'p.zip': withRecord(PAIR, 'bad.cs', (record) => record.writeUInt32LE(2 ** 31, 24)) });
    expect([files.bytes('p/bad.cs'), problems(files)]).toEqual([undefined, ['error file-limit p/bad.cs']]);
  });
});

describe('a bad zip costs only itself', () => {
  const names = ['a.1', 'a.2', 'a.3', 'a.4', 'a.5'];
  const claimMost = (zip, name) => withRecord(zip, name, (record) => record.writeUInt32LE(2 ** 32 - 2, 24));
  test.each([
    ['file-unreadable', PAIR.subarray(0, -30)],
    ['file-limit', names.reduce(claimMost, zipOf(Object.fromEntries(names.map((name) => [name, '']))))],
  ])('%s', (rule, zip) => {
    const files = open({ 'a.zip': zip, 'b.zip': PAIR });
    expect(files.allPaths()).toEqual(['a.zip', 'b.zip', 'b/bad.cs', 'b/good.cs']);
    expect(problems(files)).toEqual([`error ${rule} a.zip`]);
  });

  test('entries are counted over all the zips of a game', () => {
    const source = { size: PAIR.length, read: (at, length) => PAIR.subarray(at, at + length) };
    const usage = { entries: ZIP_LIMITS.entries - 3, expandedBytes: 0 };
    expect(new ZipFileSystem('a.zip', source, usage).list('')).toHaveLength(2);
    expect(() => new ZipFileSystem('b.zip', source, usage)).toThrow('more than the limit of 250000 entries');
  });
});

test('fuzz: a damaged zip gives true contents or a deliberate error', async () => {
  const edits = fc.array(fc.tuple(fc.nat(PAIR.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.property(fc.noBias(edits), (changes) => {
    const zip = PAIR.slice();
    for (const [at, byte] of changes) zip[at] = byte;
    const files = open({ 'p.zip': zip });
    for (const path of files.allPaths().slice(1)) {
      expect(path).toMatch(/^p\/(?!\.\.\/)/);
      expect([undefined, 'good', 'bad '.repeat(50)]).toContain(files.source(path)?.text);
    }
    for (const { message } of files.diagnostics) expect(message).toMatch(/: (in p\.zip, )?its? |limit|is not read/);
  });
  await fuzz(1000, property);
});
