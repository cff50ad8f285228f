const CHUNK_BYTES = 1 << 20;

/** The bytes that a draw can see. Twice all the registers of shader model 3, so one binding size serves every program. */
export const MAX_CONSTANT_BYTES = 16384;

interface Chunk {
  readonly buffer: GPUBuffer;
  readonly group: GPUBindGroup;
  readonly words: Int32Array<ArrayBuffer>;
  used: number;
}

/** Gathers the constants of a frame's draws, so that they reach the GPU in one write and differ only by an offset. */
export class ConstantArena {
  readonly layout: GPUBindGroupLayout;
  readonly #alignment: number;
  readonly #chunks: Chunk[] = [];
  readonly #offset = new Uint32Array(1);
  #current = 0;

  constructor(private readonly device: GPUDevice) {
    this.#alignment = device.limits.minUniformBufferOffsetAlignment;
    const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    this.layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility, buffer: { hasDynamicOffset: true } }],
    });
  }

  reset(): void {
    for (const chunk of this.#chunks) chunk.used = 0;
    this.#current = 0;
  }

  /** Copies `words` and makes them group 0 of the next draw. */
  bind(pass: GPURenderPassEncoder, words: Int32Array): void {
    const chunk = this.#chunkWithRoom();
    chunk.words.set(words, chunk.used >> 2);
    this.#offset[0] = chunk.used;
    pass.setBindGroup(0, chunk.group, this.#offset, 0, 1);
    chunk.used += Math.ceil(words.byteLength / this.#alignment) * this.#alignment;
  }

  upload(): void {
    for (const { buffer, words, used } of this.#chunks) {
      if (used > 0) this.device.queue.writeBuffer(buffer, 0, words.buffer, 0, used);
    }
  }

  dispose(): void {
    for (const { buffer } of this.#chunks.splice(0)) buffer.destroy();
  }

  #chunkWithRoom(): Chunk {
    if ((this.#chunks[this.#current]?.used ?? 0) > CHUNK_BYTES - MAX_CONSTANT_BYTES) this.#current++;
    if (this.#current === this.#chunks.length) {
      const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
      const buffer = this.device.createBuffer({ label: 'constants', size: CHUNK_BYTES, usage });
      const entries = [{ binding: 0, resource: { buffer, size: MAX_CONSTANT_BYTES } }];
      const group = this.device.createBindGroup({ layout: this.layout, entries });
      this.#chunks.push({ buffer, group, words: new Int32Array(CHUNK_BYTES / 4), used: 0 });
    }
    return this.#chunks[this.#current]!;
  }
}
