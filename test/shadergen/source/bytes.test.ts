import { expect, test } from 'vitest';
import { CODE_PAGES, decodeCodePage, encodingNamed, splitCodes } from '../../../shadergen/source/code-page.ts';
import { decodeText, encodeText } from '../../../shadergen/source/encoding.ts';

const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');

test.each([
  ['0061 0062', 'ab', { encoding: 'utf-16be', byteOrderMark: false }],
  ['fffe 4230', 'あ', { encoding: 'utf-16le', byteOrderMark: true }],
  ['feff 3042', 'あ', { encoding: 'utf-16be', byteOrderMark: true }],
  ['fffe 6100 1a', 'a', { trailer: '\x1a' }],
  ['6162 6300', 'abc', { encoding: 'utf-8', trailer: '\0' }],
  ['efbbbf 61ff', 'a\ufffd', { encoding: 'utf-8', byteOrderMark: true }],
  ['610a 1a0d0a', 'a\n', { trailer: '\x1a\r\n' }],
  ['611a 62', 'a\x1ab', { trailer: '' }],
  ['0000 0000', '\0\0\0\0', { trailer: '' }],
  ['809f a0ff 41', '€Ÿ\xa0ÿA', { encoding: 'windows-1252' }],
])('the bytes %s are %j', (digits, text, format) => {
  expect(decodeText(hex(digits), 'windows-1252')).toMatchObject({ text, format });
});

// The ranges of first and second bytes in the Encoding Standard.
test.each([
  ['shift_jis', '8140 9f7e a0 df e080 fcfc fd 41'],
  ['shift_jis', '80 41 81 3f 81 7f 81'],
  ['gbk', '8140 a1a1 fefe ff 41'],
  ['windows-1251', '81 40'],
])('%s parts bytes as %s', (page, codes) => {
  expect([...splitCodes(hex(codes), page)].map((code) => code.toString(16)).join(' ')).toBe(codes);
});

test.each(CODE_PAGES)('%s is known by its name, and writes back what it reads', (codePage) => {
  const bytes = hex(codePage === 'shift_jis' ? '41 889f' : '41 c4e1');
  const format = { encoding: 'windows-1252', codePage, byteOrderMark: false, trailer: '' };
  expect([encodingNamed(codePage), decodeCodePage(bytes, codePage)]).toEqual([
    codePage,
    new TextDecoder(codePage).decode(bytes),
  ]);
  expect(Buffer.from(encodeText(decodeCodePage(bytes, codePage), format))).toEqual(bytes);
});

test("Windows' numbers name the code pages", () => {
  const labels = ['cp932', 'MS936', '949', 'windows-950', ' 1250 ', 'gb18030', 'utf8', 'utf-16', '437'];
  const names = ['shift_jis', 'gbk', 'euc-kr', 'big5', 'windows-1250', 'gbk', 'utf-8', undefined, undefined];
  expect(labels.map(encodingNamed)).toEqual(names);
});
