import { type Image, type ImageLevel, rgbaLevel } from '../../../assets/image/image.ts';
import type { Vec3 } from '../scene/matrix.ts';
import type { Dimension } from './handle.ts';

/** RGBA from 0 to 255 for a texel's centre: (u, v, w) from 0 to 1, or for a cube map the unnormalised direction. */
export type TexelFunction = (at: Vec3) => readonly number[];

/** The direction through (s, t), each from -1 to 1, of the faces +X, -X, +Y, -Y, +Z, -Z. */
const CUBE_FACES: readonly ((s: number, t: number) => Vec3)[] = [
  (s, t) => [1, -t, -s],
  (s, t) => [-1, -t, s],
  (s, t) => [s, 1, t],
  (s, t) => [s, -1, -t],
  (s, t) => [s, -t, 1],
  (s, t) => [-s, -t, -1],
];

function paintLevel(size: number, depth: number, texelAt: TexelFunction): ImageLevel {
  const data = new Uint8ClampedArray(size * size * depth * 4);
  const centre = (index: number): number => ((Math.floor(index) % size) + 0.5) / size;
  for (let i = 0; i * 4 < data.length; i++) {
    data.set(texelAt([centre(i), centre(i / size), centre(i / size / size)]), i * 4);
  }
  return rgbaLevel(size, size, new Uint8Array(data.buffer), depth);
}

/** An image of one level, `size` texels each way. */
export function paint(dimension: Dimension, size: number, texelAt: TexelFunction): Image {
  const depth = dimension === '3d' ? size : 1;
  const byFace: readonly TexelFunction[] =
    dimension === 'cube' ? CUBE_FACES.map((face) => (at) => texelAt(face(2 * at[0] - 1, 2 * at[1] - 1))) : [texelAt];
  const faces = byFace.map((faceTexels) => [paintLevel(size, depth, faceTexels)]);
  return { dimension, width: size, height: size, depth, format: 'rgba8unorm', faces };
}

/** Magenta and dark checks, which no one takes for art. */
export function placeholderImage(dimension: Dimension): Image {
  const checks = dimension === 'cube' ? 1.999 : 8;
  return paint(dimension, dimension === '3d' ? 16 : 64, (at) => {
    const odd = at.reduce((sum, coordinate) => sum + Math.floor(coordinate * checks), 0) & 1;
    return odd ? [48, 48, 48, 255] : [255, 0, 255, 255];
  });
}
