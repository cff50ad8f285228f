/**
 * The code pages in which Windows saved text before UTF-8. Every character is one byte or two, and one UTF-16 unit, so
 * a text's offsets are also those of its characters' codes.
 */

// biome-ignore format: a table
export const CODE_PAGES = [
  'windows-1252', 'windows-1250', 'windows-1251', 'windows-1253', 'windows-1254', 'windows-1255', 'windows-1256',
  'windows-1257', 'windows-1258', 'windows-874', 'shift_jis', 'gbk', 'euc-kr', 'big5',
] as const;

export type CodePage = (typeof CODE_PAGES)[number];

export const WESTERN: CodePage = 'windows-1252';
export const UNDECODABLE = '\ufffd';

// Bytes 0x80 to 0x9f. Some Node 20 releases decode "windows-1252" as Latin-1, so TextDecoder cannot be trusted here.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const DOUBLE_BYTE: Readonly<Record<string, CodePage>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

/** Takes the labels of the Encoding Standard, and Windows' numbers such as `cp932` or `1251`. */
export function encodingNamed(label: string): CodePage | 'utf-8' | undefined {
  const number = /^(?:cp|windows|ms)?-?(\d+)$/i.exec(label.trim())?.[1];
  let name: string;
  try {
    name = new TextDecoder(number ? (DOUBLE_BYTE[number] ?? `windows-${number}`) : label).encoding;
  } catch {
    return undefined;
  }
  return name === 'utf-8' ? name : CODE_PAGES.find((page) => page === (name === 'gb18030' ? 'gbk' : name));
}

export const ENCODING_HINT = `The encodings are ${CODE_PAGES.join(', ')} and utf-8.`;

export function isDoubleByte(page: CodePage): boolean {
  return !page.startsWith('windows-');
}

function isLeadByte(byte: number, page: CodePage): boolean {
  if (page === 'shift_jis') return (byte > 0x80 && byte < 0xa0) || (byte >= 0xe0 && byte < 0xfd);
  return byte > 0x80 && byte < 0xff;
}

/** Each character's byte, or its two bytes as one number. No second byte is a quote, a digit or a line end. */
export function splitCodes(bytes: Uint8Array, page: CodePage): Uint16Array {
  if (!isDoubleByte(page)) return new Uint16Array(bytes);
  const codes = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    const next = bytes[at + 1] ?? 0;
    const isPair = byte > 0x80 && isLeadByte(byte, page) && next >= 0x40 && next !== 0x7f;
    codes[count++] = isPair ? (byte << 8) | bytes[++at]! : byte;
  }
  return codes.subarray(0, count);
}

export function joinCodes(codes: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(codes.length * 2);
  let count = 0;
  for (let at = 0; at < codes.length; at++) {
    if (codes[at]! > 0xff) bytes[count++] = codes[at]! >> 8;
    bytes[count++] = codes[at]! & 0xff;
  }
  return bytes.slice(0, count);
}

const tables = new Map<CodePage, (code: number) => number>();

/** From a code above ASCII to its UTF-16 unit. Node's decoders get only those, since some exchange control codes. */
function tableOf(page: CodePage): (code: number) => number {
  if (page === WESTERN) return (code) => (code < 0xa0 ? WINDOWS_1252_HIGH.charCodeAt(code - 0x80) : code);
  if (!tables.has(page)) {
    const decoder = new TextDecoder(page);
    const units = new Uint16Array(0x10000);
    tables.set(page, (code) => {
      if (units[code] === 0) {
        const text = decoder.decode(joinCodes([code]));
        units[code] = (text.length === 1 ? text : UNDECODABLE).charCodeAt(0);
      }
      return units[code]!;
    });
  }
  return tables.get(page)!;
}

export function decodeCodes(codes: Uint16Array, page: CodePage): string {
  const unitOf = tableOf(page);
  const units = codes.slice();
  for (let at = 0; at < units.length; at++) if (units[at]! >= 0x80) units[at] = unitOf(units[at]!);
  return new TextDecoder('utf-16le', { ignoreBOM: true }).decode(units);
}

export function decodeCodePage(bytes: Uint8Array, page: CodePage): string {
  return decodeCodes(splitCodes(bytes, page), page);
}

const reverseTables = new Map<CodePage, ReadonlyMap<number, number>>();

function reverseTableOf(page: CodePage): ReadonlyMap<number, number> {
  if (!reverseTables.has(page)) {
    const unitOf = tableOf(page);
    const codes = new Map<number, number>();
    // Downwards, so that the lowest of several codes for one character stays.
    for (let code = isDoubleByte(page) ? 0xfefe : 0xff; code >= 0x80; code--) {
      if (code <= 0xff || (isLeadByte(code >> 8, page) && (code & 0xff) >= 0x40)) codes.set(unitOf(code), code);
    }
    codes.delete(UNDECODABLE.charCodeAt(0));
    reverseTables.set(page, codes);
  }
  return reverseTables.get(page)!;
}

/** Undefined if the code page lacks one of the characters. */
export function codesOf(text: string, page: CodePage): Uint16Array | undefined {
  const codes = new Uint16Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const code = unit < 0x80 ? unit : reverseTableOf(page).get(unit);
    if (code === undefined) return undefined;
    codes[at] = code;
  }
  return codes;
}
