import { GfxError } from '../../core/errors.ts';
import { numberer } from '../../core/memo.ts';
import type { CompiledShader } from '../../core/shader/program.ts';

export interface VertexAttribute {
  /** As in HLSL: `POSITION`, `TEXCOORD1`. */
  readonly semantic: string;
  /** One that shaders read as floats: a `float`, `unorm` or `snorm` format. */
  readonly format: GPUVertexFormat;
  readonly offset: number;
}

/** How interleaved vertices lie in a buffer. Sizes are in bytes. */
export interface VertexFormat {
  readonly stride: number;
  readonly attributes: readonly VertexAttribute[];
}

/** All that a pipeline must know of a mesh. */
export interface VertexLayout extends VertexFormat {
  /** The same for meshes that can share pipelines. */
  readonly id: number;
  readonly primitive: GPUPrimitiveState;
}

/** What a program reads for an attribute that the mesh lacks: (0, 0, 0, 1), or white for `COLOR0`. */
export const DEFAULT_ATTRIBUTES = new Float32Array([0, 0, 0, 1, 1, 1, 1, 1]);

const numberLayout = numberer();

export function vertexLayout({ stride, attributes: given }: VertexFormat, primitive: GPUPrimitiveState): VertexLayout {
  if (stride % 4 !== 0) throw new GfxError(`the vertex stride is ${stride}, but WebGPU needs a multiple of 4 bytes`);
  const attributes = given.map(({ semantic, format, offset }) => {
    if (format.includes('int')) throw new GfxError(`${semantic} is ${format}, but shaders read vertices as floats`);
    return { semantic: semantic.toUpperCase().replace(/\D$/, '$&0'), format, offset };
  });
  if (!attributes.some(({ semantic }) => semantic === 'POSITION0')) {
    throw new GfxError('the vertex format has no POSITION');
  }
  return { id: numberLayout(JSON.stringify([stride, attributes, primitive])), stride, attributes, primitive };
}

/** Matches a program's inputs to a mesh by semantic. A second buffer, of stride 0, stands for those not there. */
export function vertexBuffersFor(layout: VertexLayout, shader: CompiledShader): GPUVertexBufferLayout[] {
  const present: GPUVertexAttribute[] = [];
  const lacking: GPUVertexAttribute[] = [];
  for (const { semantic, location: shaderLocation } of shader.reflection.attributes) {
    const attribute = layout.attributes.find((candidate) => candidate.semantic === semantic);
    if (attribute) present.push({ shaderLocation, format: attribute.format, offset: attribute.offset });
    else lacking.push({ shaderLocation, format: 'float32x4', offset: semantic === 'COLOR0' ? 16 : 0 });
  }
  const buffers = [{ arrayStride: layout.stride, attributes: present }];
  return lacking.length > 0 ? [...buffers, { arrayStride: 0, attributes: lacking }] : buffers;
}
