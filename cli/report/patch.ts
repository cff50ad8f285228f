import { structuredPatch } from 'diff';
import type { FileChange } from '../../materials/api/rules.ts';
import { decodeText } from '../../shadergen/api/source.ts';
import { type Colors, printable } from './terminal.ts';

function textOf(bytes: Uint8Array = new Uint8Array()): string {
  const { text, format } = decodeText(bytes);
  return (format.byteOrderMark ? '\ufeff' : '') + text.replace(/\r(?!\n)/g, '\n');
}

/** Keeps tabs and a final carriage return, so that the patch still applies. */
function shownLine(line: string, colors: Colors): string {
  const text = line.replace(/[^\t\r]+/g, printable);
  if (line.startsWith('+')) return colors.green(text);
  return line.startsWith('-') ? colors.red(text) : text;
}

function filePatch({ path, before, after }: FileChange, colors: Colors): string[] {
  const { hunks } = structuredPatch(path, path, textOf(before), textOf(after), '', '', { context: 3 });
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
