import { GfxError } from '../core/errors.ts';

export type Rgb = readonly [red: number, green: number, blue: number];

/** Four colours, from 0 to 255, that tile the view as two rows of two squares. */
export type Background = readonly [Rgb, Rgb, Rgb, Rgb];

function plain(color: Rgb): Background {
  return [color, color, color, color];
}

/** The default is mid-toned in every channel, so that adding, multiplying and covering each leave their own mark. */
const NAMED = new Map<string, Background>([
  // biome-ignore format: the rows of the pattern
  ['checker', [
    [150, 140, 122], [88, 100, 120],
    [92, 112, 100], [146, 146, 152],
  ]],
  ['black', plain([0, 0, 0])],
  ['grey', plain([128, 128, 128])],
  ['white', plain([255, 255, 255])],
]);

export const BACKGROUND_NAMES: readonly string[] = [...NAMED.keys()];

/** Reads one of {@link BACKGROUND_NAMES}, or a colour as `#rrggbb` or `#rgb`; the `#` may be left out. */
export function parseBackground(text: string): Background {
  const named = NAMED.get(text.toLowerCase().replace('gray', 'grey'));
  if (named) return named;
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(text)?.[1];
  if (!digits) throw new GfxError(`a background is ${BACKGROUND_NAMES.join(', ')} or a colour such as #336699`);
  const value = Number.parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  return plain([value >> 16, (value >> 8) & 255, value & 255]);
}

/** The side of a square in pixels. Whole, so that no pixel is a mixture. */
export function squareSize(width: number, height: number): number {
  return Math.max(1, Math.round(Math.min(width, height) / 10));
}

/** The colour that the backdrop gives a pixel. */
export function backgroundAt(background: Background, x: number, y: number, width: number, height: number): Rgb {
  const side = squareSize(width, height);
  return background[(Math.floor(x / side) & 1) + 2 * (Math.floor(y / side) & 1)]!;
}
