import { crc32 } from 'node:zlib';
import { Zlib } from 'fflate';
import type { Picture, Size } from './picture.ts';

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
/** Eight bits a channel, RGBA, and the only methods of compression and filtering, not interlaced. */
const PIXEL_FORMAT = [8, 6, 0, 0, 0];

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

/** Compresses a PNG band by band, so that the whole picture is never in memory, as `fast-png` would need it to be. */
export class PngWriter {
  readonly #chunks: Uint8Array[];
  readonly #compressor = new Zlib((data) => this.#chunks.push(chunk('IDAT', data)));

  constructor({ width, height }: Size) {
    const header = Buffer.concat([bigEndian(width), bigEndian(height), Buffer.from(PIXEL_FORMAT)]);
    this.#chunks = [SIGNATURE, chunk('IHDR', header)];
  }

  static encode(picture: Picture): Uint8Array {
    const writer = new PngWriter(picture);
    writer.add(picture);
    return writer.finish();
  }

  /** Adds the rows of a picture of the full width. */
  add({ width, height, data }: Picture): void {
    const rowBytes = width * 4;
    // Each row starts with its filter, which is none.
    const row = new Uint8Array(1 + rowBytes);
    for (let y = 0; y < height; y++) {
      row.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), 1);
      this.#compressor.push(row);
    }
  }

  finish(): Uint8Array {
    this.#compressor.push(new Uint8Array(), true);
    return Buffer.concat([...this.#chunks, chunk('IEND', new Uint8Array())]);
  }
}
