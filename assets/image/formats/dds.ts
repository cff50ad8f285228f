import { type DecodeImageOptions, type Image, type ImageLevel, rgbaLevel } from '../image.ts';
import { decodeBlocks } from './block-compression.ts';
import { type DdsEncoding, type DdsSurface, readDdsFile } from './dds-header.ts';
import { unpackMasked } from './texels.ts';

export function decodeDds(bytes: Uint8Array, { keepCompressed }: DecodeImageOptions): Image {
  const { encoding, faces, ...shape } = readDdsFile(bytes);
  const deviceTakesBlocks = shape.dimension !== '3d' && shape.width % 4 === 0 && shape.height % 4 === 0;
  const keep = keepCompressed && typeof encoding === 'string' && deviceTakesBlocks;
  const toLevel = (surface: DdsSurface): ImageLevel =>
    keep ? { ...surface, data: new Uint8Array(surface.data) } : decodeSurface(surface, encoding);
  return { ...shape, format: keep ? encoding : 'rgba8unorm', faces: faces.map((levels) => levels.map(toLevel)) };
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
    const [red, , blue] = encoding.masks;
    // Direct3D 9 reads the absent blue of G16R16 as 1, though the absent colour of A8 as 0.
    if (red !== 0 && blue === 0) for (let i = 2; i < rgba.length; i += 4) rgba[i] = 255;
  }
  return rgbaLevel(width, height, rgba, depth);
}
