import { strToU8, zipSync } from 'fflate';

export function zipOf(files, options = {}): Uint8Array {
  const entries = Object.entries(files).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]);
  return zipSync(Object.fromEntries(entries), { mtime: '2010-01-01', ...options });
}

/** A copy in which `edit` has changed the record of the entry `name` in the table of contents. */
export function withRecord(zip: Uint8Array, name: string, edit: (record: Buffer) => void): Uint8Array {
  const copy = Buffer.from(zip);
  edit(copy.subarray(copy.lastIndexOf(name) - 46));
  return copy;
}

export const material = (name: string, fields = '') => `new Material(${name}) { mapTo = "${name}"; ${fields} };\n`;
