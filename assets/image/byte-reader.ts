import { ImageError } from './image.ts';

/** A cursor over a file. Reading past the end is an `ImageError`, never a zero. */
export class ByteReader {
  offset: number;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #littleEndian: boolean;

  constructor(bytes: Uint8Array, byteOrder: 'little' | 'big', offset = 0) {
    this.offset = offset;
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#littleEndian = byteOrder === 'little';
  }

  get remaining(): number {
    return this.#bytes.length - this.offset;
  }

  /** Moves on by `length` bytes and returns where they began. */
  skip(length: number): number {
    const start = this.offset;
    if (length > this.remaining) {
      throw new ImageError(`it is cut short: ${start + length} bytes are needed and there are ${this.#bytes.length}`);
    }
    this.offset += length;
    return start;
  }

  u8(): number {
    return this.#view.getUint8(this.skip(1));
  }

  u16(): number {
    return this.#view.getUint16(this.skip(2), this.#littleEndian);
  }

  u32(): number {
    return this.#view.getUint32(this.skip(4), this.#littleEndian);
  }

  i32(): number {
    return this.u32() | 0;
  }

  /** A view of the next bytes, not a copy. */
  bytes(length: number): Uint8Array {
    return this.#bytes.subarray(this.skip(length), this.offset);
  }

  /** A four-character code. Bytes that are not printable read as `?`, so that it is safe in a message. */
  tag(): string {
    return String.fromCharCode(...this.bytes(4)).replace(/[^ -~]/g, '?');
  }
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
