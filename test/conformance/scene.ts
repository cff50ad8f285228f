/**
 * The inputs of one draw. Each value is a function of the scene's number and of a name, so that Direct3D 9 is fed from
 * Microsoft's constant table and the others from our reflection, with nothing passed from one side to the other.
 */
import { Random, times } from './random.ts';

export interface ConstantShape {
  readonly scalar: string;
  readonly rows: number;
  readonly columns: number;
  readonly elements: number;
}

export type TextureKind = '2d' | 'cube' | '3d';

/** Square, in 32-bit floats, since rasterisers round differently when they filter bytes. */
export interface SceneTexture {
  readonly size: number;
  /** Faces or slices one after another, top row first. */
  readonly levels: readonly Float32Array[];
}

/** What no shader is likely to write, so that it marks the pixels that were not drawn. */
export const CLEAR = [173, 41, 219, 97] as const;

/** The scenes below this number keep every input within 1.5 of zero. The others try further for a picture. */
export const MILD_SCENES = 6;
/** The scenes from this number on are for shaders that no other gave a picture: they try blank textures and vast worlds. */
export const USUAL_SCENES = 60;
export const ALL_SCENES = 600;

type Range = readonly [low: number, high: number];

// biome-ignore format: the mild ranges, then the others
const RANGES: readonly Range[] = [
  [0.2, 0.9], [-1, 1], [0.5, 1.5], [0.05, 0.4], [-1, 1], [0.2, 0.9],
  [1, 8], [-0.9, -0.2], [0.01, 0.1], [10, 60],
];

// Three by three vertices. They lie on sixteenths of a pixel, which every rasteriser keeps, and on no sample point.
const GRID_X = [-122 / 128, 10 / 128, 118 / 128];
const GRID_Y = [117 / 128, -13 / 128, -123 / 128];
/** Clockwise on screen, but for the last cell. */
const TRIANGLES = [0, 1, 3, 1, 4, 3, 1, 2, 5, 1, 5, 4, 3, 4, 7, 3, 7, 6, 4, 7, 5, 5, 7, 8];
export const VERTEX_COUNT = TRIANGLES.length;

const CUBE_DIRECTIONS: readonly ((s: number, t: number) => number[])[] = [
  (s, t) => [1, -t, -s],
  (s, t) => [-1, -t, s],
  (s, t) => [s, 1, t],
  (s, t) => [s, -1, -t],
  (s, t) => [s, -t, 1],
  (s, t) => [-s, -t, -1],
];

/** Texel positions, in turns of a wave. A cube's edge texels agree across faces: Direct3D 9 does not filter over them. */
function texelPlaces(kind: TextureKind, size: number): number[][] {
  const square = times(size * size, (i) => [i % size, Math.floor(i / size)] as const);
  if (kind !== 'cube') {
    return times(kind === '3d' ? size : 1, (z) => square.map((xy) => [...xy, z].map((at) => (at + 0.5) / size))).flat();
  }
  const across = (at: number): number => (size > 1 ? (2 * at) / (size - 1) - 1 : 0);
  return CUBE_DIRECTIONS.flatMap((face) => square.map(([x, y]) => face(across(x), across(y)).map((at) => at / 4)));
}

export class Scene {
  constructor(
    readonly number: number,
    /** The side of the picture, in pixels. */
    readonly size: number,
    /** Moves every float input by up to this much, to show whether the picture hangs on rounding. */
    readonly jitter = 0,
    /** The same for the vertices' positions, in pixels. */
    readonly vertexJitter = 0,
  ) {}

  /** In the first scene the depth test cuts a corner off, which shows a wrong depth. */
  get clearDepth(): number {
    return this.number === 0 ? 0.5625 : 1;
  }

  /** The alpha of a vertex colour is then a small byte, which a shader may use as an index. */
  get hasIndexInAlpha(): boolean {
    return !this.#isMild && this.number % 4 === 2;
  }

  get alphaRef(): number {
    return [128, 40, 1][this.number % 3]!;
  }

  /** Element by element and row by row. */
  constant(name: string, { scalar, rows, columns, elements }: ConstantShape): number[] {
    const random = new Random(`${this.number} ${name}`);
    const count = rows * columns * elements;
    if (name === 'alphaTestValue') return times(count, () => this.alphaRef / 255);
    if (scalar === 'bool') {
      // Neighbouring scenes take opposite branches.
      const pair = new Random(`${this.number >> 1} ${name}`);
      return times(count, () => (pair.whole(0, 1) + this.number) % 2);
    }
    if (scalar === 'int') return times(count, () => random.whole(1, 4));
    // Near the identity, so that the geometry stays in view, but far from symmetric.
    const entry = (i: number): number =>
      (Math.floor(i / columns) % rows === i % columns ? 1 : 0) + random.between(-0.15, 0.15);
    const shrunk = (value: number, i: number): number => (columns === 4 && i % 4 < 3 ? value / this.#worldSize : value);
    if (rows > 1 && columns > 1) return this.#jittered(name, times(count, entry)).map(shrunk);
    // Zero to a negative power is infinite, which the reference does not get right.
    const [low, high] = /power|shininess/i.test(name) ? [1, 8] : (RANGES[this.number] ?? random.pick(RANGES));
    return this.#jittered(
      name,
      times(count, () => random.between(low, high)),
    );
  }

  /** A `float4` for each vertex of a triangle list. */
  attribute(semantic: string): number[][] {
    const random = new Random(`${this.number} ${semantic}`);
    const signed = /^(NORMAL|TANGENT|BINORMAL)/.test(semantic) || (semantic !== 'TEXCOORD0' && this.number % 3 === 1);
    // Some shaders tile a texture a hundred times.
    const zoom = this.#isMild || !semantic.startsWith('TEXCOORD') ? 1 : random.pick([1, 1, 1 / 64]);

    const vertices = times(9, (i) => {
      const [column, row] = [i % 3, Math.floor(i / 3)];
      if (semantic === 'POSITION0') {
        const moved = (at: number): number => at + (random.between(-2, 2) * this.vertexJitter) / this.size;
        const place = [moved(GRID_X[column]!), moved(GRID_Y[row]!), 0.3 + 0.1 * column + 0.06 * row];
        return [...place.map((at) => at * this.#worldSize), 1];
      }
      if (semantic.startsWith('BLENDINDICES')) return times(4, () => random.whole(0, 2));
      const values = times(4, () => random.between(signed && !semantic.startsWith('COLOR') ? -0.7 : 0.05, 0.95));
      // A shader may take its position from a colour, which then has to span the screen.
      if (semantic === 'COLOR0' && this.number >= USUAL_SCENES && this.number % 5 === 1)
        values.splice(0, 2, 2 * column - 2, 2 * row - 2);
      if (semantic.startsWith('COLOR') && this.hasIndexInAlpha) values[3] = random.whole(0, 3) / 255;
      if (semantic === 'TEXCOORD0') values.splice(0, 2, 0.03 + 0.47 * column, 0.05 + 0.44 * row);
      return this.#jittered(`${semantic} ${i}`, values).map((value) => value * zoom);
    });
    return TRIANGLES.map((index) => vertices[index]!);
  }

  /**
   * Smooth and, but for a cube, wrapping. Only a sampler with `mip` in its name has mip maps, each level a picture of
   * its own: rasterisers may estimate the level differently.
   */
  texture({ name, type }: { name: string; type: string }, kind: TextureKind): SceneTexture {
    const random = new Random(`${this.number} ${name}`);
    const size = kind === '3d' ? 8 : 16;
    // Direct3D 9 looks up tex1D with whatever the register holds as the second coordinate, so all rows are alike.
    const axes = type === 'sampler1D' ? 1 : 3;
    // Some shaders want a normal map's bias, and some want texels of exactly 0 or 1.
    const means = times(4, () => (this.#isMild ? 0.5 : random.between(0.1, 0.9)));
    const amplitude = this.#isMild ? 0.16 : random.pick([0.04, 0.16, 0.5]);
    const gain = this.number >= USUAL_SCENES ? random.pick([1, 1, 0]) : 1;
    const levels = times(/mip/i.test(name) ? Math.log2(size) + 1 : 1, (level) => {
      const phases = times(4, () => times(3, () => random.between()));
      const texel = (place: number[]): number[] =>
        phases.map((phase, channel) => {
          const waves = place
            .slice(0, axes)
            .reduce((sum, at, axis) => sum + Math.sin(2 * Math.PI * (at + phase[axis]!)), 0);
          return gain * Math.min(1, Math.max(0, means[channel]! + amplitude * waves + this.jitter));
        });
      return Float32Array.from(texelPlaces(kind, size >> level).flatMap(texel));
    });
    return { size, levels };
  }

  /** The vertices lie this many times further out, and matrices bring them back. */
  get #worldSize(): number {
    return this.number >= USUAL_SCENES && this.number % 5 === 0 ? 2 ** 22 : 1;
  }

  get #isMild(): boolean {
    return this.number < MILD_SCENES;
  }

  #jittered(name: string, values: number[]): number[] {
    const random = new Random(`jitter ${name}`);
    return values.map((value) => value + this.jitter * random.pick([-1, -0.6, 0.6, 1]));
  }
}
