import { ByteReader } from '../byte-reader.ts';
import { flatImage, type Image, ImageError } from '../image.ts';
import { copyPaletteEntry, unpackMasked, unpackPalette } from './texels.ts';
import { readTgaHeader } from './tga-header.ts';

export function decodeTga(bytes: Uint8Array): Image {
  const header = readTgaHeader(bytes);
  const { width, height, bytesPerPixel, layout, palette } = header;
  const reader = new ByteReader(bytes, 'little', header.pixelsOffset);
  const count = width * height;
  const pixels = header.runLength ? expandRuns(reader, count, bytesPerPixel) : reader.bytes(count * bytesPerPixel);

  const rgba = new Uint8Array(count * 4);
  if (palette) {
    const colors = unpackPalette(palette.entries, layout);
    for (let i = 0; i < count; i++) {
      const index = bytesPerPixel === 1 ? pixels[i]! : pixels[2 * i]! | (pixels[2 * i + 1]! << 8);
      copyPaletteEntry(colors, index - palette.firstIndex, rgba, i * 4);
    }
  } else {
    unpackMasked(pixels, layout, rgba);
  }

  // Reversing the whole picture flips it both ways; reversing each row flips it across.
  const texels = new Uint32Array(rgba.buffer);
  if (!header.topToBottom) texels.reverse();
  if (header.rightToLeft === header.topToBottom) {
    for (let y = 0; y < height; y++) texels.subarray(y * width, (y + 1) * width).reverse();
  }
  return flatImage(width, height, rgba);
}

const MAX_RUN = 128;

function expandRuns(reader: ByteReader, count: number, bytesPerPixel: number): Uint8Array {
  if (reader.remaining * MAX_RUN < count) throw new ImageError('its pixel data ends before the last row');
  const pixels = new Uint8Array(count * bytesPerPixel);
  for (let filled = 0; filled < pixels.length; ) {
    const packet = reader.u8();
    const length = ((packet % MAX_RUN) + 1) * bytesPerPixel;
    if (filled + length > pixels.length) throw new ImageError('a run goes past the last pixel');
    const source = reader.bytes(packet < MAX_RUN ? length : bytesPerPixel);
    for (let i = 0; i < length; i++) pixels[filled++] = source[i % source.length]!;
  }
  return pixels;
}
