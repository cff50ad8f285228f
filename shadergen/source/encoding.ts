import { type CodePage, codesOf, decodeCodePage, joinCodes, splitCodes, UNDECODABLE, WESTERN } from './code-page.ts';
import { guessCodePage } from './guess-code-page.ts';

/** The encoding of a file that is not Unicode. A function is called only for such a file. */
export type LegacyEncoding = CodePage | 'utf-8' | (() => CodePage | 'utf-8');

/** How a text file was saved, kept so that an edit can be written back in the same form. */
export interface TextFormat {
  /** `windows-1252` stands for every legacy code page. */
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  /** The legacy code page, if it is not Windows-1252 itself. @internal */
  readonly codePage?: CodePage | undefined;
  /** Some bytes are no text in the encoding, and stand as U+FFFD. @internal */
  readonly hasStrayBytes?: boolean | undefined;
  readonly byteOrderMark: boolean;
  /** The Ctrl-Z with which DOS editors ended a file, or zeros that pad it, and any line end after those. */
  readonly trailer: string;
  /** The zip that the file lies in, where it cannot be edited. @internal */
  readonly zip?: string | undefined;
}

export const PLAIN_UTF8: TextFormat = { encoding: 'utf-8', byteOrderMark: false, trailer: '' };

const BYTE_ORDER_MARK = '\ufeff';
const [LINE_FEED, CARRIAGE_RETURN, CTRL_Z] = [10, 13, 26];
const SNIFFED_BYTES = 512;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const lenientUtf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Source code is mostly ASCII, so UTF-16 without a mark shows as a zero in every other byte. */
function sniffUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let i = 0; i < pairs; i++) {
    if (bytes[2 * i] !== 0 && bytes[2 * i + 1] === 0) little++;
    if (bytes[2 * i] === 0 && bytes[2 * i + 1] !== 0) big++;
  }
  if (little > pairs / 2) return 'utf-16le';
  return big > pairs / 2 ? 'utf-16be' : undefined;
}

function isEndMark(code: number): boolean {
  return code === CTRL_Z || code === 0;
}

/** `copy` ends a file with a Ctrl-Z of one byte, whatever its encoding. */
function decodeUtf16(bytes: Uint8Array, encoding: 'utf-16le' | 'utf-16be'): string {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  if (bytes.length % 2 === 0 || !isEndMark(bytes.at(-1)!)) return decoder.decode(bytes);
  return decoder.decode(bytes.subarray(0, -1)) + String.fromCharCode(bytes.at(-1)!);
}

interface Decoded extends Pick<TextFormat, 'encoding'> {
  readonly text: string;
  readonly codePage?: CodePage;
  readonly hasStrayBytes?: boolean;
}

function decodeDamagedUtf8(bytes: Uint8Array): Decoded {
  return { text: lenientUtf8.decode(bytes), encoding: 'utf-8', hasStrayBytes: true };
}

/** As when an old editor has added a line. Chinese forms UTF-8 by chance now and then, but not Western accents alone. */
function isMostlyUtf8(text: string): boolean {
  const others = text.replace(/[\0-\x7f]+/g, '');
  const sound = others.replaceAll(UNDECODABLE, '');
  return sound.length >= (others.length - sound.length) * (/[^\xa0-\xff]/.test(sound) ? 4 : 1);
}

function decodeUnicode(bytes: Uint8Array, legacy?: LegacyEncoding): Decoded | undefined {
  const utf16 = sniffUtf16(bytes);
  if (utf16) return { text: decodeUtf16(bytes, utf16), encoding: utf16 };
  try {
    return { text: strictUtf8.decode(bytes), encoding: 'utf-8' };
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const damaged = decodeDamagedUtf8(bytes);
    return marked || (typeof legacy !== 'string' && isMostlyUtf8(damaged.text)) ? damaged : undefined;
  }
}

/**
 * A word or two of Chinese or Korean can be valid UTF-8 by chance. It then reads as letters of two bytes, such as "ʯͷ".
 * Unless the user has named such a code page, it takes one that no language has.
 */
function mayBeUtf8ByChance({ text, encoding }: Decoded, legacy?: LegacyEncoding): boolean {
  if (encoding !== 'utf-8' || !/[\u0100-\u07ff]/.test(text) || /[\u0800-\uffff]/.test(text)) return false;
  return (
    mimicsUtf8(legacy) || /[\u01c0-\u0217\u021c-\u0258\u025a-\u02b8\u0370-\u037d\u0460-\u0481\u0500-\u052f]/.test(text)
  );
}

function mimicsUtf8(legacy: LegacyEncoding | undefined): boolean {
  return legacy === 'gbk' || legacy === 'euc-kr';
}

export function needsCodePage(bytes: Uint8Array): boolean {
  const unicode = decodeUnicode(bytes);
  return !unicode || mayBeUtf8ByChance(unicode);
}

function decodeWhole(bytes: Uint8Array, legacy: LegacyEncoding | undefined): Decoded {
  const unicode = decodeUnicode(bytes, legacy);
  if (unicode && !mayBeUtf8ByChance(unicode, legacy)) return unicode;
  const page = typeof legacy === 'function' ? legacy() : (legacy ?? guessCodePage(bytes)?.page ?? WESTERN);
  return unicode && !mimicsUtf8(page) ? unicode : decodeLegacy(bytes, page);
}

function decodeLegacy(bytes: Uint8Array, page: CodePage | 'utf-8'): Decoded {
  if (page === 'utf-8') return decodeDamagedUtf8(bytes);
  const text = decodeCodePage(bytes, page);
  if (page === WESTERN) return { text, encoding: 'windows-1252' };
  // The engine's own files stay Western in a game of any language, and their accents are no letters of its code page.
  const others = text.replace(/[\0-\x7f]+/g, '');
  const isWestern = others.replaceAll(UNDECODABLE, '').length * 2 < others.length;
  if (isWestern) return decodeLegacy(bytes, WESTERN);
  return { text, encoding: 'windows-1252', codePage: page, hasStrayBytes: others.includes(UNDECODABLE) };
}

function trailerStart(text: string): number {
  // Zeros from the start are what a crash leaves of a file, which must not pass for an empty one.
  if (text.startsWith('\0')) return text.length;
  let start = text.length;
  for (let i = text.length - 1; i >= 0; i--) {
    const code = text.charCodeAt(i);
    if (isEndMark(code)) start = i;
    else if (code !== LINE_FEED && code !== CARRIAGE_RETURN) break;
  }
  return start;
}

/**
 * The one place where bytes become text. Line ends stay as they are, so that offsets map back to the file. Without
 * `legacy`, a code page is guessed from the file alone.
 */
export function decodeText(bytes: Uint8Array, legacy?: LegacyEncoding): { text: string; format: TextFormat } {
  const { text, ...encoding } = decodeWhole(bytes, legacy);
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  const end = trailerStart(text);
  return {
    text: text.slice(byteOrderMark ? 1 : 0, end),
    format: { ...encoding, byteOrderMark, trailer: text.slice(end) },
  };
}

/** Undefined for a Unicode file. */
export function codePageOf(format: TextFormat): CodePage | undefined {
  return format.encoding === 'windows-1252' ? (format.codePage ?? WESTERN) : undefined;
}

function requireCodes(text: string, page: CodePage): Uint16Array {
  const codes = codesOf(text, page);
  if (!codes) throw new RangeError(`the text has a character that ${page} lacks`);
  return codes;
}

/** The reverse of {@link decodeText}. */
export function encodeText(text: string, format: TextFormat): Uint8Array {
  const whole = (format.byteOrderMark ? BYTE_ORDER_MARK : '') + text + format.trailer;
  if (format.encoding === 'utf-8') return new TextEncoder().encode(whole);
  const page = codePageOf(format);
  if (page) return joinCodes(requireCodes(whole, page));
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let i = 0; i < whole.length; i++) view.setUint16(i * 2, whole.charCodeAt(i), format.encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits a file in a code page without encoding the rest again, since some characters have two codes and some none. */
export function editCodePage(bytes: Uint8Array, page: CodePage, sortedEdits: readonly TextEdit[]): Uint8Array {
  const codes = splitCodes(bytes, page);
  const edited = new Uint16Array(sortedEdits.reduce((sum, { text }) => sum + text.length, codes.length));
  let [length, copied] = [0, 0];
  const append = (part: Uint16Array): void => {
    edited.set(part, length);
    length += part.length;
  };
  for (const { start, end, text } of sortedEdits) {
    append(codes.subarray(copied, start));
    append(requireCodes(text, page));
    copied = end;
  }
  append(codes.subarray(copied));
  return joinCodes(edited.subarray(0, length));
}
