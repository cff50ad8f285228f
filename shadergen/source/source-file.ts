import { decodeText, type LegacyEncoding, PLAIN_UTF8, type TextFormat } from './encoding.ts';

/** A place in a file; both numbers count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** The text of a script, shader or config file. Lines may end in LF, CRLF or CR. */
export class SourceFile {
  #lineStarts: number[] | undefined;

  constructor(
    /** As diagnostics show it. Within a game: relative to the root, with forward slashes. */
    readonly path: string,
    readonly text: string,
    readonly format: TextFormat = PLAIN_UTF8,
  ) {}

  static fromBytes(path: string, bytes: Uint8Array, legacy?: LegacyEncoding): SourceFile {
    const { text, format } = decodeText(bytes, legacy);
    return new SourceFile(path, text, format);
  }

  positionAt(offset: number): Position {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  /** A line's text without its line end. */
  lineText(line: number): string {
    const starts = this.#starts();
    const [start, next] = [starts[line - 1] ?? this.text.length, starts[line]];
    if (next === undefined) return this.text.slice(start);
    return this.text.slice(start, next - (next - start > 1 && this.text.startsWith('\r\n', next - 2) ? 2 : 1));
  }

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (let i = 0; i < this.text.length; i++) {
      const code = this.text.charCodeAt(i);
      const endsLine = code === LINE_FEED || (code === CARRIAGE_RETURN && this.text.charCodeAt(i + 1) !== LINE_FEED);
      if (endsLine) starts.push(i + 1);
    }
    this.#lineStarts = starts;
    return starts;
  }
}
