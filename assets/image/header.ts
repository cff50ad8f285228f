import type { GameFiles } from '../files/game-files.ts';
import { readBmpHeader } from './formats/bmp-header.ts';
import { readDdsFile } from './formats/dds-header.ts';
import { readGifHeader } from './formats/gif-header.ts';
import { readJngHeader } from './formats/jng-header.ts';
import { readJpegFrame } from './formats/jpeg-frame.ts';
import { checkPngChunks } from './formats/png-chunks.ts';
import { readPngHeader } from './formats/png-header.ts';
import { readTgaHeader } from './formats/tga-header.ts';
import { ImageError, type ImageFormat } from './image.ts';
import { withImageFormat } from './sniff.ts';

/** What an image's header says, without its texels being decoded. */
export interface ImageHeader {
  /** Why decoding it would fail, in the words of `decodeImage`. Damage inside compressed data is not seen. */
  readonly fault?: string;
  readonly isCube?: boolean;
  /** What a DDS file's flags say, which may not be true of its texels. */
  readonly claimsAlpha?: boolean;
  /** The channels that hold x and y if it is a normal map, for the forms that have no z. */
  readonly normalChannels?: 'ag' | 'gr' | undefined;
}

const CHECKS: Record<Exclude<ImageFormat, 'dds'>, (bytes: Uint8Array) => unknown> = {
  png: (bytes) => [readPngHeader(bytes), checkPngChunks(bytes)],
  jpeg: readJpegFrame,
  jng: readJngHeader,
  tga: readTgaHeader,
  bmp: readBmpHeader,
  gif: readGifHeader,
};

function readDdsHeader(bytes: Uint8Array): ImageHeader {
  const { dimension, encoding, isDxt5, claimsAlpha } = readDdsFile(bytes);
  const isBc5 = encoding === 'bc5-rg-unorm' || encoding === 'bc5-rg-snorm';
  // Torque 3D took such a DXT5 file as having x in alpha and y in green.
  const normalChannels = isDxt5 && !claimsAlpha ? 'ag' : isBc5 ? 'gr' : undefined;
  return { isCube: dimension === 'cube', claimsAlpha, normalChannels };
}

export function readImageHeader(bytes: Uint8Array): ImageHeader {
  try {
    return withImageFormat(bytes, (format) => {
      if (format === 'dds') return readDdsHeader(bytes);
      CHECKS[format](bytes);
      return {};
    });
  } catch (error) {
    if (error instanceof ImageError) return { fault: error.message };
    throw error;
  }
}

const headers = new WeakMap<GameFiles, Map<string, ImageHeader | undefined>>();

/** Reads each of a game's images once, whoever asks. Undefined for a cause given in `files.diagnostics`. */
export function imageHeaderOf(files: GameFiles, path: string): ImageHeader | undefined {
  if (!headers.has(files)) headers.set(files, new Map());
  const known = headers.get(files)!;
  if (!known.has(path)) {
    const bytes = files.bytes(path);
    known.set(path, bytes && readImageHeader(bytes));
  }
  return known.get(path);
}
