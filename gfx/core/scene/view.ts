import { GfxError } from '../errors.ts';
import { invertAffine, type Matrix, multiply, perspective, type Vec3 } from './matrix.ts';
import type { Color, Fog, Light, Scene } from './scene.ts';

const DEFAULT_LIGHTS: readonly Light[] = [{ color: [0.7, 0.7, 0.7], direction: [1, 1, -1] }];
const DEFAULT_AMBIENT: Color = [0.3, 0.3, 0.3];

/** A scene with its defaults filled in and its matrices worked out, once a frame. */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly time: number;
  readonly lights: readonly Light[];
  readonly ambient: Color;
  readonly fog: Fog | null;
  readonly mirrored: boolean;
  /** Draws go to a buffer of linear light, which a gamma pass will encode. */
  readonly linear: boolean;
  /** Draws go to the glow buffer. */
  readonly glowing: boolean;
  readonly far: number;
  readonly eye: Vec3;
  readonly viewToWorld: Matrix;
  readonly worldToView: Matrix;
  readonly worldToClip: Matrix;
}

/** Catches the commonest slip, a matrix stored by columns, whenever it holds a translation. */
export function checkTransform(matrix: Matrix, what: string): void {
  if (matrix?.length !== 16) throw new GfxError(`${what} must be 16 numbers`);
  if (Math.abs(matrix[12]!) + Math.abs(matrix[13]!) + Math.abs(matrix[14]!) > 1e-4) {
    throw new GfxError(`${what} looks transposed: give it row by row, with the translation in elements 3, 7 and 11`);
  }
}

export function viewOf(scene: Scene, width: number, height: number): View {
  const { transform, fieldOfView = Math.PI / 3, near = 0.1, far = 1000, projection } = scene.camera;
  checkTransform(transform, "the camera's transform");
  const worldToView = invertAffine(Float64Array.from(transform));
  return {
    width,
    height,
    time: scene.time ?? 0,
    lights: scene.lights ?? DEFAULT_LIGHTS,
    ambient: scene.ambient ?? DEFAULT_AMBIENT,
    fog: scene.fog ?? null,
    mirrored: scene.mirrored ?? false,
    linear: false,
    glowing: false,
    far,
    eye: [transform[3]!, transform[7]!, transform[11]!],
    viewToWorld: Float64Array.from(transform),
    worldToView,
    worldToClip: multiply(projection ?? perspective(fieldOfView, width / height, near, far), worldToView),
  };
}
