// APPNOTE 4.5.3: the Zip64 extra field holds only the numbers whose own fields are 0xFFFFFFFF, in a fixed order.
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { ZipFileSystem } from '../../../assets/zip/zip-file-system.ts';
import { withRecord, zipOf } from './zips.ts';

/** Where each number lies in an entry's record, in the extra field's order. */
const PLACES = { size: 24, compressedSize: 20, offset: 42 };
const NAME = 'wide.cs';
// It deflates well and is not the first entry, so the three numbers differ.
const TEXT = 'wide '.repeat(100);

function zipWidening(fields) {
  // fflate refuses to write a field with the id of Zip64, so the id is set afterwards.
  const extra = { 9: new Uint8Array(8 * fields.length) };
  return withRecord(zipOf({ first: 'x', [NAME]: [strToU8(TEXT), { extra }] }), NAME, (record) => {
    const values = 46 + NAME.length + 4;
    record.writeUInt16LE(1, values - 4);
    for (const [i, field] of fields.entries()) {
      record.writeBigUInt64LE(BigInt(record.readUInt32LE(PLACES[field])), values + 8 * i);
      record.writeUInt32LE(0xffffffff, PLACES[field]);
    }
  });
}

test.each([
  'size',
  'compressedSize',
  'offset',
  'size compressedSize',
  'size offset',
  'compressedSize offset',
  'size compressedSize offset',
])('an entry is read when its Zip64 field holds: %s', (fields) => {
  const zip = zipWidening(fields.split(' '));
  const files = new ZipFileSystem('p.zip', { size: zip.length, read: (at, length) => zip.subarray(at, at + length) });
  expect([files.size(NAME), Buffer.from(files.read(NAME)).toString()]).toEqual([TEXT.length, TEXT]);
});
