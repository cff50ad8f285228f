import type { Engine } from '../../../shadergen/engine/engines.ts';
import type { Bounds } from './bounds.ts';
import { boundsOf } from './bounds.ts';
import { countVertices, type Geometry } from './geometry.ts';
import { tangentFrames } from './tangents.ts';

export interface FloatAttribute {
  readonly semantic: string;
  readonly format: 'float32' | `float32x${2 | 3 | 4}`;
  readonly offset: number;
}

/** Triangles with interleaved vertices. The stride and the offsets are in bytes. */
export interface InterleavedMesh {
  readonly format: { readonly stride: number; readonly attributes: readonly FloatAttribute[] };
  readonly vertices: Float32Array;
  readonly indices: Uint16Array | Uint32Array;
  readonly bounds: Bounds;
}

interface Column {
  readonly width: 1 | 2 | 3 | 4;
  readonly at: (vertex: number) => ArrayLike<number>;
}

function column(width: Column['width'], values: ArrayLike<number> | undefined): Column {
  return { width, at: (vertex) => Array.from({ length: width }, (_, i) => values?.[vertex * width + i] ?? 0) };
}

/** The engine's attributes by semantic, in the order in which it stored them. */
function columnsOf(geometry: Geometry, engine: Engine): Record<string, Column> {
  const frames = tangentFrames(geometry);
  const position = column(3, geometry.positions);
  const normal = column(3, geometry.normals);
  const uv = column(2, geometry.uvs);
  const lightmapUv = column(2, geometry.lightmapUvs);
  const tangent: Column = { width: 3, at: (vertex) => frames[vertex]!.tangent };
  const color = geometry.colors && { COLOR0: column(4, geometry.colors) };
  if (engine.derivesBinormal) {
    return {
      POSITION0: position,
      TEXCOORD3: { width: 1, at: (vertex) => [frames[vertex]!.handedness] },
      NORMAL0: normal,
      TANGENT0: tangent,
      TEXCOORD0: uv,
      ...(geometry.lightmapUvs && { TEXCOORD1: lightmapUv }),
      ...color,
    };
  }
  return {
    POSITION0: position,
    NORMAL0: normal,
    TEXCOORD0: uv,
    TEXCOORD1: lightmapUv,
    TEXCOORD2: tangent,
    TEXCOORD3: { width: 3, at: (vertex) => frames[vertex]!.binormal },
    ...(engine.repeatsNormal && { TEXCOORD4: normal }),
    ...color,
  };
}

/** Works out tangents, and interleaves the vertices as the engine's shapes had them. */
export function inEngineFormat(geometry: Geometry, engine: Engine): InterleavedMesh {
  const count = countVertices(geometry);
  const columns = Object.entries(columnsOf(geometry, engine));
  const floats = columns.reduce((sum, [, { width }]) => sum + width, 0);
  const vertices = new Float32Array(count * floats);
  const attributes: FloatAttribute[] = [];
  let start = 0;
  for (const [semantic, { width, at }] of columns) {
    attributes.push({ semantic, format: width === 1 ? 'float32' : `float32x${width}`, offset: start * 4 });
    for (let vertex = 0; vertex < count; vertex++) vertices.set(at(vertex), vertex * floats + start);
    start += width;
  }
  return {
    format: { stride: floats * 4, attributes },
    vertices,
    indices: count > 0xffff ? Uint32Array.from(geometry.indices) : Uint16Array.from(geometry.indices),
    bounds: boundsOf(geometry.positions),
  };
}
