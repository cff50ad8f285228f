/**
 * Water, terrain and the like had uniforms and textures that C++ code fed. A game must set those itself. To show such a
 * material at all, the showroom guesses harmless values from their names and types, and says that it did.
 */
import type { ConstantReflection, SamplerReflection } from '../../shadergen/reflection.ts';
import { IDENTITY } from '../scene/matrix.ts';

/** Four numbers, of which a uniform takes as many as it has, for each of its elements. */
type Guess = (time: number) => readonly number[];

const all =
  (value: number): Guess =>
  () => [value, value, value, value];

/** The first that matches the name wins. */
const VECTOR_GUESSES: readonly (readonly [RegExp, Guess])[] = [
  [/colou?r|tint/i, () => [0.35, 0.55, 0.65, 1]],
  [/time|phase/i, (time) => [time, time, time, time]],
  [/light(vec|dir)/i, () => [0.48, 0.6, -0.64, 0]],
  [/(eye|cam(era)?)pos/i, () => [0, -3, 2, 1]],
  [/size/i, all(256)],
  [/offset|bias|morph/i, all(0)],
  [/scale/i, all(1)],
];

/** In the form that `Material.set` takes. */
export function standInValue({ name, matrix, scalar, columns, elements }: ConstantReflection, time: number): number[] {
  const guess = VECTOR_GUESSES.find(([pattern]) => pattern.test(name))?.[1] ?? all(0.5);
  const vector = (scalar === 'float' ? guess : all(scalar === 'int' ? 1 : 0))(time).slice(0, columns);
  return Array.from({ length: elements }, () => (matrix ? Array.from(IDENTITY) : vector)).flat();
}

export const GRID = 'grid';

/** The special texture whose default stands in, or {@link GRID}. `target` is the `#name` that the script gave. */
export function standInTexture({ name, dimension }: SamplerReflection, target: string | undefined): string {
  if (target) return '$lightmap';
  if (dimension === 'cube') return '$cubemap';
  if (/bump|norm/i.test(name)) return '$normmap';
  if (/fog/i.test(name)) return '$fog';
  if (/light|opacity|mask/i.test(name) || dimension === '3d') return '$lightmap';
  return GRID;
}

const GRID_SIZE = 64;

/** Light lines on a ramp of u and v, which shows how a shader maps its texture. */
export function gridPixels(): { width: number; height: number; data: Uint8Array } {
  const data = new Uint8Array(GRID_SIZE * GRID_SIZE * 4);
  for (let y = 0; y < GRID_SIZE; y++) {
    for (let x = 0; x < GRID_SIZE; x++) {
      const onLine = x % 16 === 8 || y % 16 === 8;
      data.set(onLine ? [235, 235, 235, 255] : [100 + 2 * x, 100 + 2 * y, 150, 255], (y * GRID_SIZE + x) * 4);
    }
  }
  return { width: GRID_SIZE, height: GRID_SIZE, data };
}
