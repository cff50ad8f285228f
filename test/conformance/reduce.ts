import { caseSubject } from './case-files.ts';
import type { Judge, Subject, Verdict } from './judge.ts';

/** Where the statement or block that starts on a line ends; 0 if none starts there. */
function blockEnd(lines: readonly string[], start: number): number {
  if (/^\s*(#|\}|\/\/|$)/.test(lines[start]!)) return 0;
  let depth = 0;
  for (let at = start; at < lines.length; at++) {
    depth += lines[at]!.split('{').length - lines[at]!.split('}').length;
    if (depth <= 0) return at + 1;
  }
  return 0;
}

/** Without up to `count` statements from `start` on. A line marked `// keep` stays, or the rest would be undefined. */
function without(lines: readonly string[], start: number, count: number): string[] {
  let end = start;
  for (let i = 0; i < count && end < lines.length && !lines[end]!.endsWith('// keep'); i++)
    end = blockEnd(lines, end) || end;
  return lines.toSpliced(start, end - start);
}

/** Drops statements of a case, many at a time and then singly, for as long as it fails in the same way. */
export async function reduce(judge: Judge, { name, request }: Subject, fault: Verdict): Promise<string> {
  let lines = request.pixel!.text.split('\n');
  for (const count of [8, 2, 1, 1]) {
    for (let start = lines.length - count; start >= 0; start -= count) {
      const fewer = without(lines, start, count);
      if (fewer.length < lines.length && (await judge.showsFault(caseSubject(name, fewer.join('\n')), fault)))
        lines = fewer;
    }
  }
  return lines.join('\n');
}
