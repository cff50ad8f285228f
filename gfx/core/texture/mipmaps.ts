import { type Image, type ImageLevel, rgbaLevel } from '../../../assets/image/image.ts';

/** The engine's filter: the mean of 2×2 stored values, alpha apart from colour. An odd last row or column is dropped. */
function halve({ width, height, data }: ImageLevel): ImageLevel {
  const halfWidth = Math.max(1, width >> 1);
  const halfHeight = Math.max(1, height >> 1);
  const right = width > 1 ? 4 : 0;
  const below = height > 1 ? width * 4 : 0;
  const half = new Uint8Array(halfWidth * halfHeight * 4);
  let to = 0;
  for (let y = 0; y < halfHeight; y++) {
    for (let x = 0; x < halfWidth; x++) {
      const first = (y * width + x) * 8;
      for (let at = first; at < first + 4; at++) {
        half[to++] = (data[at]! + data[at + right]! + data[at + below]! + data[at + below + right]! + 2) >> 2;
      }
    }
  }
  return rgbaLevel(halfWidth, halfHeight, half);
}

/** Adds every level down to 1×1 to each face of a flat RGBA image or a cube map. */
export function withMipmaps(image: Image): Image {
  const faces = image.faces.map(([top]) => {
    const levels = [top!];
    for (let size = Math.max(image.width, image.height); size > 1; size >>= 1) levels.push(halve(levels.at(-1)!));
    return levels;
  });
  return { ...image, faces };
}
