import type { DiagnosticNote } from '../../shadergen/source/diagnostic.ts';
import { type Finding, type Fix, groupBy } from './finding.ts';
import { FixBatch } from './fixes/select.ts';

/** Each other place is a note, up to this many. */
const MAX_NOTES = 100;

function jointFix(group: readonly Finding[]): Fix | undefined {
  const { findings, edits, creates } = new FixBatch(group);
  const fixes = findings.map(({ fix }) => fix!);
  if (fixes.length <= 1) return fixes[0];
  const descriptions = new Set(fixes.map(({ description }) => description));
  return {
    description: fixes[0]!.description + (descriptions.size > 1 ? ', and mend the others likewise' : ''),
    safety: fixes.every(({ safety }) => safety === 'safe') ? 'safe' : 'unsafe',
    edits: [...edits.values()].flat(),
    creates,
  };
}

function asNote({ message, file, line, column, endLine, endColumn, excerpt }: Finding): DiagnosticNote {
  return { message, file, line, column, endLine, endColumn, ...(excerpt !== undefined && { excerpt }) };
}

/** Makes one finding of those that have one cause. It stands at the first place, and has the others as notes. */
export function mergeByCause(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, (one) =>
    one.cause ? [one.rule, one.severity === 'info', one.cause].join('\0') : one,
  );
  return [...groups.values()].map((group) => {
    const [first, ...others] = group as [Finding, ...Finding[]];
    if (others.length === 0) return first;
    return {
      ...first,
      severity: group.some(({ severity }) => severity === 'error') ? 'error' : first.severity,
      message: `${first.message} (and ${others.length} more with the same cause)`,
      notes: [...(first.notes ?? []), ...others.slice(0, MAX_NOTES).map(asNote)],
      fix: jointFix(group),
    };
  });
}
