// A zip's table of contents, after PKWARE's APPNOTE. fflate's own reader is not used for it, because that one gives
// neither the bytes of a name nor the flags and checksum of an entry.

import { crc32 } from '../crc32.ts';

/** The bytes of a zip, which need not be in memory. */
export interface ZipSource {
  readonly size: number;
  /** May give fewer bytes at the end. */
  read(offset: number, length: number): Uint8Array;
}

export interface ZipEntry {
  /** As stored. UTF-8 in most zips, but old ones have a code page. */
  readonly name: Uint8Array;
  readonly isLink: boolean;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly compressedSize: number;
  readonly size: number;
  /** Of its local header. */
  readonly offset: number;
}

/** The message is a clause: "it is cut short". */
export class ZipError extends Error {
  override readonly name = 'ZipError';

  constructor(
    message: string,
    readonly rule: 'file-unreadable' | 'file-limit' = 'file-unreadable',
  ) {
    super(message);
  }
}

export const ZIP_LIMITS = {
  /** Of all the zips inside a game, since they are kept in memory. */
  packedBytes: 2 ** 30,
  /** This and the next count all the zips of a game together. */
  expandedBytes: 16 * 2 ** 30,
  /** Files and folders. */
  entries: 250_000,
  directoryBytes: 64 * 2 ** 20,
  nameBytes: 1024,
} as const;

const SIGNATURE = { entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator64: 0x07064b50 } as const;
const LENGTH = { entry: 46, end: 22, end64: 56, locator64: 20, comment: 0xffff } as const;
const EXTRA = { zip64: 0x0001, unicodePath: 0x7075 } as const;
const IN_ZIP64 = 0xffffffff;
const UNIX = 3;
const UNIX_LINK = 0xa;
const DAMAGED = 'its table of contents is damaged';

/** Little-endian numbers at fixed offsets. */
export class Fields {
  readonly #view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  u16(at: number): number {
    return this.#view.getUint16(at, true);
  }

  u32(at: number): number {
    return this.#view.getUint32(at, true);
  }

  u64(at: number): number {
    return this.u32(at) + this.u32(at + 4) * 2 ** 32;
  }
}

export function readExactly(source: ZipSource, offset: number, length: number): Fields {
  const bytes = offset >= 0 && offset + length <= source.size ? source.read(offset, length) : undefined;
  if (bytes?.length !== length) throw new ZipError('it is cut short');
  return new Fields(bytes);
}

/** `stated` is where the zip says that the table starts. It lies later if a program was put in front of the zip. */
function locateTable(source: ZipSource): { start: number; stated: number; length: number } {
  const tailStart = Math.max(0, source.size - LENGTH.locator64 - LENGTH.end - LENGTH.comment);
  const tail = readExactly(source, tailStart, source.size - tailStart);
  let at = tail.bytes.length - LENGTH.end;
  while (at >= 0 && tail.u32(at) !== SIGNATURE.end) at--;
  if (at < 0) throw new ZipError('it is no zip, or it is cut short');
  if (at >= LENGTH.locator64 && tail.u32(at - LENGTH.locator64) === SIGNATURE.locator64) {
    const end = readExactly(source, tail.u64(at - LENGTH.locator64 + 8), LENGTH.end64);
    if (end.u32(0) !== SIGNATURE.end64) throw new ZipError(DAMAGED);
    return { start: end.u64(48), stated: end.u64(48), length: end.u64(40) };
  }
  if (tail.u16(at + 4) !== 0) throw new ZipError('it is one part of a zip that was split');
  const length = tail.u32(at + 12);
  return { start: tailStart + at - length, stated: tail.u32(at + 16), length };
}

function extraField(extras: Uint8Array, id: number): Fields | undefined {
  const fields = new Fields(extras);
  for (let at = 0; at + 4 <= extras.length; at += 4 + fields.u16(at + 2)) {
    if (fields.u16(at) === id) return new Fields(extras.subarray(at + 4, at + 4 + fields.u16(at + 2)));
  }
  return undefined;
}

function readEntry(header: Fields, shift: number): ZipEntry {
  const nameEnd = LENGTH.entry + header.u16(28);
  const name = header.bytes.subarray(LENGTH.entry, nameEnd);
  const extras = header.bytes.subarray(nameEnd, nameEnd + header.u16(30));
  const wide = extraField(extras, EXTRA.zip64);
  let next = 0;
  const widened = (at: number): number => {
    if (header.u32(at) !== IN_ZIP64 || !wide || wide.bytes.length < 8 * (next + 1)) return header.u32(at);
    return wide.u64(8 * next++);
  };
  const [size, compressedSize, offset] = [widened(24), widened(20), widened(42)];
  const unicode = extraField(extras, EXTRA.unicodePath);
  const hasUnicode = unicode && unicode.bytes.length > 5 && unicode.u32(1) === crc32(name);
  return {
    name: hasUnicode ? unicode.bytes.subarray(5) : name,
    isLink: header.bytes[5] === UNIX && header.u32(38) >>> 28 === UNIX_LINK,
    isEncrypted: (header.u16(8) & 1) !== 0,
    method: header.u16(10),
    crc: header.u32(16),
    compressedSize,
    size,
    offset: offset + shift,
  };
}

/** @throws {ZipError} */
export function* readDirectory(source: ZipSource): Generator<ZipEntry> {
  const { start, stated, length } = locateTable(source);
  if (length > ZIP_LIMITS.directoryBytes) {
    const limit = `${ZIP_LIMITS.directoryBytes / 2 ** 20} MiB`;
    throw new ZipError(`its table of contents is larger than the limit of ${limit}`, 'file-limit');
  }
  const table = readExactly(source, start, length);
  for (let at = 0; at < length; ) {
    if (at + LENGTH.entry > length || table.u32(at) !== SIGNATURE.entry) throw new ZipError(DAMAGED);
    const end = at + LENGTH.entry + table.u16(at + 28) + table.u16(at + 30) + table.u16(at + 32);
    if (end > length) throw new ZipError(DAMAGED);
    yield readEntry(new Fields(table.bytes.subarray(at, end)), start - stated);
    at = end;
  }
}
