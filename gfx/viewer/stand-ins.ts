/**
 * Water, terrain and the like had uniforms and textures that C++ code fed. A game must set those itself. To show such a
 * material at all, the viewer guesses harmless values from their names and types, and says that it did.
 */
import type { ConstantReflection, SamplerReflection } from '../../shadergen/reflection.ts';
import type { PortMaterial } from '../core/port/format.ts';
import { IDENTITY } from '../core/scene/matrix.ts';
import { paint, type TexelFunction } from '../core/texture/paint.ts';
import type { Pixels } from '../webgpu/texture/own-textures.ts';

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
  [/dist$|range$/i, all(100)],
  [/offset|bias|morph/i, all(0)],
  [/scale/i, all(1)],
];

/** In the form that `Material.set` takes. */
export function standInValue({ name, matrix, scalar, columns, elements }: ConstantReflection, time: number): number[] {
  const guess = VECTOR_GUESSES.find(([pattern]) => pattern.test(name))?.[1] ?? all(0.5);
  const vector = (scalar === 'float' ? guess : all(scalar === 'int' ? 1 : 0))(time).slice(0, columns);
  return Array.from({ length: elements }, () => (matrix ? Array.from(IDENTITY) : vector)).flat();
}

/**
 * The grey of a shape's vertices. As baked light, white is infinitely bright and hides the texture, while 0.8 leaves it
 * much as it is. A game's own shader may mean anything by the colour, and gets what a mesh without one gives.
 */
export function standInVertexShade(material: PortMaterial): number {
  return material.class === 'Material' ? 0.8 : 1;
}

const SIZE = 64;
const TURN = 2 * Math.PI;

/** Textures of the viewer's own, by the names under which they are reported. */
const PATTERNS = {
  /** Light lines on a ramp of u and v, which shows how a shader maps its texture. */
  grid: ([u, v]) =>
    Math.min((u + 0.125) % 0.25, (v + 0.125) % 0.25) < 1 / SIZE
      ? [235, 235, 235, 255]
      : [100 + 128 * u, 100 + 128 * v, 150, 255],
  ripples: ([u, v]) => [128 + 50 * Math.sin(3 * TURN * u), 128 + 50 * Math.sin(TURN * (2 * v + u)), 245, 255],
  white: () => [255, 255, 255, 255],
  /** Terrain doubles its light map. */
  half: () => [128, 128, 128, 255],
  /** Four layers' shares add up to one. */
  quarter: () => [64, 64, 64, 64],
} satisfies Record<string, TexelFunction>;

export type PaintedName = keyof typeof PATTERNS;

/** The first that matches the sampler's name wins. A name with `$` stands for that special texture. */
const TEXTURE_GUESSES: readonly (readonly [RegExp, PaintedName | `$${string}`])[] = [
  [/bump|norm/i, 'ripples'],
  [/fog/i, '$fog'],
  [/prepass|mask/i, 'white'],
  [/light/i, 'half'],
  [/opacity/i, 'quarter'],
];

export function standInTexture({ name, dimension }: SamplerReflection): PaintedName | `$${string}` {
  if (dimension !== '2d') return dimension === 'cube' ? '$cubemap' : '$dynamiclight';
  return TEXTURE_GUESSES.find(([pattern]) => pattern.test(name))?.[1] ?? 'grid';
}

export function paintStandIn(name: PaintedName): Pixels {
  return paint('2d', SIZE, PATTERNS[name]).faces[0]![0]!;
}
