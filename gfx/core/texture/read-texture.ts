import { decodeImage } from '../../../assets/image/decode.ts';
import type { DecodeImageOptions, Image, ImageLevel } from '../../../assets/image/image.ts';
import { checkImageSize, rgbaLevel } from '../../../assets/image/image.ts';
import { sniffImageFormat } from '../../../assets/image/sniff.ts';
import type { Engine } from '../../../shadergen/engine/engines.ts';
import type { Reporter } from '../errors.ts';
import { GfxError, messageOf } from '../errors.ts';
import type { FileReader } from '../port/file-reader.ts';
import { withMipmaps } from './mipmaps.ts';

function hasOddSide({ width, height }: Image): boolean {
  return [width, height].some((side) => (side & (side - 1)) !== 0);
}

/**
 * A DDS file has the levels that its author gave it, and the engine made them for every other format. But it gave only
 * one level to a flat texture with a side that is no power of two.
 */
export async function decodeTexture(bytes: Uint8Array, options: DecodeImageOptions): Promise<Image> {
  const image = await decodeImage(bytes, options);
  if (image.dimension === '2d' && hasOddSide(image)) return { ...image, faces: [image.faces[0]!.slice(0, 1)] };
  return sniffImageFormat(bytes) === 'dds' ? image : withMipmaps(image);
}

/** Cuts or pads with transparent black, as the engine's unfiltered copy into a cube's face did. */
function fitted({ width, height, data }: ImageLevel, side: number): ImageLevel {
  const square = new Uint8Array(side * side * 4);
  for (let y = 0; y < Math.min(height, side); y++) {
    square.set(data.subarray(y * width * 4, (y * width + Math.min(width, side)) * 4), y * side * 4);
  }
  return rgbaLevel(side, side, square);
}

/**
 * Faces are used unflipped, and the first gives the size, as in the engine. Where that gave a cube map mip levels, they
 * were those of the faces' files, or else it made them.
 */
export async function readCube(
  paths: readonly string[],
  read: FileReader,
  engine: Engine,
  reporter: Reporter,
): Promise<Image> {
  if (paths.length !== 6) throw new GfxError(`a cube map has 6 faces, not ${paths.length}`);
  const files = await Promise.all(
    paths.map(async (path) => {
      try {
        return (await decodeImage(await read(path))).faces[0]!;
      } catch (error) {
        throw new GfxError(`face '${path}': ${messageOf(error)}`);
      }
    }),
  );
  const levels = files.map(([top]) => top!);
  const side = levels[0]!.width;
  checkImageSize(side, side, 6);
  for (const [face, { width, height }] of levels.entries()) {
    if (width === side && height === side) continue;
    const message = `the cube face '${paths[face]}' is ${width}×${height}; it is cut or padded to ${side}×${side}`;
    reporter.report('warning', 'cube-face-size', message);
  }
  const faces = levels.map((level) => [fitted(level, side)]);
  const cube: Image = { dimension: 'cube', width: side, height: side, depth: 1, format: 'rgba8unorm', faces };
  if (!engine.mipmapsCubeFaces) return cube;
  const ownLevels = Math.min(...files.map(({ length }) => length));
  if (ownLevels === 1 || hasOddSide(cube)) return withMipmaps(cube);
  return {
    ...cube,
    faces: files.map((own) => own.slice(0, ownLevels).map((level, i) => fitted(level, Math.max(1, side >> i)))),
  };
}
