import type { Image } from '../../../assets/image/image.ts';

export type Dimension = Image['dimension'];

/** One claim on a shared texture. The texture is freed when its last handle is disposed of. */
export interface TextureHandle {
  readonly width: number;
  readonly height: number;
  readonly dimension: '2d' | 'cube' | '3d';
  /** Another handle to the same texture. */
  clone(): TextureHandle;
  /** Harmless when repeated. */
  dispose(): void;
}
