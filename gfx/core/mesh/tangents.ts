import { addScaled, cross, dot, normalize, scale, type Vec3 } from '../scene/matrix.ts';
import { type Geometry, vec3At } from './geometry.ts';

/** The tangent runs along +u, and the binormal, which is (normal × tangent) · handedness, along +v. */
export interface TangentFrame {
  readonly tangent: Vec3;
  readonly binormal: Vec3;
  readonly handedness: 1 | -1;
}

function frameOf(normal: Vec3, alongU: Vec3, alongV: Vec3): TangentFrame {
  // Where the texture is not stretched over the surface at all, any tangent will do.
  const tangent = normalize(addScaled(alongU, normal, -dot(normal, alongU))) ??
    normalize(cross(normal, [0, 0, 1])) ?? [1, 0, 0];
  const across = cross(normal, tangent);
  const handedness = dot(across, alongV) < 0 ? -1 : 1;
  return { tangent, binormal: scale(across, handedness), handedness };
}

/** Sums the texture's axes over the triangles round each vertex, then squares them to its normal, as the engine does. */
export function tangentFrames({ positions, normals, uvs, indices }: Geometry): TangentFrame[] {
  const alongU = new Array<Vec3>(positions.length / 3).fill([0, 0, 0]);
  const alongV = [...alongU];
  for (let i = 0; i < indices.length; i += 3) {
    const first = indices[i]!;
    const edgeTo = (vertex: number): { span: Vec3; u: number; v: number } => ({
      span: addScaled(vec3At(positions, vertex), vec3At(positions, first), -1),
      u: uvs[vertex * 2]! - uvs[first * 2]!,
      v: uvs[vertex * 2 + 1]! - uvs[first * 2 + 1]!,
    });
    const [a, b] = [edgeTo(indices[i + 1]!), edgeTo(indices[i + 2]!)];
    const area = a.u * b.v - b.u * a.v;
    if (area === 0) continue;
    const uAxis = addScaled(scale(a.span, b.v), b.span, -a.v);
    const vAxis = addScaled(scale(b.span, a.u), a.span, -b.u);
    for (const vertex of [first, indices[i + 1]!, indices[i + 2]!]) {
      alongU[vertex] = addScaled(alongU[vertex]!, uAxis, 1 / area);
      alongV[vertex] = addScaled(alongV[vertex]!, vAxis, 1 / area);
    }
  }
  return alongU.map((uAxis, vertex) => frameOf(vec3At(normals, vertex), uAxis, alongV[vertex]!));
}
