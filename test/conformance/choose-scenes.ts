/** Picks the scenes in which a comparison proves something, from Direct3D 9's pictures alone. */
import { type Direct3dProgram, drawDirect3d } from './draw-d3d9.ts';
import { ALLOWED_SHARE, compare, drawnColors, toBytes } from './picture.ts';
import { declarations } from './reference/bytecode.ts';
import type { Reference } from './reference/reference.ts';
import { CLEAR, MILD_SCENES, Scene, USUAL_SCENES } from './scene.ts';

export interface Expectation {
  readonly scene: Scene;
  readonly picture: Uint8Array;
}

export interface SceneSearch {
  readonly size: number;
  /** How many scenes may be tried. */
  readonly scenes: number;
  /** The vertices are transformed, so they land between the steps to which a rasteriser rounds them. */
  readonly movesVertices: boolean;
}

export type Grade = 'rich' | 'plain' | 'constant' | 'flat' | 'not finite' | 'nothing drawn';

const WANTED_SCENES = 2;
const LEAST_DRAWN_SHARE = 0.1;
/** About what two rasterisers, or two approximations of a sine, may differ by. */
const JITTER = 2e-4;
/** In pixels: SwiftShader rounds a vertex to a sixteenth. */
const VERTEX_JITTER = 1 / 32;
/** A variation must be well beyond the tolerance to be seen. */
const VISIBLE_STEP = 6;
const ALIASED_STEP = 32;
const ALIASED_SHARE = 0.05;

/** The share of drawn pixels that are visibly unlike the median in one of these channels. */
function variedShare(colors: Uint32Array, channels: readonly number[]): number {
  const bytes = new Uint8Array(colors.buffer);
  const medians = channels.map((channel) => bytes.filter((_, i) => i % 4 === channel).sort()[colors.length >> 1]!);
  const stands = (pixel: number): boolean =>
    channels.some((channel, i) => Math.abs(bytes[pixel * 4 + channel]! - medians[i]!) > VISIBLE_STEP);
  return colors.filter((_, pixel) => stands(pixel)).length / colors.length;
}

/** `constant` is one colour before any clamping or rounding; `flat` only looks so. */
export function grade(picture: Float32Array): Grade {
  if (!picture.every(Number.isFinite)) return 'not finite';
  const bytes = toBytes(picture);
  const colors = drawnColors(bytes);
  if (colors.length < (picture.length / 4) * LEAST_DRAWN_SHARE) return 'nothing drawn';
  if (variedShare(colors, [0, 1, 2]) > 0.4) return 'rich';
  if (variedShare(colors, [0, 1, 2, 3]) > 5 * ALLOWED_SHARE) return 'plain';
  const isDrawn = (i: number): boolean => CLEAR.some((byte, channel) => bytes[(i & ~3) + channel] !== byte);
  const drawn = picture.filter((_, i) => isDrawn(i));
  return drawn.every((value, i) => Math.abs(value - drawn[i % 4]!) < 1e-5) ? 'constant' : 'flat';
}

/**
 * Whether the picture has detail finer than its pixels. Rounding a vertex then changes it, and moving the vertices does
 * not show that when the shader works from its own place on the screen.
 */
function isAliased(picture: Uint8Array): boolean {
  const standsOut = (at: number): boolean => {
    const [left, right] = [picture[at]! - picture[at - 4]!, picture[at]! - picture[at + 4]!];
    return left * right > 0 && Math.min(Math.abs(left), Math.abs(right)) > ALIASED_STEP;
  };
  const spikes = picture.filter((_, at) => at % 4 === 0 && [0, 1, 2].some((channel) => standsOut(at + channel)));
  return spikes.length > (picture.length / 4) * ALIASED_SHARE;
}

async function isStable(
  reference: Reference,
  program: Direct3dProgram,
  { scene, picture }: Expectation,
  { movesVertices }: SceneSearch,
): Promise<boolean> {
  if (movesVertices && isAliased(picture)) return false;
  for (const sign of [1, -1]) {
    const moved = await drawDirect3d(
      reference,
      program,
      new Scene(scene.number, scene.size, sign * JITTER, movesVertices ? sign * VERTEX_JITTER : 0),
    );
    const { drawn, differing } = compare(picture, moved);
    if (differing > (drawn * ALLOWED_SHARE) / 2) return false;
  }
  return true;
}

/** One colour proves something if the shader cannot vary, or if it varies in no scene but follows the constants. */
function isConstantByDesign(
  program: Direct3dProgram,
  constant: readonly Expectation[],
  sawVariation: boolean,
): boolean {
  if (!declarations(program.pixel.code).hasInputs) return true;
  if (!sawVariation && !declarations(program.vertex.code).hasVaryings) return true;
  return !sawVariation && new Set(constant.map(({ picture }) => drawnColors(picture)[0])).size > 2;
}

/** Up to two scenes with their pictures, or why every one is vacuous. */
export async function chooseScenes(
  reference: Reference,
  program: Direct3dProgram,
  search: SceneSearch,
): Promise<Expectation[] | string> {
  const found = new Map<Grade | 'unstable', Expectation[]>();
  const all = (kind: Grade | 'unstable'): Expectation[] => found.get(kind) ?? [];
  // An index beyond its array has no meaning to compare.
  const { hasIndexing, attributes } = declarations(program.vertex.code);
  const mayIndexByColor = search.scenes > MILD_SCENES && hasIndexing && attributes.includes('COLOR0');
  for (let number = 0; number < search.scenes && all('rich').length < WANTED_SCENES; number++) {
    if (number >= USUAL_SCENES && all('rich').length + all('plain').length > 0) break;
    const scene = new Scene(number, search.size);
    if (mayIndexByColor && !scene.hasIndexInAlpha) continue;
    const floats = await drawDirect3d(reference, program, scene);
    const expectation = { scene, picture: toBytes(floats) };
    let kind: Grade | 'unstable' = grade(floats);
    if ((kind === 'rich' || kind === 'plain') && !(await isStable(reference, program, expectation, search)))
      kind = 'unstable';
    found.set(kind, [...all(kind), expectation]);
  }
  const useful = [...all('rich'), ...all('plain')];
  if (useful.length === 0 && isConstantByDesign(program, all('constant'), found.has('flat') || found.has('unstable'))) {
    // In the fullest pictures the outline, which rasterisers round differently, weighs least.
    useful.push(...all('constant').sort((a, b) => drawnColors(b.picture).length - drawnColors(a.picture).length));
  }
  if (useful.length > 0) return useful.slice(0, WANTED_SCENES);
  return [...found].map(([kind, scenes]) => `${kind} in ${scenes.length} scenes`).join(', ');
}
