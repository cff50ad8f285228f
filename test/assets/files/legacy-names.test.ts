// The bytes of each name are those that Python's codecs give.
import { expect, test } from 'vitest';
import { detectCodePage } from '../../../assets/files/detect-code-page.ts';
import { DecodedNames, decodeName, nameFromBytes, withForwardSlashes } from '../../../assets/files/legacy-names.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';

const hex = (digits) => Buffer.from(digits, 'hex');
const stored = (digits) => nameFromBytes(hex(digits));
const STONE = { 1251: 'eae0ece5edfc', 866: 'aaa0aca5adec' };
/** "Материалы уровня" in Windows-1251, and "地面の材質表" in Shift-JIS. */
const [RUSSIAN, JAPANESE] = ['cce0f2e5f0e8e0ebfb20f3f0eee2edff', '926e96ca82cc8dde8ebf955c'];

test.each([
  ['windows-1252', '67728a73', 'grès'],
  ['windows-1252', '6772e873', 'grès'],
  ['windows-1252', '806121', 'Ça!'],
  ['windows-1252', 'c46c', 'Äl'],
  ['windows-1250', '6788617a', 'głaz'],
  ['windows-1250', '67b3617a', 'głaz'],
  ['windows-1251', '8a808c858d9c', 'КАМЕНЬ'],
  ['windows-1251', 'e0e1', 'аб'],
  ['windows-1253', 'f0ddf4f1e1', 'πέτρα'],
  ['windows-1251', '6772c3a873', 'grès'],
])('in a game of %s, the name %s is %s', (page, digits, name) => {
  expect(decodeName(stored(digits), page)).toBe(name);
});

test('a backslash parts folders, but not where it may end a letter', () => {
  expect(decodeName(withForwardSlashes(stored('615c955c625c63')), 'shift_jis')).toBe('a/表b/c');
});

test('a folder that is spelled in several ways is one folder', () => {
  const disk = new MemoryFileSystem({
    [`${stored(STONE[1251])}/a`]: '1',
    [`${stored(STONE[866])}/b`]: '22',
    'камень/c': '333',
  });
  const names = new DecodedNames(disk, () => 'windows-1251');
  expect(names.list('')).toEqual([{ kind: 'folder', name: 'камень' }]);
  expect(names.list('камень').map(({ name }) => `${name} ${names.size(`камень/${name}`)}`)).toEqual([
    'a 1',
    'b 2',
    'c 3',
  ]);
});

test('of names that decode alike, the first is read and gives the kind', () => {
  const disk = new MemoryFileSystem({ камень: '1', [stored(STONE[1251])]: '22', [`${stored(STONE[866])}/b`]: '' });
  const names = new DecodedNames(disk, () => 'windows-1251');
  expect([names.list(''), names.size('камень')]).toEqual([[{ kind: 'file', name: 'камень' }], 1]);
});

const detect = (files) => detectCodePage(Object.keys(files), (path) => files[path]);
const comment = (digits, times = 1) => hex(`2f2f20${digits}0a`.repeat(times));
const quoted = (digits) => hex(`22${digits}220a`);
const NONE = new Uint8Array();

test.each('cs tscript gui mis hlsl glsl fx fxh h json hbs CS'.split(' '))(
  'a .%s file tells the code page',
  (ending) => {
    expect(detect({ [`a.${ending}`]: comment(RUSSIAN) })).toEqual({
      name: 'windows-1251',
      reason: `a.${ending} then has words such as "Материалы"`,
    });
  },
);

test.each(['a.png', 'a.cs.dso', 'docs'])('%s does not tell the code page', (path) => {
  expect(detect({ [path]: comment(RUSSIAN), 'b.cs': comment('a9') })).toEqual({
    name: 'windows-1252',
    reason: 'b.cs is not UTF-8, and nothing points to another code page',
  });
});

test.each([
  ['a name outweighs words', { 'a.cs': comment(JAPANESE, 9), 'b.cs': quoted(STONE[1251]), 'камень.png': NONE }],
  ['the longer text wins', { 'a.cs': comment(JAPANESE), 'b.cs': comment(RUSSIAN, 3), 'c.cs': comment(JAPANESE) }],
  ['files add up', { 'a.cs': comment(RUSSIAN), 'b.cs': comment(JAPANESE, 2), 'c.cs': comment(RUSSIAN) }],
  ["a zip's names are words", { [`${stored(RUSSIAN)}.png`]: NONE }],
  ['more names win', { 'a.cs': Buffer.concat(['6772e873', 'e0', 'e1'].map(quoted)), grès: NONE, а: NONE, б: NONE }],
  ['words settle a tie of names', { 'a.cs': quoted('e0'), 'b.cs': comment(RUSSIAN), à: NONE, а: NONE }],
])('the code page is Cyrillic, as %s', (_, files) => {
  expect(detect(files).name).toBe('windows-1251');
});

test.each([
  ['a folder', `612f${STONE[1251]}2f62`, 'a/камень/b.png', 'камень'],
  ['a file after a backslash', `615c${STONE[1251]}`, 'a/камень.png', 'камень.png'],
  ['another case and extension', `${STONE[1251]}2e6a7067`, 'КАМЕНЬ.png', 'КАМЕНЬ.png'],
])('a string may name %s', (_, digits, path, name) => {
  expect(detect({ 'm.cs': quoted(digits), [path]: NONE }).reason).toBe(`m.cs then names ${name}`);
});
