import { crc32 } from '../../crc32.ts';
import { ByteReader, concatBytes } from '../byte-reader.ts';
import { ImageError } from '../image.ts';

const SIGNATURE_LENGTH = 8;

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
  /** The type and the data together, which is what `crc` covers. */
  readonly checked: Uint8Array;
  readonly crc: number;
}

/** The chunks of a PNG or JNG file, which share their framing, up to IEND or the end of the file. */
export function* readChunks(bytes: Uint8Array): Generator<Chunk> {
  const reader = new ByteReader(bytes, 'big', SIGNATURE_LENGTH);
  while (reader.remaining > 0) {
    const length = reader.u32();
    const start = reader.offset;
    const type = reader.tag();
    if (type === 'IEND') return;
    const data = reader.bytes(length);
    yield { type, data, checked: bytes.subarray(start, reader.offset), crc: reader.u32() };
  }
}

/** The first chunk, which must be the 13 bytes of an IHDR or the 16 of a JHDR. */
export function readHeaderChunk(bytes: Uint8Array, type: 'IHDR' | 'JHDR'): ByteReader {
  const [chunk] = readChunks(bytes);
  if (chunk?.type !== type || chunk.data.length !== (type === 'IHDR' ? 13 : 16)) {
    throw new ImageError(`it does not begin with a whole ${type} chunk`);
  }
  checkCrc(chunk);
  return new ByteReader(chunk.data, 'big');
}

/** Far above what an encoder writes for the largest image allowed, and a bound on the views held at once. */
export const MAX_CHUNKS = 1 << 18;

/**
 * The data of all chunks of one type, joined, or undefined when there is none. Like libpng, this minds the checksum
 * of the chunks that make the picture and not of those it skips. `until` names a chunk at which to stop.
 */
export function joinChunks(bytes: Uint8Array, type: string, until?: string): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  for (const chunk of readChunks(bytes)) {
    if (chunk.type === until) break;
    if (chunk.type !== type) continue;
    checkCrc(chunk);
    if (parts.push(chunk.data) > MAX_CHUNKS) throw new ImageError(`it has over ${MAX_CHUNKS} ${type} chunks`);
  }
  return parts.length > 1 ? concatBytes(parts) : parts[0];
}

/** Steps over the chunks without reading them, which finds a file that is cut short. */
export function checkPngChunks(bytes: Uint8Array): void {
  let hasPixels = false;
  for (const { type } of readChunks(bytes)) hasPixels ||= type === 'IDAT';
  if (!hasPixels) throw new ImageError('it has no IDAT chunk');
}

function checkCrc({ type, checked, crc }: Chunk): void {
  if (crc32(checked) !== crc) throw new ImageError(`its ${type} chunk is damaged (wrong checksum)`);
}
