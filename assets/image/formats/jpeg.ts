// jpeg-js decodes the components. It would repeat subsampled colour, where the engine's libjpeg interpolates it, and
// that shows as steps along coloured edges and in bump maps; so the last two stages are done here, libjpeg's way.

import jpeg from 'jpeg-js';
import { flatImage, type Image, ImageError } from '../image.ts';
import { type JpegFrame, readJpegFrame } from './jpeg-frame.ts';

export function decodeJpeg(bytes: Uint8Array): Image {
  const frame = readJpegFrame(bytes);
  return flatImage(frame.width, frame.height, decodeJpegFrame(frame));
}

/** Opaque RGBA. */
export function decodeJpegFrame(frame: JpegFrame): Uint8Array<ArrayBuffer> {
  const rgba = decodeComponents(frame);
  if (frame.components.length !== 3) return rgba;
  const maxAcross = Math.max(...frame.components.map(({ across }) => across));
  const maxDown = Math.max(...frame.components.map(({ down }) => down));
  frame.components.forEach(({ across, down }, channel) => {
    const rowsPerSample = maxDown / down;
    if (maxAcross === 2 * across && (rowsPerSample === 1 || rowsPerSample === 2) && frame.width > 4) {
      interpolateChannel(rgba, frame, channel, rowsPerSample);
    }
  });
  if (frame.isYCbCr) convertYCbCr(rgba);
  return rgba;
}

function decodeComponents({ stream, components }: JpegFrame): Uint8Array<ArrayBuffer> {
  try {
    const options = { useTArray: true, ...(components.length === 3 && { colorTransform: false }) } as const;
    return jpeg.decode(stream, options).data as Uint8Array<ArrayBuffer>;
  } catch (cause) {
    throw new ImageError('its JPEG data is damaged or cut short', { cause });
  }
}

/** Turns samples repeated twice across (and perhaps down) into 3/4 of the nearest one and 1/4 of the next nearest. */
function interpolateChannel(
  rgba: Uint8Array,
  { width, height }: JpegFrame,
  channel: number,
  rowsPerSample: number,
): void {
  const columns = Math.ceil(width / 2);
  const rows = Math.ceil(height / rowsPerSample);
  const plane = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      plane[row * columns + column] = rgba[(row * rowsPerSample * width + column * 2) * 4 + channel]!;
    }
  }
  const nextNearest = (position: number, count: number): number =>
    position & 1 ? Math.min((position >> 1) + 1, count - 1) : Math.max((position >> 1) - 1, 0);

  for (let y = 0; y < height; y++) {
    const nearRow = Math.floor(y / rowsPerSample) * columns;
    const farRow = rowsPerSample === 1 ? nearRow : nextNearest(y, rows) * columns;
    for (let x = 0; x < width; x++) {
      const far = nextNearest(x, columns);
      const nearSum = 3 * plane[nearRow + (x >> 1)]! + plane[farRow + (x >> 1)]!;
      const farSum = 3 * plane[nearRow + far]! + plane[farRow + far]!;
      rgba[(y * width + x) * 4 + channel] = (3 * nearSum + farSum + 8 - (x & 1)) >> 4;
    }
  }
}

function convertYCbCr(pixels: Uint8Array): void {
  const rounded = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  for (let i = 0; i < pixels.length; i += 4) {
    const y = pixels[i]!;
    const cb = pixels[i + 1]! - 128;
    const cr = pixels[i + 2]! - 128;
    rounded[i] = y + 1.402 * cr;
    rounded[i + 1] = y - 0.34414 * cb - 0.71414 * cr;
    rounded[i + 2] = y + 1.772 * cb;
  }
}
