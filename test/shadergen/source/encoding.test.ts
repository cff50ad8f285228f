import { expect, test } from 'vitest';
import { decodeText, encodeText } from '../../../shadergen/source/encoding.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';

const text = 'a = "café €";\r\n';
const utf16 = (value) => Buffer.from(value, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16LE without one', utf16(text)],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
  ['Windows-1252', Buffer.from('a = "caf\xe9 \x80";\r\n', 'latin1')],
  ['a final Ctrl-Z', Buffer.from(`${text}\x1a`)],
  ['zeros as padding', Buffer.from(`${text}\0\0\0`)],
])('%s is read as the same text and written back as the same bytes', (_, bytes) => {
  const decoded = decodeText(bytes);
  expect(decoded.text).toBe(text);
  expect(Buffer.from(encodeText(decoded.text, decoded.format))).toEqual(bytes);
});

test('LF, CRLF and CR each end one line', () => {
  const file = new SourceFile('a', 'one\ntwo\r\nthree\rfour');
  expect(file.positionAt(file.text.indexOf('our'))).toEqual({ line: 4, column: 2 });
  expect([1, 2, 3, 4].map((line) => file.lineText(line))).toEqual(['one', 'two', 'three', 'four']);
});
