import fc from 'fast-check';
import picocolors from 'picocolors';
import { describe, expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { encodePatch, formatPatch } from '../../../cli/report/patch.ts';
import { readConfig } from '../../../materials/config/config.ts';
import { loadGame } from '../../../materials/game/load-game.ts';
import { openGameFiles } from '../../../materials/game/open-game.ts';
import { lint } from '../../../materials/lint/lint.ts';
import { preprocess } from '../../../shadergen/preprocess/preprocess.ts';
import { CODE_PAGES, encodingNamed } from '../../../shadergen/source/code-page.ts';
import { codePageOf, decodeText, editCodePage } from '../../../shadergen/source/encoding.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { zipOf } from '../../assets/zip/zips.ts';
import { fuzz } from '../../support/fuzz.ts';

/** Each text with its bytes, as Python's codecs give them. */
const LANGUAGES = [
  {
    page: 'windows-1251',
    comment: ['Материалы уровня', 'cce0f2e5f0e8e0ebfb20f3f0eee2edff'],
    name: ['камень', 'eae0ece5edfc'],
  },
  { page: 'shift_jis', comment: ['地面の材質表', '926e96ca82cc8dde8ebf955c'], name: ['表面', '955c96ca'] },
  { page: 'gbk', comment: ['关卡的地面材质', 'b9d8bfa8b5c4b5d8c3e6b2c4d6ca'], name: ['石头', 'caafcdb7'] },
  { page: 'big5', comment: ['設定地面材質的功', 'b35da977a661adb1a7f7bde8aabaa55c'], name: ['許可', 'b35ca569'] },
  {
    page: 'euc-kr',
    comment: ['바닥 재질을 정한다', 'b9d9b4da20c0e7c1fac0bb20c1a4c7d1b4d9'],
    name: ['바위', 'b9d9c0a7'],
  },
  {
    page: 'windows-1253',
    comment: [
      'Τα υλικά για το επίπεδο και για τους τοίχους του',
      'd4e120f5ebe9eadc20e3e9e120f4ef20e5f0dff0e5e4ef20eae1e920e3e9e120f4eff5f220f4efdff7eff5f220f4eff5',
    ],
    name: ['πέτρα', 'f0ddf4f1e1'],
  },
  {
    page: 'windows-1250',
    comment: [
      'Materiały dla poziomu, które są używane przez ściany i podłogę, jeśli nie ma żadnych innych',
      '4d617465726961b37920646c6120706f7a696f6d752c206b74f372652073b92075bf7977616e652070727a657a209c6369616e79206920706f64b36f67ea2c206a659c6c69206e6965206d6120bf61646e79636820696e6e796368',
    ],
    name: ['głaz', '67b3617a'],
  },
  {
    page: 'windows-1252',
    comment: [
      'Matériaux du niveau, déjà prêts à être utilisés pour la façade d’été',
      '4d6174e97269617578206475206e69766561752c2064e96ae0207072ea747320e020ea747265207574696c6973e97320706f7572206c61206661e7616465206492e974e9',
    ],
    name: ['grès', '6772e873'],
  },
];

/** ASCII with hexadecimal bytes in its gaps. */
const bytes = (ascii, ...hex) =>
  Buffer.concat(ascii.flatMap((text, at) => [Buffer.from(text), Buffer.from(hex[at] ?? '', 'hex')]));
const load = (files, options = {}) => loadGame(new MemoryFileSystem(files), options);
const textureOf = (game) => game.materials[0].fields.baseTex[0].value;
const naming = (hex) => bytes`new Material(A) { baseTex[0] = "${hex}"; };`;

describe.each(LANGUAGES)('$page', ({ page, comment, name }) => {
  test('is told from the name of a file', () => {
    const game = load({ 'm.cs': naming(name[1]), [`${name[0]}.png`]: '' });
    expect(textureOf(game)).toMatchObject({ kind: 'file', path: `${name[0]}.png` });
    expect(game.files.encoding).toEqual({ name: page, reason: `m.cs then names ${name[0]}.png` });
  });

  test('is told from a comment, beside a Western file', () => {
    const game = load({ 'a.cs': bytes`// ${'a9'} 2007`, 'm.cs': bytes`// ${comment[1]}\nnew Material(A);` });
    expect([game.files.encoding.name, game.files.source('m.cs').lineText(1)]).toEqual([page, `// ${comment[0]}`]);
  });

  test('is taken as given', () => {
    expect(textureOf(load({ 'm.cs': naming(name[1]) }, { encoding: page })).wanted).toBe(name[0]);
  });

  test('is read in a config that names it', () => {
    const config = bytes`{ "lint": { "exclude": ["${name[1]}"] }, "encoding": "${Buffer.from(page).toString('hex')}" }`;
    expect(readConfig(new MemoryFileSystem({ 'retorque.config.json': config })).lint.exclude).toEqual([name[0]]);
  });
});

test.each([
  ['don%st', '92'],
  ['%sndern', 'c4'],
  ['Gr%se', 'f6df'],
  ['%s 2007', 'a9'],
  ['90%s', 'b0'],
  ['%ss vezes', 'c0'],
  ['a%so', 'e7e3'],
  ['%s', 'b7b7b7b7b7b7b7'],
])('"%s" with the bytes %s stays Western', (text, hex) => {
  expect(codePageOf(decodeText(bytes(`// ${text}\n`.split('%s'), hex)).format)).toBe('windows-1252');
});

test('a game of Unicode files has no code page', () => {
  expect(load({ 'm.cs': '// камень\nnew Material(A);' }).files.encoding).toBeUndefined();
});

test('UTF-8 with a stray byte stays UTF-8, with a warning at the byte', () => {
  const game = load({ 'm.cs': bytes`new Material(A) { mapTo = "grès"; };\n// ${'a9'} 2007` });
  expect(game.materials[0].fields.mapTo.value).toBe('grès');
  expect(game.diagnostics).toMatchObject([{ rule: 'code-page', severity: 'warning', line: 2, column: 4 }]);
});

test('a code page that only the config needs is reported', () => {
  const files = { 'retorque.config.json': bytes`{ "constants": ["${'955c'}"] }`, 'm.cs': 'new Material(A);' };
  expect(openGameFiles(new MemoryFileSystem(files)).game.diagnostics).toMatchObject([{ rule: 'code-page' }]);
});

test('labels', () => {
  const labels = ['CP1251', '932', 'SJIS', 'gb2312', 'latin1', 'utf8', 'koi8-r', 'x'];
  expect(labels.map(encodingNamed)).toEqual([
    'windows-1251',
    'shift_jis',
    'shift_jis',
    'gbk',
    'windows-1252',
    'utf-8',
    undefined,
    undefined,
  ]);
  expect(() => load({}, { encoding: 'x' })).toThrow('there is no encoding "x"');
  expect(() => readConfig(new MemoryFileSystem({ 'retorque.config.json': '{ "encoding": "x" }' }))).toThrow(
    'cannot be used',
  );
});

describe('a letter whose second byte is a backslash', () => {
  // 表 and 能 in Shift-JIS.
  const shader = bytes`// ${'955c'}\nkept`;

  test('does not escape a quote', () => {
    const game = load({ 'm.cs': bytes`$a = "${'955c'}";\nnew Material(A) { label = "${'945c'}"; };` });
    expect(game.materials[0].dynamicFields.get('label').value).toBe('能');
  });

  test('does not escape a quote in the config', () => {
    const files = new MemoryFileSystem({ 'retorque.config.json': bytes`{ "constants": ["${'955c'}"] }` });
    expect(readConfig(files).constants).toEqual(['表']);
  });

  test('does not continue a comment', () => {
    expect(preprocess(SourceFile.fromBytes('p.hlsl', shader))).toMatchObject({
      tokens: [{ text: 'kept' }, {}],
      diagnostics: [],
    });
  });

  test('is warned of in another code page', () => {
    const { diagnostics } = preprocess(SourceFile.fromBytes('p.hlsl', shader, 'windows-1252'));
    expect(diagnostics).toMatchObject([{ severity: 'warning', line: 1, column: 5 }]);
  });
});

test('bytes that do not fit the code page are warned of', () => {
  const game = load({ 'm.cs': bytes`new Material(A);\n// ${'955c96ca'} ${'95'} ` }, { encoding: 'sjis' });
  expect(game.diagnostics).toMatchObject([{ rule: 'code-page', severity: 'warning', line: 2, column: 7 }]);
});

test.each([
  ['windows-1251', 'камень', 'eae0ece5edfc', 'eae0ece5edfc'],
  ['the DOS code page 866', 'камень', 'eae0ece5edfc', 'aaa0aca5adec'],
  ['the DOS code page 850', 'grès', '6772e873', '67728a73'],
  ['shift_jis', '表面', '955c96ca', '955c96ca'],
])('a name in a zip is read in %s', (_, name, inScript, inZip) => {
  const standIn = '#'.repeat(inZip.length / 2);
  const zip = Buffer.from(zipOf({ 'm.cs': naming(inScript), [`${standIn}.png`]: 'image' }, { level: 0 }));
  zip.write(inZip, zip.lastIndexOf(`${standIn}.png`), 'hex');
  const game = load({ 'p.zip': zip });
  expect(textureOf(game).path).toBe(`p/${name}.png`);
  expect(game.files.source(`p/${name}.png`).text).toBe('image');
});

test('a fix and its patch keep every other byte', async () => {
  // ≒ under the second of its two codes, a byte that is no letter, and ａ for Ａ.
  const script = (letter) =>
    bytes`// ${'8790'} ${'955c96ca'} ${'95'} \r\nnew Material(A) { baseTex[0] = "${letter}${'955c'}"; };\r\n\x1a`;
  const { changes } = await lint(new MemoryFileSystem({ 'm.cs': script('8281'), 'Ａ表.png': '' }), { fix: 'safe' });
  expect(changes.map(({ after }) => Buffer.from(after))).toEqual([script('8260')]);
  const colors = picocolors.createColors(false);
  expect(formatPatch(changes, colors)).toContain('+new Material(A) { baseTex[0] = "Ａ表"');
  expect(
    Buffer.from(encodePatch(changes, colors)).includes(
      bytes`\n+new Material(A) { baseTex[0] = "${'8260955c'}"; };\r\n`,
    ),
  ).toBe(true);
});

test('fuzz: any bytes are read in any code page, and an edit touches only its place', async () => {
  const page = fc.constantFrom(undefined, ...CODE_PAGES);
  const property = fc.property(fc.uint8Array({ min: 27, maxLength: 40 }), page, (random, given) => {
    const file = (word) => Buffer.concat([Buffer.of(0x80), random, Buffer.from(` ${word} `), random]);
    const { text, format } = decodeText(file('old name'), given);
    const start = text.indexOf('old name');
    const edited = editCodePage(file('old name'), codePageOf(format), [{ start, end: start + 3, text: 'newer' }]);
    expect(Buffer.from(edited)).toEqual(file('newer name'));
  });
  await fuzz(300, property);
});
