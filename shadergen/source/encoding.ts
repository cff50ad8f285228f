/** How a text file was saved, kept so that an edit can be written back in the same form. */
export interface TextFormat {
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly byteOrderMark: boolean;
  /** The Ctrl-Z with which DOS editors ended a file, or zeros that pad it, and any line end after those. */
  readonly trailer: string;
  /** The zip that the file lies in, where it cannot be edited. */
  readonly zip?: string | undefined;
}

export const PLAIN_UTF8: TextFormat = { encoding: 'utf-8', byteOrderMark: false, trailer: '' };

// Bytes 0x80 to 0x9f. Some Node 20 releases decode "windows-1252" as Latin-1, so TextDecoder cannot be trusted here.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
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

function decodeWindows1252(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes);
  for (let i = 0; i < units.length; i++) {
    if (units[i]! >= 0x80 && units[i]! < 0xa0) units[i] = WINDOWS_1252_HIGH.charCodeAt(units[i]! - 0x80);
  }
  return new TextDecoder('utf-16le', { ignoreBOM: true }).decode(units);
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

function decodeWhole(bytes: Uint8Array): { text: string; encoding: TextFormat['encoding'] } {
  const utf16 = sniffUtf16(bytes);
  if (utf16) return { text: decodeUtf16(bytes, utf16), encoding: utf16 };
  try {
    return { text: strictUtf8.decode(bytes), encoding: 'utf-8' };
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    if (marked) return { text: lenientUtf8.decode(bytes), encoding: 'utf-8' };
    return { text: decodeWindows1252(bytes), encoding: 'windows-1252' };
  }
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

/** The one place where bytes become text. Line ends stay as they are, so that offsets map back to the file. */
export function decodeText(bytes: Uint8Array): { text: string; format: TextFormat } {
  const { text, encoding } = decodeWhole(bytes);
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  const end = trailerStart(text);
  return {
    text: text.slice(byteOrderMark ? 1 : 0, end),
    format: { encoding, byteOrderMark, trailer: text.slice(end) },
  };
}

function windows1252Byte(character: string): number {
  const high = WINDOWS_1252_HIGH.indexOf(character);
  if (high >= 0) return 0x80 + high;
  const code = character.charCodeAt(0);
  if (code > 0xff) throw new RangeError(`"${character}" cannot be saved in a Windows-1252 file`);
  return code;
}

/** The reverse of {@link decodeText}. */
export function encodeText(text: string, format: TextFormat): Uint8Array {
  const whole = (format.byteOrderMark ? BYTE_ORDER_MARK : '') + text + format.trailer;
  if (format.encoding === 'utf-8') return new TextEncoder().encode(whole);
  if (format.encoding === 'windows-1252') return Uint8Array.from(whole, windows1252Byte);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let i = 0; i < whole.length; i++) view.setUint16(i * 2, whole.charCodeAt(i), format.encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
