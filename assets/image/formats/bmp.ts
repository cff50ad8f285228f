import { ByteReader } from '../byte-reader.ts';
import { flatImage, type Image, ImageError } from '../image.ts';
import { type BmpHeader, readBmpHeader } from './bmp-header.ts';
import { copyPaletteEntry, unpackMasked, unpackPalette, unpackSamples } from './texels.ts';

export function decodeBmp(bytes: Uint8Array): Image {
  const header = readBmpHeader(bytes);
  const { width, height, layout, runLength } = header;
  const reader = new ByteReader(bytes, 'little');
  reader.skip(header.pixelsOffset);
  const bits = runLength ? 8 : header.bitsPerPixel;
  const stride = runLength ? width : Math.ceil((width * bits) / 32) * 4;
  // Some writers do not pad the last row.
  const pixels = runLength
    ? expandRuns(reader, header)
    : reader.bytes(stride * (height - 1) + Math.ceil((width * bits) / 8));

  const rgba = new Uint8Array(width * height * 4);
  const palette = header.palette && unpackPalette(header.palette, layout);
  const indices = new Uint16Array(width);
  for (let y = 0; y < height; y++) {
    const source = pixels.subarray((header.topToBottom ? y : height - 1 - y) * stride);
    const row = rgba.subarray(y * width * 4, (y + 1) * width * 4);
    if (palette) {
      unpackSamples(source, bits, indices);
      for (let x = 0; x < width; x++) copyPaletteEntry(palette, indices[x]!, row, x * 4);
    } else {
      unpackMasked(source, layout, row);
    }
  }
  return flatImage(width, height, rgba);
}

const ESCAPE = { END_OF_ROW: 0, END_OF_PICTURE: 1, JUMP: 2 } as const;

/** RLE4 or RLE8 to one index a byte. Pixels that are jumped over keep index 0. */
function expandRuns(reader: ByteReader, { width, height, bitsPerPixel }: BmpHeader): Uint8Array {
  const indices = new Uint8Array(width * height);
  let x = 0;
  let y = 0;
  const draw = (count: number, source: Uint8Array): void => {
    // Writers may encode a row's padding too, so what falls past its end is dropped.
    for (let i = 0; i < count && x < width; i++, x++) {
      const byte = source[((i * bitsPerPixel) >> 3) % source.length]!;
      indices[y * width + x] = bitsPerPixel === 8 ? byte : i & 1 ? byte & 15 : byte >> 4;
    }
  };
  while (y < height) {
    const count = reader.u8();
    if (count > 0) {
      draw(count, reader.bytes(1));
      continue;
    }
    const code = reader.u8();
    if (code === ESCAPE.END_OF_PICTURE) break;
    if (code === ESCAPE.END_OF_ROW) {
      [x, y] = [0, y + 1];
    } else if (code === ESCAPE.JUMP) {
      [x, y] = [x + reader.u8(), y + reader.u8()];
      if (x > width || y > height) throw new ImageError('a run jumps outside the picture');
    } else {
      draw(code, reader.bytes(Math.ceil((code * bitsPerPixel) / 16) * 2));
    }
  }
  return indices;
}
