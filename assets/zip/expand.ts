import { Inflate } from 'fflate';
import { crc32 } from '../crc32.ts';
import { inflateExactly } from '../inflate.ts';
import { readExactly, type ZipEntry, ZipError, type ZipSource } from './directory.ts';

const LOCAL_SIGNATURE = 0x04034b50;
const LOCAL_LENGTH = 30;
const [STORED, DEFLATED] = [0, 8];
const OTHER_METHODS: Readonly<Record<number, string>> = {
  6: 'Implode',
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
  98: 'PPMd',
};

function inflated(data: Uint8Array, size: number): Uint8Array | undefined {
  try {
    return inflateExactly(new Inflate(), data, size);
  } catch {
    return undefined;
  }
}

/**
 * An entry's contents, never more than its stated size. The engines took the same two methods.
 *
 * @throws {ZipError}
 */
export function expandEntry(source: ZipSource, entry: ZipEntry): Uint8Array {
  const { method, offset, size, compressedSize } = entry;
  if (entry.isEncrypted) throw new ZipError('it is encrypted');
  if (method !== STORED && method !== DEFLATED) {
    throw new ZipError(
      `it is compressed with ${OTHER_METHODS[method] ?? `method ${method}`}, and only Deflate is read`,
    );
  }
  const header = readExactly(source, offset, LOCAL_LENGTH);
  // No compressor makes data this much longer, and the size is all that a caller has checked.
  if (header.u32(0) !== LOCAL_SIGNATURE || compressedSize > 2 * size + 1024) throw new ZipError('it is damaged');
  const data = readExactly(source, offset + LOCAL_LENGTH + header.u16(26) + header.u16(28), compressedSize).bytes;
  const bytes = method === STORED ? new Uint8Array(data) : inflated(data, size);
  if (bytes?.length !== size || crc32(bytes) !== entry.crc) throw new ZipError('it is damaged');
  return bytes;
}
