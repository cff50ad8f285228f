import { caseSubject } from './case-files.ts';
import type { Judge, Subject } from './judge.ts';
import type { Finding } from './report.ts';

/** The kind of a fault, without what changes as lines go. */
function symptom({ outcome, details }: Finding): string {
  return outcome === 'mismatch' ? outcome : (details[0]?.replace(/\d+/g, '') ?? outcome);
}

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

/** Drops lines and blocks of a case, last first, for as long as it fails in the same way. */
export async function reduce(judge: Judge, { name, request }: Subject, fault: Finding): Promise<string> {
  let lines = request.pixel!.text.split('\n');
  for (let before = Number.POSITIVE_INFINITY; lines.length < before; ) {
    before = lines.length;
    for (let start = lines.length - 1; start >= 0; start--) {
      const end = blockEnd(lines, start);
      // Without its parameters' values a function would be wrong for another reason.
      if (end === 0 || lines[start]!.endsWith('// keep')) continue;
      const fewer = lines.toSpliced(start, end - start);
      if (symptom(await judge.judge(caseSubject(name, fewer.join('\n')))) === symptom(fault)) lines = fewer;
    }
  }
  return lines.join('\n');
}
