import type { Bounds } from '../mesh/bounds.ts';
import type { Matrix, Vec3 } from './matrix.ts';
import { IDENTITY } from './matrix.ts';

/** In the order of drawing. TGEA adds its glow after `water`, and Torque 3D after `translucent`. */
export const BINS = [
  'sky',
  'interior',
  'opaque',
  'object',
  'shadow',
  'decal',
  'refract',
  'water',
  'foliage',
  'particle',
  'translucent',
] as const;
export type Bin = (typeof BINS)[number];

/** From the eye to the nearest point of the world-aligned box round the object. */
function squaredDistance(eye: Vec3, { min, max }: Bounds, transform: Matrix = IDENTITY): number {
  let sum = 0;
  for (let row = 0; row < 3; row++) {
    let centre = transform[row * 4 + 3]!;
    let reach = 0;
    for (let axis = 0; axis < 3; axis++) {
      const factor = transform[row * 4 + axis]! / 2;
      centre += factor * (max[axis]! + min[axis]!);
      reach += Math.abs(factor) * (max[axis]! - min[axis]!);
    }
    const gap = Math.max(0, Math.abs(eye[row]! - centre) - reach);
    sum += gap * gap;
  }
  return sum;
}

/** The engine's key has this many steps to a squared unit; objects within one step are ordered by material. */
const SORT_STEPS = 2500;

/** Translucent objects are drawn from the greatest key to the least. */
export function distanceKey(eye: Vec3, bounds: Bounds, transform?: Matrix): number {
  return Math.trunc(SORT_STEPS * squaredDistance(eye, bounds, transform));
}
