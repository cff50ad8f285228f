// Seeded noise that repeats once across the texture, so that everything made from it tiles.

import { fract, lerp, smoothstep } from './paint.ts';

/** A number from 0 to 1 for three integers. */
export function hash(x: number, y: number, seed: number): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(seed, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

const wrap = (index: number, period: number): number => ((index % period) + period) % period;

/** Gradient noise from about -1 to 1, on a grid of `across` by `down` cells. */
export function noise(u: number, v: number, across: number, down: number, seed: number): number {
  const x = u * across;
  const y = v * down;
  const left = Math.floor(x);
  const top = Math.floor(y);
  const [west, east] = [wrap(left, across), wrap(left + 1, across)];
  const [north, south] = [wrap(top, down), wrap(top + 1, down)];
  const [dx, dy] = [x - left, y - top];
  const t = smoothstep(0, 1, dx);
  const upper = lerp(slope(hash(west, north, seed), dx, dy), slope(hash(east, north, seed), dx - 1, dy), t);
  const lower = lerp(slope(hash(west, south, seed), dx, dy - 1), slope(hash(east, south, seed), dx - 1, dy - 1), t);
  return lerp(upper, lower, smoothstep(0, 1, dy));
}

/** The height at (x, y) of a plane whose tilt is chosen by `random`. */
function slope(random: number, x: number, y: number): number {
  return (4 * random - 2) * x + (4 * fract(random * 4096) - 2) * y;
}

/** Octaves of noise, each twice as fine and half as strong as the one before. */
export function fractal(u: number, v: number, cells: number, octaves: number, seed: number): number {
  let sum = 0;
  for (let octave = 0; octave < octaves; octave++) {
    sum += noise(u, v, cells << octave, cells << octave, seed + octave) / (2 << octave);
  }
  return sum;
}

export interface Cell {
  /** A number from 0 to 1 that is the same all over the cell. */
  readonly id: number;
  /** The position relative to the cell's centre, and the distance to its border, in cell widths. */
  readonly x: number;
  readonly y: number;
  readonly edge: number;
}

export interface CellOptions {
  readonly count: number;
  readonly seed: number;
  /** How far the corners are rounded off, in cell widths. */
  readonly rounding?: number;
  /** How far noise bends the borders, in texture widths. */
  readonly warp?: number;
}

/** The Voronoi cell that holds a position. */
export function cellAt(u: number, v: number, { count, seed, rounding = 0.002, warp = 0 }: CellOptions): Cell {
  const x = (u + warp * noise(u, v, count, count, seed + 3)) * count;
  const y = (v + warp * noise(u, v, count, count, seed + 4)) * count;
  const sites = [];
  for (let row = Math.floor(y) - 2; row <= y + 2; row++) {
    for (let column = Math.floor(x) - 2; column <= x + 2; column++) {
      const i = wrap(column, count);
      const j = wrap(row, count);
      const dx = x - column - 0.1 - 0.8 * hash(i, j, seed);
      const dy = y - row - 0.1 - 0.8 * hash(i, j, seed + 1);
      sites.push({ id: hash(i, j, seed + 2), x: dx, y: dy, squared: dx * dx + dy * dy });
    }
  }
  const own = sites.reduce((nearest, site) => (site.squared < nearest.squared ? site : nearest));
  // A soft minimum of the distances to the bisectors.
  let weight = 0;
  for (const site of sites) {
    if (site === own) continue;
    const apart = Math.sqrt((site.x - own.x) ** 2 + (site.y - own.y) ** 2);
    weight += Math.exp(-(site.squared - own.squared) / (2 * apart) / rounding);
  }
  return { id: own.id, x: own.x, y: own.y, edge: -rounding * Math.log(weight) };
}
