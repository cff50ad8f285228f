import { flatImage, type Image, ImageError } from '../image.ts';
import { joinChunks } from './png-chunks.ts';
import { type PngHeader, readPngHeader } from './png-header.ts';
import { readRaster, type ScanlineSink } from './png-raster.ts';
import { copyPaletteEntry, RGB_BYTES, scaleToByte, unpackPalette, unpackSamples } from './texels.ts';

export function decodePng(bytes: Uint8Array): Image {
  const header = readPngHeader(bytes);
  const compressed = joinChunks(bytes, 'IDAT');
  if (!compressed) throw new ImageError('it has no IDAT chunk');
  const rgba = new Uint8Array(header.width * header.height * 4);
  readRaster(compressed, header, header.indexed ? indexedSink(bytes, header, rgba) : directSink(header, rgba));
  return flatImage(header.width, header.height, rgba);
}

function indexedSink(bytes: Uint8Array, { transparency }: PngHeader, rgba: Uint8Array): ScanlineSink {
  const colors = joinChunks(bytes, 'PLTE', 'IDAT');
  if (!colors || colors.length % 3 !== 0 || colors.length > 256 * 3) throw new ImageError('it has no valid PLTE chunk');
  const palette = unpackPalette(colors, RGB_BYTES);
  for (const [entry, alpha] of transparency?.subarray(0, palette.length / 4).entries() ?? [])
    palette[entry * 4 + 3] = alpha;
  return (indices, first, step) => {
    for (let i = 0; i < indices.length; i++) copyPaletteEntry(palette, indices[i]!, rgba, (first + i * step) * 4);
  };
}

function directSink({ channels, bitDepth, transparency }: PngHeader, rgba: Uint8Array): ScanlineSink {
  const max = 2 ** bitDepth - 1;
  const toByte = Uint8Array.from({ length: max + 1 }, (_, sample) => scaleToByte(sample, max));
  const [green, blue] = channels < 3 ? [0, 0] : [1, 2];
  const key = transparency && new Uint16Array(channels);
  if (key) unpackSamples(transparency, 16, key);

  return (samples, first, step) => {
    for (let from = 0, to = first * 4; from < samples.length; from += channels, to += step * 4) {
      const r = samples[from]!;
      const g = samples[from + green]!;
      const b = samples[from + blue]!;
      rgba[to] = toByte[r]!;
      rgba[to + 1] = toByte[g]!;
      rgba[to + 2] = toByte[b]!;
      if (channels % 2 === 0) rgba[to + 3] = toByte[samples[from + channels - 1]!]!;
      else rgba[to + 3] = key && r === key[0] && g === key[green] && b === key[blue] ? 0 : 255;
    }
  };
}
