// An evening sky over sea and islands, as one function of direction, so that the six faces meet without a seam.

import { fractal, noise } from './noise.ts';
import {
  type Color,
  type Field,
  mix,
  normalize,
  ramp,
  rgb,
  smoothstep,
  TAU,
  type Texture,
  type Vec3,
} from './paint.ts';

const SUN = normalize([-0.55, -0.75, 0.3]);

/** Direct3D's faces in `cubeFace` order. The engine looks them up by the Z-up world direction, so most lie sideways. */
const FACES: Record<string, Field<Vec3>> = {
  xpos: (s, t) => [1, -t, -s],
  xneg: (s, t) => [-1, -t, s],
  ypos: (s, t) => [s, 1, t],
  yneg: (s, t) => [s, -1, -t],
  zpos: (s, t) => [s, -t, 1],
  zneg: (s, t) => [-s, -t, -1],
};

function air([x, y, z]: Vec3): Color {
  const towardSun = Math.max(0, x * SUN[0] + y * SUN[1] + z * SUN[2]);
  let color = ramp([0xffd9a8, 0xf3c6b0, 0x8fbfe3, 0x4a8fd6, 0x2a5fb4, 0x1f4796], Math.sqrt(z));
  color = mix(color, rgb(0xffc878), 0.75 * towardSun ** 8);

  const cloudAt = (shift: number): number =>
    fractal((x / (z + 0.18) + SUN[0] * shift) / 16, (y / (z + 0.18) + SUN[1] * shift) / 16, 14, 5, 11);
  const density = cloudAt(0);
  const lit = 0.62 + 3 * (density - cloudAt(0.12));
  const cover = smoothstep(0.03, 0.26, density) * smoothstep(0.02, 0.2, z);
  color = mix(color, ramp([0x8583b0, 0xe9b9ae, 0xfff6e6], lit), 0.92 * cover);
  return mix(color, rgb(0xfffdf0), 0.8 * towardSun ** 160 + smoothstep(0.9975, 0.9985, towardSun));
}

function aboveHorizon(direction: Vec3): Color {
  const [x, y, z] = direction;
  const bearing = Math.atan2(y, x) / TAU;
  let color = air(direction);
  if (z < 0.03 + 0.2 * fractal(bearing, 0.37, 7, 5, 21)) color = mix(rgb(0xc4a9b4), rgb(0x8087ad), z * 10);
  if (z < 0.36 * fractal(bearing, 0.61, 5, 6, 31) - 0.01) color = mix(rgb(0x4c6477), rgb(0x27454f), z * 12);
  return color;
}

function sea([x, y, z]: Vec3): Color {
  const [u, v] = [x / (0.04 - z) / 32, y / (0.04 - z) / 32];
  const swell = (noise(u, v, 70, 130, 41) + 0.5 * noise(u, v, 190, 260, 42)) * smoothstep(0, 0.3, -z);
  const mirrored = aboveHorizon(normalize([x, y, Math.abs(-z + 0.09 * swell)]));
  return mix(ramp([0x14607a, 0x0b4660, 0x07304a], -z + 0.2 * swell), mirrored, 0.04 + 0.76 * (1 + z) ** 3);
}

export const SKY: Record<string, Texture> = Object.fromEntries(
  Object.entries(FACES).map(([name, toDirection]) => {
    const paint: Field<Color> = (u, v) => {
      const direction = normalize(toDirection(2 * u - 1, 2 * v - 1));
      return direction[2] >= 0 ? aboveHorizon(direction) : sea(direction);
    };
    return [`sky_${name}`, { size: 192, paint }];
  }),
);
