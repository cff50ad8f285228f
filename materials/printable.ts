/** Keeps a game's text from driving a terminal, or from reordering what a person reads. */

// Those that `JSON.stringify` leaves as they are: the upper control characters, and marks that reorder or break a line.
const UNESCAPED_IN_JSON = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
const UNPRINTABLE = new RegExp(`[\\0-\\x1f]|${UNESCAPED_IN_JSON.source}`, 'g');
const CONTROL_PICTURES = 0x2400;

/** Makes one line of untrusted text harmless. Each character gives one character, so columns are kept. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    if (character === '\t') return ' ';
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : '\ufffd';
  });
}

/** JSON of the same value, with every such character escaped. */
export function printableJson(value: unknown, indent: number | string = 2): string {
  return JSON.stringify(value, null, indent).replace(
    UNESCAPED_IN_JSON,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
