// Compressed, filtered and perhaps interlaced scanlines: a PNG's picture, and a JNG's alpha channel.
//
// fast-png, which writes our PNG files, cannot stand in here: it inflates without a bound, and it misreads interlaced
// images of fewer than 8 bits a sample.

import { Unzlib } from 'fflate';
import { inflateExactly } from '../../inflate.ts';
import { ImageError } from '../image.ts';
import { unpackSamples } from './texels.ts';

export interface RasterLayout {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly bitDepth: number;
  readonly interlaced: boolean;
}

/** Takes one scanline: the samples of the pixels `first`, `first + step` and so on, counted over the whole image. */
export type ScanlineSink = (samples: Uint16Array, first: number, step: number) => void;

type Pass = readonly [x: number, y: number, xStep: number, yStep: number];

const WHOLE_IMAGE: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function readRaster(compressed: Uint8Array, layout: RasterLayout, sink: ScanlineSink): void {
  const { width, height, channels, bitDepth } = layout;
  const passes = (layout.interlaced ? ADAM7 : WHOLE_IMAGE)
    .map(([x, y, xStep, yStep]) => {
      const columns = Math.ceil((width - x) / xStep);
      const rowBytes = Math.ceil((columns * channels * bitDepth) / 8);
      return { x, y, xStep, yStep, columns, rowBytes, rows: Math.ceil((height - y) / yStep) };
    })
    .filter((pass) => pass.columns > 0 && pass.rows > 0);
  const length = passes.reduce((sum, pass) => sum + pass.rows * (1 + pass.rowBytes), 0);
  const filtered = inflateRows(compressed, length);
  const pixelBytes = Math.ceil((channels * bitDepth) / 8);

  let offset = 0;
  for (const { x, y, xStep, yStep, columns, rows, rowBytes } of passes) {
    const samples = new Uint16Array(columns * channels);
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let row = 0; row < rows; row++, offset += 1 + rowBytes) {
      const line = filtered.subarray(offset + 1, offset + 1 + rowBytes);
      unfilter(filtered[offset]!, line, above, pixelBytes);
      unpackSamples(line, bitDepth, samples);
      sink(samples, (y + row * yStep) * width + x, xStep);
      above = line;
    }
  }
}

function inflateRows(compressed: Uint8Array, length: number): Uint8Array {
  let rows: Uint8Array | undefined;
  try {
    rows = inflateExactly(new Unzlib(), compressed, length);
  } catch (cause) {
    throw new ImageError('its compressed pixel data is damaged', { cause });
  }
  if (!rows) throw new ImageError('its pixel data ends before the last row');
  return rows;
}

function unfilter(filter: number, line: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  switch (filter) {
    case 0:
      return;
    case 1:
      for (let i = pixelBytes; i < line.length; i++) line[i]! += line[i - pixelBytes]!;
      return;
    case 2:
      for (let i = 0; i < line.length; i++) line[i]! += above[i]!;
      return;
    case 3:
      for (let i = 0; i < pixelBytes; i++) line[i]! += above[i]! >> 1;
      for (let i = pixelBytes; i < line.length; i++) line[i]! += (line[i - pixelBytes]! + above[i]!) >> 1;
      return;
    case 4:
      for (let i = 0; i < pixelBytes; i++) line[i]! += above[i]!;
      for (let i = pixelBytes; i < line.length; i++) {
        line[i]! += paeth(line[i - pixelBytes]!, above[i]!, above[i - pixelBytes]!);
      }
      return;
    default:
      throw new ImageError(`a row has the unknown filter type ${filter}`);
  }
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}
