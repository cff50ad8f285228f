import type { Rgb } from '../../../gfx/viewer/background.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { CELL } from './font.ts';
import { Picture, type Size } from './picture.ts';
import { PngWriter } from './png-writer.ts';

const BACKGROUND: Rgb = [32, 34, 38];
const NO_PICTURE: Rgb = [72, 40, 40];
const NAME_COLOR: Rgb = [232, 232, 232];
const REMARK_COLOR: Rgb = [240, 180, 80];
const GAP = 6;
const NAME_LINES = 2;
const LABEL_HEIGHT = 3 + (NAME_LINES + 1) * CELL.height;
/** Room for a readable name under the smallest tile. */
const MIN_COLUMN_WIDTH = 16 * CELL.width;
export const MAX_PIXELS = 128_000_000;

/** Breaks a name into lines. One that is still too long loses its middle, since names differ at both ends. */
export function labelLines(name: string, columns: number): string[] {
  const letters = [...name];
  const room = columns * NAME_LINES;
  const shown =
    letters.length > room ? [...letters.slice(0, columns - 1), '~', ...letters.slice(columns - room)] : letters;
  return Array.from({ length: Math.ceil(shown.length / columns) }, (_, line) =>
    shown.slice(line * columns, (line + 1) * columns).join(''),
  );
}

/** A nearly square grid of labelled tiles. They are placed in order, and only one row of them is kept in memory. */
export class ContactSheet {
  readonly size: Size;
  readonly #png: PngWriter;
  readonly #row: Picture;
  readonly #columns: number;
  readonly #cell: Size;

  constructor(
    private readonly count: number,
    private readonly tile: Size,
  ) {
    const cell = { width: Math.max(tile.width, MIN_COLUMN_WIDTH) + GAP, height: tile.height + LABEL_HEIGHT + GAP };
    this.#cell = cell;
    this.#columns = Math.min(count, Math.ceil(Math.sqrt((count * cell.height) / cell.width)));
    const width = GAP + this.#columns * cell.width;
    const height = GAP + Math.ceil(count / this.#columns) * cell.height;
    if (width * height > MAX_PIXELS) {
      throw new CannotRunError(`a sheet of ${count} tiles would be ${width}×${height}, over ${MAX_PIXELS} pixels`, {
        hint: 'Give a smaller --size.',
      });
    }
    this.size = { width, height };
    this.#png = new PngWriter(this.size);
    this.#png.add(new Picture({ width, height: GAP }).fill(BACKGROUND));
    this.#row = new Picture({ width, height: cell.height });
  }

  /** Returns the tile's top left corner. */
  place(index: number, picture: Picture | null, name: string, remark: string): { x: number; y: number } {
    const x = GAP + (index % this.#columns) * this.#cell.width;
    const y = GAP + Math.floor(index / this.#columns) * this.#cell.height;
    if (index % this.#columns === 0) this.#row.fill(BACKGROUND);
    this.#row.paste(picture ?? new Picture(this.tile).fill(NO_PICTURE), x, 0);
    const columns = Math.floor((this.#cell.width - GAP) / CELL.width);
    const lines = labelLines(name, columns);
    for (const [line, text] of [...lines, remark.slice(0, columns)].entries()) {
      const top = this.tile.height + 3 + line * CELL.height;
      this.#row.write(text, x, top, line < lines.length ? NAME_COLOR : REMARK_COLOR);
    }
    if ((index + 1) % this.#columns === 0 || index + 1 === this.count) this.#png.add(this.#row);
    return { x, y };
  }

  /** Once every tile is placed. */
  toPng(): Uint8Array {
    return this.#png.finish();
  }
}
