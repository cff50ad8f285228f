import { GfxError } from '../errors.ts';
import type { Vec3 } from '../scene/matrix.ts';

/** Indexed triangles, each attribute in a flat array of its own. Front faces are clockwise; v runs down the image. */
export interface Geometry {
  /** Three numbers a vertex. */
  readonly positions: ArrayLike<number>;
  /** Three numbers a vertex. */
  readonly normals: ArrayLike<number>;
  /** Two numbers a vertex. */
  readonly uvs: ArrayLike<number>;
  /** Two numbers a vertex. */
  readonly lightmapUvs?: ArrayLike<number>;
  /** Four numbers a vertex, from 0 to 1. */
  readonly colors?: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
}

const WIDTHS = { positions: 3, normals: 3, uvs: 2, lightmapUvs: 2, colors: 4 } as const;

/** The number of vertices, once every array is seen to agree on it. */
export function countVertices(geometry: Geometry): number {
  const count = Math.floor(geometry.positions.length / 3);
  for (const [name, width] of Object.entries(WIDTHS)) {
    const length = geometry[name as keyof typeof WIDTHS]?.length ?? count * width;
    if (length !== count * width) throw new GfxError(`${count} vertices need ${count * width} ${name}, not ${length}`);
  }
  const { indices } = geometry;
  if (indices.length % 3 !== 0) throw new GfxError(`${indices.length} indices do not make whole triangles`);
  for (let i = 0; i < indices.length; i++) {
    if (!(indices[i]! >= 0 && indices[i]! < count)) {
      throw new GfxError(`index ${i} is ${indices[i]}, but there are ${count} vertices`);
    }
  }
  return count;
}

export function vec3At(values: ArrayLike<number>, vertex: number): Vec3 {
  return [values[vertex * 3]!, values[vertex * 3 + 1]!, values[vertex * 3 + 2]!];
}
