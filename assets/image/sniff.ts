import { ImageError, type ImageFormat } from './image.ts';

const SIGNATURES: readonly (readonly [ImageFormat, string])[] = [
  ['png', '\x89PNG\r\n\x1a\n'],
  ['jng', '\x8bJNG\r\n\x1a\n'],
  ['jpeg', '\xff\xd8\xff'],
  ['dds', 'DDS '],
  ['gif', 'GIF87a'],
  ['gif', 'GIF89a'],
  ['bmp', 'BM'],
];

/** Tells the format from the first 18 bytes. A file's extension plays no part. */
export function sniffImageFormat(bytes: Uint8Array): ImageFormat | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const match = SIGNATURES.find(([, signature]) => start.startsWith(signature));
  return match?.[0] ?? (looksLikeTga(bytes) ? 'tga' : undefined);
}

export function requireImageFormat(bytes: Uint8Array): ImageFormat {
  if (bytes.length === 0) throw new ImageError('the image file is empty');
  const format = sniffImageFormat(bytes);
  if (!format) throw new ImageError('the file is not a PNG, JPEG, JNG, DDS, TGA, BMP or GIF image');
  return format;
}

/** Gives `read` the file's format, and puts that in front of the faults that it finds. */
export function withImageFormat<T>(bytes: Uint8Array, read: (format: ImageFormat) => T): T {
  const format = requireImageFormat(bytes);
  try {
    return read(format);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    throw new ImageError(`cannot read this ${format.toUpperCase()} image: ${error.message}`, { cause: error.cause });
  }
}

/** TGA has no signature, so it is known by a header whose fields agree with one another. */
function looksLikeTga(bytes: Uint8Array): boolean {
  if (bytes.length < 18 || bytes[1]! > 1) return false;
  const colorDepths = [15, 16, 24, 32];
  const depth = bytes[16]!;
  const runLengthFlag = 8;
  switch (bytes[2]! & ~runLengthFlag) {
    case 1:
      return bytes[1] === 1 && colorDepths.includes(bytes[7]!) && (depth === 8 || depth === 16);
    case 2:
      return colorDepths.includes(depth);
    case 3:
      return depth === 8 || depth === 16;
    default:
      return false;
  }
}
