import type { Vec3 } from '../scene/matrix.ts';
import { vec3At } from './geometry.ts';

export interface Bounds {
  readonly min: Vec3;
  readonly max: Vec3;
}

export function boundsOf(positions: ArrayLike<number>): Bounds {
  const min: [...Vec3] = [...vec3At(positions, 0)];
  const max: [...Vec3] = [...min];
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3]!, positions[i]!);
    max[i % 3] = Math.max(max[i % 3]!, positions[i]!);
  }
  return { min, max };
}
