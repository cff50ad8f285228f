import type { ConstantReflection } from '../../../shadergen/reflection.ts';

/** One constant's place in the buffer, worked out once so that a write is a plain loop. */
export class ConstantSlot {
  /** How many numbers it holds. */
  readonly count: number;
  /** The word of each number, element by element and row by row. */
  readonly #words: Int32Array;
  /** For each number, its index in a value as the engine holds it: whole 4×4 matrices, or vectors of four. */
  readonly #engineIndices: Int32Array;
  readonly #engineLength: number;
  readonly #storage: ConstantReflection['scalar'];

  constructor(readonly reflection: ConstantReflection) {
    const { offset, elements, rows, columns, matrix, arrayStride, rowMajor, scalar } = reflection;
    this.count = elements * rows * columns;
    this.#storage = matrix ? 'float' : scalar;
    this.#words = new Int32Array(this.count);
    this.#engineIndices = new Int32Array(this.count);
    for (let i = 0; i < this.count; i++) {
      const element = Math.floor(i / (rows * columns));
      const row = Math.floor(i / columns) % rows;
      const column = i % columns;
      this.#words[i] = (offset + element * arrayStride) / 4 + (matrix ? column * 4 + row : column);
      // The engine always put a matrix's columns in the registers, which a `row_major` uniform reads as its rows.
      const inMatrix = rowMajor ? column * 4 + row : row * 4 + column;
      this.#engineIndices[i] = matrix ? element * 16 + inMatrix : element * 4 + column;
    }
    this.#engineLength = Math.max(...this.#engineIndices) + 1;
  }

  /** Writes numbers in the order that the shader reads them. Those left out are 0. */
  write(floats: Float32Array, ints: Int32Array, values: ArrayLike<number>): void {
    for (let i = 0; i < this.count; i++) this.#store(floats, ints, this.#words[i]!, values[i] ?? 0);
  }

  /** Writes as much of an engine value as the uniform's type takes. */
  writeEngineValue(floats: Float32Array, ints: Int32Array, values: ArrayLike<number>): void {
    const words = this.#words;
    const indices = this.#engineIndices;
    if (this.#storage === 'float' && this.#engineLength <= values.length) {
      // Nearly every write of a frame comes this way.
      for (let i = 0; i < words.length; i++) floats[words[i]!] = values[indices[i]!]!;
    } else {
      for (let i = 0; i < words.length; i++) this.#store(floats, ints, words[i]!, values[indices[i]!] ?? 0);
    }
  }

  #store(floats: Float32Array, ints: Int32Array, word: number, value: number): void {
    if (this.#storage === 'float') floats[word] = value;
    else ints[word] = this.#storage === 'int' ? value : Number(value !== 0);
  }
}
