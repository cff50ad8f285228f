// A name in an old zip is bytes in some code page, and which one is known only once the game has been looked at. Until
// then each byte above ASCII stands as a private-use character.

const FIRST_STAND_IN = 0xf700;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

export function nameFromBytes(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : FIRST_STAND_IN + byte)).join('');
  }
}

/** With forward slashes. A backslash after a byte above ASCII is left, as it may be the second half of a letter. */
export function withForwardSlashes(name: string): string {
  return name.replace(/(?<![\uf780-\uf7ff])\\/g, '/');
}
