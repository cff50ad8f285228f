// JNG is JPEG colour, with an optional alpha channel, in PNG's chunks.

import { flatImage, type Image, ImageError } from '../image.ts';
import { type JngHeader, readJngHeader } from './jng-header.ts';
import { decodeJpegFrame } from './jpeg.ts';
import { readJpegFrame } from './jpeg-frame.ts';
import { joinChunks } from './png-chunks.ts';
import { readRaster } from './png-raster.ts';
import { scaleToByte } from './texels.ts';

export function decodeJng(bytes: Uint8Array): Image {
  const header = readJngHeader(bytes);
  const { width, height, alpha } = header;
  // What follows a JSEP chunk is a second, 12-bit copy of the colour.
  const rgba = decodeEmbeddedJpeg(joinChunks(bytes, 'JDAT', 'JSEP'), 'JDAT', header);

  if (alpha?.storage === 'jpeg') {
    // JdAA is the name that early writers gave to JDAA.
    const grey = decodeEmbeddedJpeg(joinChunks(bytes, 'JDAA') ?? joinChunks(bytes, 'JdAA'), 'JDAA', header);
    for (let i = 0; i < rgba.length; i += 4) rgba[i + 3] = grey[i]!;
  } else if (alpha) {
    const compressed = joinChunks(bytes, 'IDAT');
    if (!compressed) throw new ImageError('it has no IDAT chunk');
    const max = 2 ** alpha.bitDepth - 1;
    readRaster(compressed, { width, height, channels: 1, ...alpha }, (samples, first, step) => {
      for (let i = 0; i < samples.length; i++) rgba[(first + i * step) * 4 + 3] = scaleToByte(samples[i]!, max);
    });
  }
  return flatImage(width, height, rgba);
}

function decodeEmbeddedJpeg(data: Uint8Array | undefined, chunk: string, header: JngHeader): Uint8Array<ArrayBuffer> {
  if (!data) throw new ImageError(`it has no ${chunk} chunk`);
  const frame = readJpegFrame(data);
  if (frame.width !== header.width || frame.height !== header.height) {
    throw new ImageError(
      `its header says ${header.width}×${header.height} but its ${chunk} data is ${frame.width}×${frame.height}`,
    );
  }
  return decodeJpegFrame(frame);
}
