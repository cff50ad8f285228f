// The wrapping of cache entries and packs: one line of text, then JSON.
//
//     retorque <kind> <format version> <SHA-256 of the rest>
import type { Digest } from './store.ts';

export interface EnvelopeFormat {
  readonly kind: string;
  readonly version: number;
}

export type Opened<Contents> =
  | { readonly ok: true; readonly contents: Contents }
  | { readonly ok: false; readonly fault: 'foreign' | 'version' | 'damaged' };

const MAX_HEADER_BYTES = 128;
const LINE_ENDS = [0x0a, 0x0d];

export function seal(format: EnvelopeFormat, contents: unknown, digest: Digest): Uint8Array {
  const body = JSON.stringify(contents);
  return new TextEncoder().encode(`retorque ${format.kind} ${format.version} ${digest(body)}\n${body}`);
}

/** The checksum finds damage, not forgery: contents from a stranger still need checking. */
export function unseal<Contents>(format: EnvelopeFormat, bytes: Uint8Array, digest: Digest): Opened<Contents> {
  const decoder = new TextDecoder();
  const start = decoder.decode(bytes.subarray(0, MAX_HEADER_BYTES));
  if (!start.startsWith(`retorque ${format.kind} `)) return { ok: false, fault: 'foreign' };
  const header = /^retorque \S+ (\d+) ([0-9a-f]{64})\r?\n/.exec(start);
  if (!header) return { ok: false, fault: 'damaged' };
  if (Number(header[1]) !== format.version) return { ok: false, fault: 'version' };
  // Git and editors change and add line ends. The JSON itself has none.
  const end = bytes.findLastIndex((byte) => !LINE_ENDS.includes(byte)) + 1;
  const body = bytes.subarray(header[0].length, end);
  if (digest(body) !== header[2]) return { ok: false, fault: 'damaged' };
  try {
    return { ok: true, contents: JSON.parse(decoder.decode(body)) as Contents };
  } catch {
    return { ok: false, fault: 'damaged' };
  }
}
