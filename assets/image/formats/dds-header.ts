import { ByteReader } from '../byte-reader.ts';
import { checkImageSize, IMAGE_LIMITS, type Image, ImageError } from '../image.ts';
import { bc1UsesAlpha, bytesPerBlock } from './block-compression.ts';
import { type DdsEncoding, dxgiEncoding, type PixelFormat, readPixelFormat } from './dds-pixel-format.ts';

/** One mip level of one face, as it lies in the file. */
export interface DdsSurface {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly bytesPerRow: number;
  readonly data: Uint8Array;
}

export interface DdsFile
  extends Pick<Image, 'dimension' | 'width' | 'height' | 'depth'>,
    Pick<PixelFormat, 'isDxt5' | 'claimsAlpha'> {
  readonly encoding: DdsEncoding;
  readonly faces: readonly (readonly DdsSurface[])[];
}

const HEADER_SIZE = 124;
const DDSD_MIPMAPCOUNT = 0x20000;
const DDSCAPS_MIPMAP = 0x400000;
const DDSCAPS2 = { CUBEMAP: 0x200, ALL_FACES: 0xfc00, VOLUME: 0x200000 } as const;
const NO_CUBE = 'a cube map needs six square faces';
const DX10 = { VOLUME: 4, CUBE: 0x4 } as const;

/** Reads the header and finds every surface. Nothing is copied, and a file too short for its header's claims fails. */
export function readDdsFile(bytes: Uint8Array): DdsFile {
  const reader = new ByteReader(bytes, 'little', 4);
  if (reader.u32() !== HEADER_SIZE) throw new ImageError(`its header is not ${HEADER_SIZE} bytes long`);
  const [flags, height, width] = [reader.u32(), reader.u32(), reader.u32()];
  reader.skip(4); // The pitch, which writers often get wrong; Microsoft advises computing it.
  const [statedDepth, statedLevels] = [reader.u32(), reader.u32()];
  reader.skip(44);
  const { encoding: legacy, isDxt5, claimsAlpha } = readPixelFormat(reader);
  const [caps, caps2] = [reader.u32(), reader.u32()];
  reader.skip(12);

  const { encoding, dimension } = legacy ? legacyLayout(legacy, caps2) : readDx10Header(reader);
  const depth = dimension === '3d' ? statedDepth : 1;
  const faceCount = dimension === 'cube' ? 6 : 1;
  checkImageSize(width, height, depth * faceCount, dimension === '3d' ? IMAGE_LIMITS.volumeSide : IMAGE_LIMITS.side);
  if (dimension === 'cube' && width !== height) throw new ImageError(NO_CUBE);
  const levels = flags & DDSD_MIPMAPCOUNT || caps & DDSCAPS_MIPMAP ? Math.max(1, statedLevels) : 1;
  const maxLevels = 32 - Math.clz32(Math.max(width, height, depth));
  if (levels > maxLevels) throw new ImageError(`it claims ${levels} mip levels where its size allows ${maxLevels}`);

  const faces = Array.from({ length: faceCount }, () =>
    Array.from({ length: levels }, (_, level) => {
      const shrink = (size: number): number => Math.max(1, size >> level);
      return readSurface(reader, encoding, shrink(width), shrink(height), shrink(depth));
    }),
  );
  return { dimension, width, height, depth, encoding, faces, isDxt5, claimsAlpha };
}

/** No flag says whether DXT1 has holes, so its blocks are looked at. */
export function ddsHasAlpha(bytes: Uint8Array): boolean {
  const { encoding, faces } = readDdsFile(bytes);
  if (typeof encoding !== 'string') return encoding.masks[3] !== 0;
  if (!encoding.includes('rgba')) return false;
  return encoding !== 'bc1-rgba-unorm' || faces.flat().some(({ data }) => bc1UsesAlpha(data));
}

type Layout = Pick<DdsFile, 'encoding' | 'dimension'>;

function legacyLayout(encoding: DdsEncoding, caps2: number): Layout {
  if (!(caps2 & DDSCAPS2.CUBEMAP)) return { encoding, dimension: caps2 & DDSCAPS2.VOLUME ? '3d' : '2d' };
  if ((caps2 & DDSCAPS2.ALL_FACES) !== DDSCAPS2.ALL_FACES) throw new ImageError(NO_CUBE);
  return { encoding, dimension: 'cube' };
}

function readDx10Header(reader: ByteReader): Layout {
  const [format, resourceDimension, flags, arraySize] = [reader.u32(), reader.u32(), reader.u32(), reader.u32()];
  reader.skip(4);
  if (arraySize > 1)
    throw new ImageError(`it is an array of ${arraySize} textures, which no Direct3D 9 shader can read`);
  const dimension = resourceDimension === DX10.VOLUME ? '3d' : flags & DX10.CUBE ? 'cube' : '2d';
  return { encoding: dxgiEncoding(format), dimension };
}

function readSurface(
  reader: ByteReader,
  encoding: DdsEncoding,
  width: number,
  height: number,
  depth: number,
): DdsSurface {
  const compressed = typeof encoding === 'string';
  const bytesPerRow = compressed ? Math.ceil(width / 4) * bytesPerBlock(encoding) : width * encoding.bytesPerTexel;
  const rows = compressed ? Math.ceil(height / 4) : height;
  return { width, height, depth, bytesPerRow, data: reader.bytes(bytesPerRow * rows * depth) };
}
