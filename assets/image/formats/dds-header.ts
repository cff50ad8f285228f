import { ByteReader } from '../byte-reader.ts';
import { type BlockFormat, checkImageSize, IMAGE_LIMITS, type Image, ImageError } from '../image.ts';
import { bc1UsesAlpha, bytesPerBlock } from './block-compression.ts';
import type { MaskedLayout } from './texels.ts';

export type DdsEncoding = BlockFormat | MaskedLayout;

/** One mip level of one face, as it lies in the file. */
export interface DdsSurface {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly bytesPerRow: number;
  readonly data: Uint8Array;
}

export interface DdsFile extends Pick<Image, 'dimension' | 'width' | 'height' | 'depth'> {
  readonly encoding: DdsEncoding;
  readonly faces: readonly (readonly DdsSurface[])[];
}

const HEADER_SIZE = 124;
const DDSD_MIPMAPCOUNT = 0x20000;
const DDSCAPS_MIPMAP = 0x400000;
const DDSCAPS2 = { CUBEMAP: 0x200, ALL_FACES: 0xfc00, VOLUME: 0x200000 } as const;
const DDPF = { ALPHAPIXELS: 0x1, ALPHA: 0x2, FOURCC: 0x4, RGB: 0x40, LUMINANCE: 0x20000 } as const;

/** DXT2 and DXT4 only declare that alpha was multiplied in; Direct3D samples them as it does DXT3 and DXT5. */
const BLOCK_FORMATS = new Map<string, BlockFormat>([
  ['DXT1', 'bc1-rgba-unorm'],
  ['DXT2', 'bc2-rgba-unorm'],
  ['DXT3', 'bc2-rgba-unorm'],
  ['DXT4', 'bc3-rgba-unorm'],
  ['DXT5', 'bc3-rgba-unorm'],
]);

/** Reads the header and finds every surface. Nothing is copied, and a file too short for its header's claims fails. */
export function readDdsFile(bytes: Uint8Array): DdsFile {
  const reader = new ByteReader(bytes, 'little', 4);
  if (reader.u32() !== HEADER_SIZE) throw new ImageError(`its header is not ${HEADER_SIZE} bytes long`);
  const [flags, height, width] = [reader.u32(), reader.u32(), reader.u32()];
  reader.skip(4); // The pitch, which writers often get wrong; Microsoft advises computing it.
  const [statedDepth, statedLevels] = [reader.u32(), reader.u32()];
  reader.skip(44);
  const encoding = readPixelFormat(reader);
  const [caps, caps2] = [reader.u32(), reader.u32()];
  reader.skip(12);

  const dimension = caps2 & DDSCAPS2.CUBEMAP ? 'cube' : caps2 & DDSCAPS2.VOLUME ? '3d' : '2d';
  const depth = dimension === '3d' ? statedDepth : 1;
  const faceCount = dimension === 'cube' ? 6 : 1;
  checkImageSize(width, height, depth * faceCount, dimension === '3d' ? IMAGE_LIMITS.volumeSide : IMAGE_LIMITS.side);
  if (dimension === 'cube' && ((caps2 & DDSCAPS2.ALL_FACES) !== DDSCAPS2.ALL_FACES || width !== height)) {
    throw new ImageError('a cube map needs six square faces');
  }
  const levels = flags & DDSD_MIPMAPCOUNT || caps & DDSCAPS_MIPMAP ? Math.max(1, statedLevels) : 1;
  const maxLevels = 32 - Math.clz32(Math.max(width, height, depth));
  if (levels > maxLevels) throw new ImageError(`it claims ${levels} mip levels where its size allows ${maxLevels}`);

  const faces = Array.from({ length: faceCount }, () =>
    Array.from({ length: levels }, (_, level) => {
      const shrink = (size: number): number => Math.max(1, size >> level);
      return readSurface(reader, encoding, shrink(width), shrink(height), shrink(depth));
    }),
  );
  return { dimension, width, height, depth, encoding, faces };
}

/** No flag says whether DXT1 has holes, so its blocks are looked at. */
export function ddsHasAlpha(bytes: Uint8Array): boolean {
  const { encoding, faces } = readDdsFile(bytes);
  if (typeof encoding !== 'string') return encoding.masks[3] !== 0;
  return encoding !== 'bc1-rgba-unorm' || faces.flat().some(({ data }) => bc1UsesAlpha(data));
}

function readPixelFormat(reader: ByteReader): DdsEncoding {
  reader.skip(4);
  const flags = reader.u32();
  const code = reader.u32();
  reader.offset -= 4;
  const fourCC = reader.tag();
  const [bits, red, green, blue, alphaMask] = [reader.u32(), reader.u32(), reader.u32(), reader.u32(), reader.u32()];

  if (flags & DDPF.FOURCC) {
    const format = BLOCK_FORMATS.get(fourCC);
    if (format) return format;
    const name = code < 256 ? `D3DFORMAT ${code}` : `"${fourCC}"`;
    throw new ImageError(`its pixel format, ${name}, is not supported; save it as DXT1 to DXT5 or uncompressed`);
  }
  if (!(flags & (DDPF.RGB | DDPF.LUMINANCE | DDPF.ALPHA))) {
    throw new ImageError('palettes, YUV and signed bump formats are not supported');
  }
  if (![8, 16, 24, 32].includes(bits)) throw new ImageError(`texels of ${bits} bits are not supported`);
  const alpha = flags & (DDPF.ALPHAPIXELS | DDPF.ALPHA) ? alphaMask : 0;
  const grey = flags & DDPF.LUMINANCE ? red : 0;
  const masks: MaskedLayout['masks'] = flags & DDPF.RGB ? [red, green, blue, alpha] : [grey, grey, grey, alpha];
  if (masks.every((mask) => mask === 0)) throw new ImageError('all its channel masks are zero');
  return { bytesPerTexel: bits / 8, masks };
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
