/** The file formats that `decodeImage` reads. */
export type ImageFormat = 'png' | 'jpeg' | 'jng' | 'dds' | 'tga' | 'bmp' | 'gif';

/** Direct3D's DXT1, DXT2 or 3, DXT4 or 5, ATI1, ATI2 and BC7. */
export type BlockFormat =
  'bc1-rgba-unorm' | 'bc2-rgba-unorm' | 'bc3-rgba-unorm' | 'bc4-r-unorm' | 'bc5-rg-unorm' | 'bc7-rgba-unorm';

/** How texels are stored, under WebGPU's name for it. */
export type TexelFormat = 'rgba8unorm' | BlockFormat;

/** One mip level of one face. */
export interface ImageLevel {
  /** In texels. Blocks cover this size rounded up to a multiple of 4. */
  readonly width: number;
  readonly height: number;
  /** The number of slices, which follow one another in `data`; 1 unless the image is a volume. */
  readonly depth: number;
  /** The length of a row of texels, or of a row of 4×4 blocks. Rows run from the top and are not padded. */
  readonly bytesPerRow: number;
  readonly data: Uint8Array<ArrayBuffer>;
}

/** A decoded file. Values are as stored: alpha is not multiplied in, and gamma and colour profiles are ignored. */
export interface Image {
  readonly dimension: '2d' | 'cube' | '3d';
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly format: TexelFormat;
  /**
   * `faces[face][mipLevel]`: one face, or a cube's six in the order +X, −X, +Y, −Y, +Z, −Z.
   * Only a DDS file brings more than one level, and its chain may stop short of 1×1.
   */
  readonly faces: readonly (readonly ImageLevel[])[];
}

export interface DecodeImageOptions {
  /**
   * Leaves compressed blocks as they are, for a device with `texture-compression-bc`. What such a device would refuse
   * (a volume, a size that is no multiple of 4) still comes back as RGBA, so look at `format`.
   */
  readonly keepCompressed?: boolean;
}

/** A file is empty, damaged, too large, or of a kind that is not read. The caller adds the file's name. */
export class ImageError extends Error {
  override readonly name = 'ImageError';
}

/**
 * The sides are the largest that every WebGPU device takes. `texels` counts the top level of all faces or slices.
 * JPEG data, in a JNG file too, has a lower limit because decoding it takes several times the picture's memory.
 */
export const IMAGE_LIMITS = { side: 8192, volumeSide: 2048, texels: 8192 * 8192, jpegTexels: 4096 * 4096 } as const;

/** Every decoder passes the size in the header through here before it allocates anything. */
export function checkImageSize(width: number, height: number, layers = 1, maxSide: number = IMAGE_LIMITS.side): void {
  const size = layers === 1 ? `${width}×${height}` : `${width}×${height}×${layers}`;
  if (Math.min(width, height, layers) < 1) throw new ImageError(`its size, ${size}, holds no texels`);
  if (Math.max(width, height, layers) > maxSide) {
    throw new ImageError(`its size, ${size}, is over the limit of ${maxSide} texels a side`);
  }
  if (width * height * layers > IMAGE_LIMITS.texels) {
    throw new ImageError(`its size, ${size}, is over the limit of ${IMAGE_LIMITS.texels} texels in all`);
  }
}

export function rgbaLevel(width: number, height: number, data: Uint8Array<ArrayBuffer>, depth = 1): ImageLevel {
  return { width, height, depth, bytesPerRow: width * 4, data };
}

/** An image of one face and one level. */
export function flatImage(width: number, height: number, rgba: Uint8Array<ArrayBuffer>): Image {
  return { dimension: '2d', width, height, depth: 1, format: 'rgba8unorm', faces: [[rgbaLevel(width, height, rgba)]] };
}
