import { encode } from 'fast-png';
import type { SceneName } from '../../gallery.ts';

type Texel = readonly [red: number, green: number, blue: number, alpha: number];

const SIDE = 256;

/** From top to bottom. */
const CARD_COLORS = [
  [240, 72, 56],
  [250, 196, 48],
  [56, 200, 112],
  [56, 128, 248],
  [255, 255, 255],
  [0, 0, 0],
] as const;

function unit(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}

/** Bands of colour that run from clear, on the left, to solid. Each end is flat, to show the extremes. */
function card(u: number, v: number): Texel {
  return [...CARD_COLORS[Math.floor(v * CARD_COLORS.length)]!, 255 * unit((u - 0.1) / 0.8)];
}

/** A solid frame round four tinted lights. */
function pane(u: number, v: number): Texel {
  const [across, down] = [Math.abs(u - 0.5), Math.abs(v - 0.5)];
  if (Math.max(across, down) > 0.46 || Math.min(across, down) < 0.012) return [236, 228, 210, 255];
  return [...CARD_COLORS[Number(u > 0.5) + 2 * Number(v > 0.5)]!, 120];
}

/** Dark, so that the reflection shows; solid at the top and clear at the bottom. */
function fading(_: number, v: number): Texel {
  return [16, 36, 56, 255 * unit((0.62 - v) / 0.5)];
}

function paint(texelAt: (u: number, v: number) => Texel): Uint8Array {
  const data = new Uint8ClampedArray(SIDE * SIDE * 4);
  for (let i = 0; i < SIDE * SIDE; i++)
    data.set(texelAt(((i % SIDE) + 0.5) / SIDE, (Math.floor(i / SIDE) + 0.5) / SIDE), i * 4);
  return encode({ width: SIDE, height: SIDE, data });
}

export const SCENE_TEXTURES: Readonly<Record<SceneName, string>> = {
  card: 'card.png',
  foliage: 'shore/fern.png',
  glass: 'pane.png',
  cubemap: 'fading.png',
};

export function paintedTextures(): Record<string, Uint8Array> {
  return { 'card.png': paint(card), 'pane.png': paint(pane), 'fading.png': paint(fading) };
}
