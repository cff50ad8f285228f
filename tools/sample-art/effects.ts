// One picture for each blend op.

import { cellAt, fractal, hash } from './noise.ts';
import { type Color, fract, mix, ramp, rgb, scale, smoothstep, TAU, type Texture, withAlpha } from './paint.ts';

/** The net of light that waves throw on the sea bed, from 0 to 1. */
export function causticLight(u: number, v: number): number {
  const layer = (count: number, seed: number): number =>
    Math.exp(-14 * Math.max(0, cellAt(u, v, { count, seed, rounding: 0.05, warp: 0.2 / count }).edge + 0.03));
  return layer(4, 51) + 0.45 * layer(7, 57);
}

/** For Add: black leaves the background alone. */
const caustics = (u: number, v: number): Color => ramp([0x000000, 0x02303f, 0x147482, 0x8cd2c4], causticLight(u, v));

/** For AddAlpha: a full-strength colour everywhere, which only alpha shapes. */
function sigil(u: number, v: number): Color {
  const radius = Math.hypot(u - 0.5, v - 0.5);
  const turn = Math.atan2(v - 0.5, u - 0.5) / TAU;
  const ring = (at: number): number => Math.abs(radius - at);
  const fromPetal = (phase: number): number =>
    0.6 * Math.abs(radius - 0.215 - 0.105 * Math.cos(TAU * (5 * turn + phase)));
  const sector = Math.floor(fract(turn) * 24);
  const [x, y] = [(fract(turn * 24) - 0.5) * 0.1, radius - 0.38];
  const slant = hash(sector, 0, 61) < 0.5 ? 1 : -1;
  const branch = Math.max(Math.abs(y + slant * x - 0.03 * (hash(sector, 1, 61) - 0.5)), Math.abs(x) - 0.018);
  const rune = Math.max(Math.min(Math.abs(x), branch), Math.abs(y) - 0.026);
  const distance = Math.min(ring(0.43), ring(0.33), ring(0.1), fromPetal(0), fromPetal(0.5), rune);
  const light =
    smoothstep(0.007, 0.002, distance) + 0.45 * Math.exp(-distance / 0.016) + Math.exp(-((radius / 0.06) ** 2));
  return withAlpha(ramp([0xffe9a8, 0xffa93c, 0xff6a4a], radius * 2), light * smoothstep(0.5, 0.45, radius));
}

const PANE_COLORS = [0xff5a50, 0xffc93c, 0x5ce08a, 0x4db8ff, 0xb784ff, 0xfff4d6, 0xff9440];

/** For Mul: white leaves the background alone. */
function stainedGlass(u: number, v: number): Color {
  const { id, edge } = cellAt(u, v, { count: 6, seed: 71 });
  const pane = rgb(PANE_COLORS[Math.floor(id * PANE_COLORS.length)]!);
  return mix(rgb(0x16141a), mix(pane, rgb(0xffffff), 0.9 * edge), smoothstep(0.025, 0.045, edge));
}

/** For LerpAlpha: thin in the middle and dense at the rim. */
function bubbles(u: number, v: number): Color {
  const { id, x, y } = cellAt(u, v, { count: 4, seed: 83 });
  const room = cellAt(u - x / 4, v - y / 4, { count: 4, seed: 83 }).edge;
  const [across, down] = [x / (0.97 * room), y / (0.97 * room)];
  const radius = Math.hypot(across, down);
  const glint = smoothstep(0.24, 0.1, Math.hypot(across + 0.38, down + 0.42));
  const film = ramp(
    [0x6fe3ff, 0xff9be0, 0xfff09a, 0x7dffc4, 0x6fe3ff],
    fract(id + 0.3 * down + 0.4 * Math.min(radius, 1) ** 3),
  );
  if (radius > 1.1) return withAlpha(rgb(0xc8ecff), 0);
  return withAlpha(mix(film, rgb(0xffffff), glint), (0.2 + 0.8 * radius ** 4 + glint) * smoothstep(1, 0.96, radius));
}

/** For Sub: curls of ink. */
function ink(u: number, v: number): Color {
  const density = fractal(u + 0.22 * fractal(u, v, 2, 3, 91), v + 0.22 * fractal(u, v, 2, 3, 95), 3, 4, 99);
  return withAlpha(ramp([0xa05ad8, 0x4a1f96, 0x120a34], 0.25 + 2 * density), smoothstep(-0.14, 0.14, density));
}

/** For None: knotted rope, whose holes are cut by the alpha test alone. */
function net(u: number, v: number): Color {
  const [a, b] = [4 * (u + v), 4 * (u - v)];
  const [offA, offB] = [a - Math.round(a), b - Math.round(b)];
  const knot = Math.hypot(offA, offB) / 0.17;
  const rope = Math.min(Math.abs(offA), Math.abs(offB)) / 0.085;
  const outward = knot < 1 ? knot : rope;
  const twist = outward < 1.3 ? Math.abs(Math.sin((TAU / 2) * 6 * (offA + (knot < 1 ? -offB : offB)))) : 0.5;
  const shade = (0.6 + 0.45 * twist) * (1 - 0.4 * Math.min(outward, 1) ** 2);
  return withAlpha(scale(rgb(0xe6c48c), shade), smoothstep(1.15, 0.85, Math.min(knot, rope)));
}

export const EFFECTS: Record<string, Texture> = {
  caustics: { size: 256, paint: caustics },
  sigil: { size: 256, paint: sigil },
  stained_glass: { size: 256, paint: stainedGlass },
  bubbles: { size: 256, paint: bubbles },
  ink: { size: 256, paint: ink },
  net: { size: 256, paint: net },
};
