import { causticLight } from './effects.ts';
import { fractal, noise } from './noise.ts';
import { type Color, mix, normalMap, ramp, rgb, smoothstep, type Texture } from './paint.ts';

function seaBed(u: number, v: number): Color {
  const depth = ramp([0x075f80, 0x0d93a3, 0x35bfb2], 0.5 + fractal(u, v, 2, 2, 101));
  return mix(depth, rgb(0xd6fff0), 0.6 * causticLight(u, v));
}

function waterfall(u: number, v: number): Color {
  const swayed = u + 0.012 * noise(u, v, 5, 4, 111);
  const streaks =
    0.5 * noise(swayed, v, 9, 2, 112) + 0.35 * noise(swayed, v, 26, 3, 113) + 0.22 * noise(swayed, v, 64, 7, 114);
  const spray = smoothstep(0.05, 0.5, streaks) * noise(u, v, 64, 28, 115);
  return ramp([0x0f4f7a, 0x1f86ad, 0x62c4d8, 0xf2fdff], 0.48 + 0.85 * streaks + 0.25 * spray);
}

export const WATER: Record<string, Texture> = {
  ripples: { size: 128, paint: normalMap((u, v) => 0.05 * fractal(u, v, 4, 3, 121)) },
  sea_bed: { size: 256, paint: seaBed },
  waterfall: { size: 256, paint: waterfall },
};
