import type { Rgb } from '../../../gfx/viewer/background.ts';
import { CELL, glyphPixels } from './font.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Opaque RGBA pixels, top row first. */
export class Picture implements Size {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;

  /** A screen shows no alpha, so whatever blending left in `data` is dropped. */
  constructor({ width, height }: Size, data: Uint8Array = new Uint8Array(width * height * 4)) {
    this.width = width;
    this.height = height;
    this.data = data;
    for (let i = 3; i < data.length; i += 4) data[i] = 255;
  }

  fill(color: Rgb): this {
    for (let i = 0; i < this.data.length; i += 4) this.data.set(color, i);
    return this;
  }

  paste({ width, height, data }: Picture, left: number, top: number): void {
    for (let y = 0; y < height; y++) {
      this.data.set(data.subarray(y * width * 4, (y + 1) * width * 4), ((top + y) * this.width + left) * 4);
    }
  }

  write(text: string, left: number, top: number, color: Rgb): void {
    for (const [i, character] of [...text].entries()) {
      for (const [x, y] of glyphPixels(character))
        this.data.set(color, ((top + y) * this.width + left + i * CELL.width + x) * 4);
    }
  }
}
