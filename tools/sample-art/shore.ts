// Solid things: stone, moss, brass, embers, ferns and glass.

import { type Cell, cellAt, fractal, noise } from './noise.ts';
import {
  type Color,
  clamp,
  fract,
  mix,
  normalMap,
  ramp,
  rgb,
  scale,
  smoothstep,
  TAU,
  type Texture,
  withAlpha,
} from './paint.ts';

const cobbleAt = (u: number, v: number): Cell => cellAt(u, v, { count: 6, seed: 5, rounding: 0.06, warp: 0.012 });

function cobbleHeight(u: number, v: number): number {
  const dome = Math.sqrt(smoothstep(0, 0.34, cobbleAt(u, v).edge));
  return dome * (0.018 + 0.006 * fractal(u, v, 12, 3, 7));
}

/** Alpha is gloss: wet stones shine and the sand between them does not. */
function cobbles(u: number, v: number): Color {
  const { id, edge } = cobbleAt(u, v);
  const tint = ramp([0x76869a, 0xa9b2b6, 0xcdbb9c, 0xb98d6e, 0x9a9c94, 0xdad0bc], id);
  const stone = scale(tint, (0.72 + 0.33 * smoothstep(0, 0.2, edge)) * (1 + 0.22 * fractal(u + id, v, 14, 3, 8)));
  const isStone = smoothstep(0.005, 0.03, edge);
  return withAlpha(mix(rgb(0x4a4034), stone, isStone), 0.1 + 0.6 * isStone);
}

/** Grows in patches, and first in the joints of the cobbles that it is laid over. */
function moss(u: number, v: number): Color {
  const tufts = noise(u, v, 48, 48, 13);
  const growth = fractal(u, v, 3, 3, 12) - 1.1 * cobbleAt(u, v).edge + 0.2 + 0.05 * tufts;
  const color = ramp([0x35561f, 0x5f8f2a, 0xa6c445], growth > -0.03 ? 1.6 * growth + 0.3 * tufts + 0.15 : 0);
  return withAlpha(color, smoothstep(0, 0.07, growth));
}

/** A compass rose inside two rings, with a rivet in each corner; 0 on the plate and 1 at the highest. */
function compassRelief(u: number, v: number): number {
  const [x, y] = [fract(u) - 0.5, fract(v) - 0.5];
  const radius = Math.hypot(x, y);
  const points = (a: number, b: number, length: number): number =>
    1 - Math.max(Math.abs(a), Math.abs(b)) / length - Math.min(Math.abs(a), Math.abs(b)) / (0.2 * length);
  const bead = (distance: number, width: number): number => smoothstep(width, 0, Math.abs(distance));
  const rose = Math.max(points(x, y, 0.42), 0.8 * points((x + y) * Math.SQRT1_2, (x - y) * Math.SQRT1_2, 0.31));
  const ticks = bead(radius - 0.405, 0.03) * smoothstep(0.2, 0.9, Math.cos(48 * Math.atan2(y, x)));
  const rivet = bead(Math.hypot(Math.abs(x) - 0.41, Math.abs(y) - 0.41), 0.05);
  return Math.max(
    rose,
    0.35 * bead(radius - 0.455, 0.022),
    0.16 * bead(radius - 0.2, 0.014),
    0.14 * ticks,
    0.6 * rivet,
  );
}

/** Alpha is gloss, which also scales the reflection of the sky. */
function brass(u: number, v: number): Color {
  const raised = smoothstep(0, 0.08, compassRelief(u, v));
  const inDial = smoothstep(0.45, 0.44, Math.hypot(u - 0.5, v - 0.5));
  const plate = mix(rgb(0x9a6c2c), ramp([0x123f48, 0x1f6f6c], 0.5 + fractal(u, v, 5, 3, 17)), inDial);
  const metal = mix(plate, ramp([0xc8922f, 0xf6d47c], compassRelief(u, v)), raised);
  return withAlpha(scale(metal, 1 + 0.05 * noise(u, v, 2, 90, 18)), 0.16 + 0.26 * raised);
}

/** Kept dark, because the glow pass adds the picture to itself nearly three times over. */
function embers(u: number, v: number): Color {
  const { edge, id } = cellAt(u, v, { count: 5, seed: 23, rounding: 0.03, warp: 0.022 });
  const crust = fractal(u, v, 10, 3, 24);
  const width = 0.06 + 0.06 * fractal(u, v, 3, 2, 28);
  const heat = Math.exp(-Math.max(0, edge + 0.05 * crust) / width);
  return ramp([0x060405, 0x2c0a05, 0x7a1c05, 0xc8500c, 0xf0a038], 0.92 * heat + 0.1 * crust + 0.08 * id);
}

/** Each frond is an arc: where it starts, its angle from upright there, its length and its curvature. Back to front. */
const FRONDS = [
  { root: 0.46, angle: -0.05, length: 0.95, curve: -0.85, brightness: 0.7 },
  { root: 0.56, angle: 0.02, length: 0.8, curve: 1.3, brightness: 0.75 },
  { root: 0.5, angle: -0.2, length: 0.98, curve: 0.75, brightness: 0.95 },
  { root: 0.45, angle: -0.1, length: 0.68, curve: -2.1, brightness: 1.05 },
  { root: 0.53, angle: 0.05, length: 0.62, curve: 2.9, brightness: 1.15 },
  { root: 0.47, angle: -0.4, length: 0.46, curve: -3.9, brightness: 0.9 },
];

function fern(u: number, v: number): Color {
  // Leaf green where it is clear too, or filtering would give the leaves a dark fringe.
  let color: Color = withAlpha(rgb(0x4a8a30), 0);
  for (const { root, angle, length, curve, brightness } of FRONDS) {
    const [x, y] = [u - root, 0.98 - v];
    const forward = (x * Math.sin(angle) + y * Math.cos(angle)) * Math.abs(curve);
    const inward = 1 - (x * Math.cos(angle) - y * Math.sin(angle)) * curve;
    const along = Math.atan2(forward, inward) / Math.abs(curve) / length;
    if (along < 0 || along > 1) continue;
    const across = Math.abs((Math.hypot(forward, inward) - 1) / curve);
    const reach = 0.2 * length * smoothstep(0.1, 0.4, along) * (1 - along) ** 0.8;
    const outward = across / (reach + 1e-6);
    const offMidrib = Math.abs(2 * fract((along - (0.3 * across) / length) * 17) - 1);
    const isStem = across < 0.006 * (1.2 - along);
    if (!isStem && (outward > 1 || offMidrib > 0.85 * Math.sqrt(1 - outward ** 2) * clamp(0.5 + 3 * outward))) continue;
    const leaf = ramp([0x246428, 0x4f9e34, 0xb4d656], 0.55 * along + 0.35 * outward + 0.2 * (1 - offMidrib));
    color = withAlpha(scale(isStem ? rgb(0xa5b85a) : leaf, brightness), 1);
  }
  return color;
}

/** Diamond panes, each a little different, between thin bars. */
function leadedGlass(u: number, v: number): Color {
  const [a, b] = [3 * (u + v), 3 * (u - v)];
  const fromBar = Math.min(Math.abs(a - Math.round(a)), Math.abs(b - Math.round(b)));
  const pane = 0.5 + 0.5 * Math.sin((TAU / 3) * Math.floor(a)) * Math.cos((TAU / 3) * Math.floor(b));
  const bar = smoothstep(0.035, 0.02, fromBar);
  const glass = ramp([0x238c7c, 0x22669c], pane);
  return withAlpha(mix(glass, rgb(0x1c140a), bar), 0.33 + 0.06 * smoothstep(0.14, 0.03, fromBar) + 0.11 * bar);
}

export const SHORE: Record<string, Texture> = {
  cobbles: { size: 256, paint: cobbles },
  cobbles_bump: { size: 256, paint: normalMap(cobbleHeight) },
  moss: { size: 256, paint: moss },
  compass: { size: 256, paint: brass },
  compass_bump: { size: 256, paint: normalMap((u, v) => 0.035 * compassRelief(u, v)) },
  embers: { size: 256, paint: embers },
  fern: { size: 256, paint: fern },
  glass: { size: 256, paint: leadedGlass },
};
