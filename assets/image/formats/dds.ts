import { type BlockFormat, type DecodeImageOptions, type Image, type ImageLevel, rgbaLevel } from '../image.ts';
import { type DdsSurface, readDdsFile } from './dds-header.ts';
import type { DdsEncoding } from './dds-pixel-format.ts';
import { decodeBlocks } from './decode-blocks.ts';
import { unpackMasked } from './texels.ts';

function canBeKept(encoding: DdsEncoding): encoding is BlockFormat {
  return typeof encoding === 'string' && encoding.endsWith('unorm');
}

export function decodeDds(bytes: Uint8Array, { keepCompressed }: DecodeImageOptions): Image {
  const { encoding, faces, dimension, width, height, depth } = readDdsFile(bytes);
  const deviceTakesBlocks = dimension !== '3d' && width % 4 === 0 && height % 4 === 0;
  const keep = keepCompressed && canBeKept(encoding) && deviceTakesBlocks;
  const toLevel = (surface: DdsSurface): ImageLevel =>
    keep ? { ...surface, data: new Uint8Array(surface.data) } : decodeSurface(surface, encoding);
  const format = keep ? encoding : 'rgba8unorm';
  return { dimension, width, height, depth, format, faces: faces.map((levels) => levels.map(toLevel)) };
}

function decodeSurface({ width, height, depth, data }: DdsSurface, encoding: DdsEncoding): ImageLevel {
  const rgba = new Uint8Array(width * height * depth * 4);
  if (typeof encoding === 'string') {
    for (let slice = 0; slice < depth; slice++) {
      const blocks = data.subarray((data.length / depth) * slice);
      decodeBlocks(blocks, encoding, width, height, rgba.subarray((rgba.length / depth) * slice));
    }
  } else {
    unpackMasked(data, encoding, rgba);
    if (encoding.absentBlue) for (let i = 2; i < rgba.length; i += 4) rgba[i] = encoding.absentBlue;
  }
  return rgbaLevel(width, height, rgba, depth);
}
