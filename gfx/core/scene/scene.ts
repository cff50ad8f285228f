import type { Matrix, Vec3 } from './matrix.ts';

/** From 0 to 1. Alpha is 1 when left out, as in a script. */
export type Color = readonly [red: number, green: number, blue: number, alpha?: number];

export interface Camera {
  /** View to world space; see `lookAt`. */
  readonly transform: Matrix;
  /** Vertical, in radians. Default π/3. */
  readonly fieldOfView?: number;
  /** Default 0.1. */
  readonly near?: number;
  /** Default 1000. */
  readonly far?: number;
  /** View to clip space, in place of the perspective that the fields above give. */
  readonly projection?: Matrix;
}

/** With a direction alone, a sun; with a position, a point light; with both and a cone, a spot light. */
export interface Light {
  readonly color: Color;
  /** The way the light travels, in world space. */
  readonly direction?: Vec3;
  readonly position?: Vec3;
  /** The distance at which it has faded out, or with the `stock` model to a tenth. Default 10. */
  readonly range?: number;
  /** How a light fades in TGEA: as 1 − d², the default, or as the inverse square of the distance. */
  readonly model?: 'advanced' | 'stock';
  /** Whole angles in radians. In TGEA every cone is a right angle. */
  readonly cone?: readonly [inner: number, outer: number];
}

export interface Fog {
  readonly color: Color;
  /** The distance at which fog begins: TGEA's `fogDistance`, Torque 3D's `fogDensityOffset`. */
  readonly start: number;
  /** The distance at which nothing else is seen: `visibleDistance`. */
  readonly end: number;
  /** Torque 3D's `fogDensity`. By default, that which leaves 1/255 of an object at `end`. */
  readonly density?: number;
  /** Torque 3D's `fogAtmosphereHeight`, where fog has thinned to nothing. By default it does not thin. */
  readonly height?: number;
  /** The lowest and highest world Z that the rows of TGEA's `$fog` table span. Default 0 and 250. */
  readonly tableHeights?: readonly [number, number];
}

/** What every object of a frame shares. */
export interface Scene {
  readonly camera: Camera;
  /** In seconds. Default 0. */
  readonly time?: number;
  /** TGEA reads the first two and Torque 3D the first four. Default: one sun of 0.7. */
  readonly lights?: readonly Light[];
  /** Default 0.3. */
  readonly ambient?: Color;
  readonly fog?: Fog | null;
  /** The scene is seen in a mirror: the other winding is culled, and nothing glows. */
  readonly mirrored?: boolean;
}
