import { GfxError } from '../../core/errors.ts';
import type { Bounds } from '../../core/mesh/bounds.ts';
import type { Context, Resource } from '../device/context.ts';
import { type VertexFormat, type VertexLayout, vertexLayout } from './vertex-layout.ts';

/** Vertices in any format. Front faces are clockwise. */
export interface MeshData {
  readonly format: VertexFormat;
  /** An array is kept, to be uploaded again after a device loss. A `GPUBuffer` stays the game's to destroy. */
  readonly vertices: ArrayBufferView | GPUBuffer;
  readonly indices?: Uint16Array | Uint32Array | { readonly buffer: GPUBuffer; readonly format: GPUIndexFormat };
  /** How many indices to draw, or vertices when there are none. Default: all. */
  readonly count?: number;
  /** Default `triangle-list`. */
  readonly topology?: 'triangle-list' | 'triangle-strip';
  /** In object space, for sorting translucent objects. Default: the origin alone. */
  readonly bounds?: Bounds;
}

export interface Mesh {
  readonly bounds: Bounds;
  dispose(): void;
}

function indexFormatOf(indices: NonNullable<MeshData['indices']>): GPUIndexFormat {
  if (!ArrayBuffer.isView(indices)) return indices.format;
  return indices.BYTES_PER_ELEMENT === 2 ? 'uint16' : 'uint32';
}

function byteLengthOf(source: ArrayBufferView | GPUBuffer): number {
  return ArrayBuffer.isView(source) ? source.byteLength : source.size;
}

let nextId = 0;

export class GpuMesh implements Mesh, Resource {
  readonly id = nextId++;
  readonly bounds: Bounds;
  readonly layout: VertexLayout;
  readonly count: number;
  readonly indexFormat: GPUIndexFormat | undefined;
  vertices!: GPUBuffer;
  indices: GPUBuffer | undefined;
  /** Why it cannot be drawn. */
  unusable: string | null = null;
  readonly #vertexSource: ArrayBufferView | GPUBuffer;
  readonly #indexSource: ArrayBufferView | GPUBuffer | undefined;
  readonly #owned: GPUBuffer[] = [];

  constructor(
    readonly context: Context,
    { format, vertices, indices, count, topology = 'triangle-list', bounds }: MeshData,
  ) {
    this.bounds = bounds ?? { min: [0, 0, 0], max: [0, 0, 0] };
    this.indexFormat = indices && indexFormatOf(indices);
    const stripIndexFormat = topology === 'triangle-strip' ? this.indexFormat : undefined;
    this.layout = vertexLayout(format, { topology, ...(stripIndexFormat && { stripIndexFormat }) });
    this.#vertexSource = vertices;
    this.#indexSource = indices && (ArrayBuffer.isView(indices) ? indices : indices.buffer);

    const itemBytes = indices ? (this.indexFormat === 'uint16' ? 2 : 4) : format.stride;
    const available = Math.floor(byteLengthOf(this.#indexSource ?? vertices) / itemBytes);
    this.count = count ?? available;
    if (this.count > available) {
      throw new GfxError(`the mesh has ${available} ${indices ? 'indices' : 'vertices'}, but its count is ${count}`);
    }
    context.checkLive().resources.add(this);
    this.#upload();
  }

  restore(): void {
    const borrows = [this.#vertexSource, this.#indexSource].some((source) => source && !ArrayBuffer.isView(source));
    if (borrows) this.unusable = 'has buffers of the lost device';
    else this.#upload();
  }

  dispose(): void {
    this.context.resources.delete(this);
    this.unusable = 'was disposed of';
    this.#destroyOwned();
  }

  #upload(): void {
    this.#destroyOwned();
    this.vertices = this.#bufferOf(this.#vertexSource, GPUBufferUsage.VERTEX);
    this.indices = this.#indexSource && this.#bufferOf(this.#indexSource, GPUBufferUsage.INDEX);
  }

  #destroyOwned(): void {
    for (const buffer of this.#owned.splice(0)) buffer.destroy();
  }

  #bufferOf(source: ArrayBufferView | GPUBuffer, usage: GPUBufferUsageFlags): GPUBuffer {
    if (!ArrayBuffer.isView(source)) return source;
    const size = Math.ceil(source.byteLength / 4) * 4;
    const buffer = this.context.device.createBuffer({ size, usage, mappedAtCreation: true });
    new Uint8Array(buffer.getMappedRange()).set(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
    buffer.unmap();
    this.#owned.push(buffer);
    return buffer;
  }
}
