// A picture is a function from a position to a colour. Everything is on a scale of 0 to 1, with v running down.

export type Vec3 = readonly [number, number, number];
export type Color = readonly [red: number, green: number, blue: number, alpha?: number];
export type Field<T> = (u: number, v: number) => T;

export const TAU = 2 * Math.PI;

export const clamp = (x: number): number => Math.min(1, Math.max(0, x));
export const fract = (x: number): number => x - Math.floor(x);
export const lerp = (a: number, b: number, t: number): number => a + (b - a) * t;

/** 0 at `from`, 1 at `to`, which may be the lower of the two. */
export function smoothstep(from: number, to: number, x: number): number {
  const t = clamp((x - from) / (to - from));
  return t * t * (3 - 2 * t);
}

export function normalize([x, y, z]: Vec3): Vec3 {
  const length = Math.sqrt(x * x + y * y + z * z);
  return [x / length, y / length, z / length];
}

export const rgb = (hex: number): Color => [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];
export const scale = ([r, g, b]: Color, by: number): Color => [r * by, g * by, b * by];
export const withAlpha = ([r, g, b]: Color, alpha: number): Color => [r, g, b, alpha];

export function mix(a: Color, b: Color, amount: number): Color {
  const t = clamp(amount);
  return [lerp(a[0], b[0], t), lerp(a[1], b[1], t), lerp(a[2], b[2], t)];
}

/** A gradient through evenly spaced colours. */
export function ramp(stops: readonly number[], at: number): Color {
  const position = clamp(at) * (stops.length - 1);
  const index = Math.min(Math.floor(position), stops.length - 2);
  return mix(rgb(stops[index]!), rgb(stops[index + 1]!), position - index);
}

/** A tangent-space normal map, x along u and y along v, of heights that are in texture widths. */
export function normalMap(height: Field<number>): Field<Color> {
  const step = 1 / 256;
  return (u, v) => {
    const slopeU = (height(u + step, v) - height(u - step, v)) / (2 * step);
    const slopeV = (height(u, v + step) - height(u, v - step)) / (2 * step);
    const [x, y, z] = normalize([-slopeU, -slopeV, 1]);
    return [0.5 + x / 2, 0.5 + y / 2, 0.5 + z / 2];
  };
}

export interface Texture {
  readonly size: number;
  readonly paint: Field<Color>;
}

const SUBSAMPLES = [
  [0.375, 0.125],
  [0.875, 0.375],
  [0.625, 0.875],
  [0.125, 0.625],
] as const;

/** A texel's bytes, from four samples. There is alpha only if the painter gives it. */
export function paintTexel({ size, paint }: Texture, x: number, y: number): Uint8ClampedArray {
  const samples = SUBSAMPLES.map(([dx, dy]) => paint((x + dx) / size, (y + dy) / size));
  return new Uint8ClampedArray(samples[0]!.length).map(
    (_, channel) => (255 * samples.reduce((sum, color) => sum + clamp(color[channel]!), 0)) / samples.length,
  );
}

export function rasterize(texture: Texture): { channels: number; data: Uint8Array } {
  const { size } = texture;
  const channels = texture.paint(0, 0).length;
  const data = new Uint8Array(size * size * channels);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) data.set(paintTexel(texture, x, y), (y * size + x) * channels);
  }
  return { channels, data };
}
