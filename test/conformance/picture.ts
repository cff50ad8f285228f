/** Pictures are RGBA, top row first, with the render targets one below another. */
import { encode } from 'fast-png';
import { CLEAR } from './scene.ts';

/** In 255ths, on any channel. */
export const TOLERANCE = 2;
/** The share of drawn pixels that may be further off. */
export const ALLOWED_SHARE = 0.01;

export interface Difference {
  /** By either side. */
  readonly drawn: number;
  readonly differing: number;
  /** In 255ths. */
  readonly worst: number;
}

const PACKED_CLEAR = new Uint32Array(Uint8Array.from(CLEAR).buffer)[0]!;

function toByte(value: number): number {
  return Math.round(255 * Math.min(1, Math.max(0, value)));
}

export function toBytes(picture: Float32Array): Uint8Array {
  return Uint8Array.from(picture, toByte);
}

/** The colour of each drawn pixel, as one number. */
export function drawnColors(picture: Uint8Array): Uint32Array {
  return new Uint32Array(Uint8Array.from(picture).buffer).filter((color) => color !== PACKED_CLEAR);
}

export function compare(expected: Uint8Array, actual: Float32Array): Difference {
  const difference = { drawn: 0, differing: 0, worst: 0 };
  for (let at = 0; at < Math.max(expected.length, actual.length); at += 4) {
    let drawn = false;
    let off = 0;
    for (let channel = 0; channel < 4; channel++) {
      const byte = toByte(actual[at + channel]!);
      drawn ||= byte !== CLEAR[channel] || expected[at + channel] !== CLEAR[channel];
      off = Math.max(off, Math.abs(byte - expected[at + channel]!));
    }
    // NaN, or a render target that only one side has.
    if (Number.isNaN(off)) off = 255;
    if (drawn) difference.drawn++;
    if (off > TOLERANCE) difference.differing++;
    difference.worst = Math.max(difference.worst, off);
  }
  return difference;
}

export function isMatch({ drawn, differing }: Difference): boolean {
  return drawn > 0 && differing <= drawn * ALLOWED_SHARE;
}

export function describeDifference({ drawn, differing, worst }: Difference): string {
  return `${differing} of ${drawn} pixels differ, by up to ${worst}/255`;
}

/** A PNG for people: the pictures side by side, magnified, each as its colour and then its alpha. */
export function contactSheet(pictures: readonly Uint8Array[], size: number): Uint8Array {
  const zoom = Math.max(1, Math.floor(128 / size));
  const width = pictures.length * 2 * size * zoom;
  const height = (pictures[0]!.length / 4 / size) * zoom;
  const data = Uint8Array.from({ length: width * height * 3 }, (_, i) => {
    const x = Math.floor((Math.floor(i / 3) % width) / zoom);
    const y = Math.floor(i / 3 / width / zoom);
    const panel = Math.floor(x / size);
    return pictures[panel >> 1]![(y * size + (x % size)) * 4 + (panel & 1 ? 3 : i % 3)] ?? 0;
  });
  return encode({ width, height, data, channels: 3 });
}
