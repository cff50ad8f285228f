import { unknownName } from '../errors.ts';
import { addScaled, cross, type Vec3 } from '../scene/matrix.ts';
import type { Geometry } from './geometry.ts';

export const SHAPES = ['sphere', 'cube', 'torus', 'plane'] as const;
export type Shape = (typeof SHAPES)[number];

/** A grid over (u, v), each from 0 to 1. Seen from the front, u runs to the right and v down. */
interface Patch {
  readonly columns: number;
  readonly rows: number;
  /** How often the texture repeats along u, to keep it square. */
  readonly repeats: number;
  readonly at: (u: number, v: number) => { readonly position: Vec3; readonly normal: Vec3 };
}

/** Divided, because the engine works out light, reflections and fog for each vertex. */
function face(normal: Vec3, up: Vec3, distance: number): Patch {
  const right = cross(up, normal);
  const centre = addScaled([0, 0, 0], normal, distance);
  return {
    columns: 8,
    rows: 8,
    repeats: 1,
    at: (u, v) => ({ position: addScaled(addScaled(centre, right, 2 * u - 1), up, 1 - 2 * v), normal }),
  };
}

/** A circle of radius `tube`, `ring` away from the Z axis, swept round it. `turn` is the share of the circle. */
function revolved(ring: number, tube: number, turn: number, repeats: number): Patch {
  return {
    columns: 48,
    rows: 24,
    repeats,
    at: (u, v) => {
      // The middle of the texture faces -Y, where a camera stands by default.
      const around = 2 * Math.PI * (u - 0.5 / repeats - 0.25);
      const outward: Vec3 = [Math.cos(around), Math.sin(around), 0];
      const fromTop = 2 * Math.PI * turn * (v - 0.5) + Math.PI / 2;
      const normal = addScaled([0, 0, Math.cos(fromTop)], outward, Math.sin(fromTop));
      return { position: addScaled(addScaled([0, 0, 0], outward, ring), normal, tube), normal };
    },
  };
}

function patchesOf(name: Shape): Patch[] {
  switch (name) {
    case 'plane':
      return [face([0, 0, 1], [0, 1, 0], 0)];
    case 'sphere':
      return [revolved(0, 1, 0.5, 2)];
    case 'torus':
      return [revolved(0.7, 0.3, 1, 3)];
    case 'cube':
      return [1, -1].flatMap((sign) => [
        face([sign, 0, 0], [0, 0, 1], 1),
        face([0, sign, 0], [0, 0, 1], 1),
        face([0, 0, sign], [0, sign, 0], 1),
      ]);
    default:
      throw unknownName('the runtime', 'shape', name, SHAPES);
  }
}

/** A shape about the origin that reaches from -1 to 1. The plane and the torus lie flat; the plane faces +Z. */
export function shape(name: Shape): Geometry {
  const positions: number[] = [];
  const normals: number[] = [];
  const uvs: number[] = [];
  const indices: number[] = [];
  for (const { columns, rows, repeats, at } of patchesOf(name)) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const here = positions.length / 3;
        const below = here + columns + 1;
        if (row < rows && column < columns) indices.push(here, here + 1, below + 1, here, below + 1, below);
        const [u, v] = [column / columns, row / rows];
        const { position, normal } = at(u, v);
        positions.push(...position);
        normals.push(...normal);
        uvs.push(u * repeats, v);
      }
    }
  }
  return { positions, normals, uvs, indices };
}
