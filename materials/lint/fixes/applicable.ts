import { counted } from '../../wording.ts';
import { type Finding, finding, groupBy } from '../finding.ts';
import type { LintOptions } from '../options.ts';
import type { Workspace } from './workspace.ts';

/** Takes away the fixes that cannot be saved. If fixes were asked for, says which zips stood in their way. */
export function withApplicableFixes(
  findings: readonly Finding[],
  workspace: Workspace,
  asked: LintOptions['fix'],
): Finding[] {
  const wanted = findings.filter(({ fix }) => fix && (asked === 'unsafe' || fix.safety === asked));
  const remarks = [...groupBy(wanted, ({ fix }) => workspace.zipOf(fix!))].flatMap(([zip, { length }]) => {
    if (zip === undefined) return [];
    const message = `${counted(length, 'fault')} cannot be fixed, because files inside ${zip} cannot be edited`;
    const hint = 'Unpack it to a folder of the same name, move the zip away, and run this again.';
    return [finding('warning', 'fix-in-zip', message, zip, { hint })];
  });
  const applicable = findings.map((one) =>
    one.fix && (workspace.zipOf(one.fix) || !workspace.canTake(one.fix)) ? { ...one, fix: undefined } : one,
  );
  return [...applicable, ...remarks];
}
