import { structuredPatch } from 'diff';
import type { FileChange } from '../../materials/api/rules.ts';
import { decodeText, needsCodePage } from '../../shadergen/api/text.ts';
import { type Colors, printable } from './terminal.ts';

/** The lines of a file's patch that hold its path. */
const NAME_LINES = 2;

function textOf(bytes: Uint8Array = new Uint8Array(), codePage?: FileChange['codePage']): string {
  const { text, format } = decodeText(bytes, codePage ?? 'windows-1252');
  return (format.byteOrderMark ? '\ufeff' : '') + text.replace(/\r(?!\n)/g, '\n');
}

/** Keeps tabs and a final carriage return, so that the patch still applies. */
function shownLine(line: string, colors: Colors): string {
  const text = line.replace(/[^\t\r]+/g, printable);
  if (line.startsWith('+')) return colors.green(text);
  return line.startsWith('-') ? colors.red(text) : text;
}

function filePatch({ path, before, after, codePage }: FileChange, colors: Colors, read = textOf): string[] {
  const { hunks } = structuredPatch(path, path, read(before, codePage), read(after, codePage), '', '', { context: 3 });
  // An empty range is named by the line before it.
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const name = printable(path).replace(/^\//, '');
  return [
    colors.bold(`--- ${before ? `a/${name}` : '/dev/null'}`),
    colors.bold(`+++ b/${name}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      colors.cyan(`@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`),
      ...lines.map((line) => shownLine(line, colors)),
    ]),
  ];
}

/** A unified diff. Gives '' for no changes. */
export function formatPatch(changes: readonly FileChange[], colors: Colors): string {
  return changes.flatMap((change) => filePatch(change, colors).map((line) => `${line}\n`)).join('');
}

/** Each byte above ASCII as a character of its own that is printable, and whose low byte it is. */
function bytesAsText(bytes: Uint8Array = new Uint8Array()): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0x100 + byte)).join('');
}

/** {@link formatPatch} for a file or a pipe. A file in a code page keeps its bytes, so that the patch applies. */
export function encodePatch(changes: readonly FileChange[], colors: Colors): Uint8Array {
  const lines = changes.flatMap((change) => {
    const isLegacy = change.codePage !== undefined || needsCodePage(change.after);
    const patch = filePatch(change, colors, isLegacy ? bytesAsText : textOf);
    return patch.map((line, at) => Buffer.from(`${line}\n`, isLegacy && at >= NAME_LINES ? 'latin1' : 'utf8'));
  });
  return Buffer.concat(lines);
}
