const NAMED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const COLOR_KEYS = '0123456789rpo';
const COLOR_CODES = [1, 2, 3, 4, 5, 6, 7, 11, 12, 14, 15, 16, 17];

/** Replaces the escapes of a string's contents. Undefined if `\x` or `\c` is malformed, as in `"art\car"`. */
export function collapseEscapes(raw: string): string | undefined {
  let isMalformed = false;
  const text = raw.replace(/\\(x[\da-fA-F]{2}|c[\drpo]|[\s\S])/g, (_, code: string) => {
    if (code.length === 3) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    if (code.length === 2) return String.fromCharCode(COLOR_CODES[COLOR_KEYS.indexOf(code[1]!)]!);
    if (code === 'x' || code === 'c') isMalformed = true;
    return NAMED[code] ?? code;
  });
  return isMalformed ? undefined : text;
}

/** Makes text fit to stand between quotes. */
export function expandEscapes(text: string): string {
  return text
    .replace(/["'\\]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\r', '\\r')
    .replaceAll('\t', '\\t');
}
