import { join } from 'node:path';
import { type Diagnostic, diagnose } from '../../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { groupBy } from '../../lint/finding.ts';
import { isInUse } from '../output/lock.ts';
import { realPath } from '../output/placement.ts';
import { findJournals, journalFileName, warnOfInterruptedFix } from './find-journals.ts';
import { FixJournal, settle } from './fix-journal.ts';
import { findTargets } from './targets.ts';

function settleRun(journals: readonly FixJournal[]): Diagnostic[] {
  const outcome = journals.some(({ isDone }) => isDone) ? 'its temporary files were removed' : 'it was undone first';
  const edited = settle(journals).map((path) => {
    const message = `${path} has changed since a run of \`lint --fix\` was stopped, so its fixes were not undone`;
    return diagnose('warning', 'fix-interrupted', message, '.', { hint: 'Check that it agrees with the other files.' });
  });
  return [
    diagnose('info', 'fix-interrupted', `an earlier run of \`lint --fix\` was stopped; ${outcome}`, '.'),
    ...edited,
  ];
}

/** Ends each run of `lint --fix` on these paths that was stopped while it wrote. Without `mayWrite`, only warns. */
export function settleFixes(
  paths: readonly string[],
  engineSource: string | undefined,
  mayWrite: boolean,
): Diagnostic[] {
  const folders = [
    ...findTargets(paths).map(({ root }) => root),
    ...(engineSource === undefined ? [] : [engineSource]),
  ];
  const roots = [...new Set(folders.map(realPath))];
  if (!mayWrite) return roots.flatMap(warnOfInterruptedFix);

  const found = roots.flatMap((root) => findJournals(root).map((name) => ({ root, name })));
  for (const { root, name } of found) {
    const path = join(root, journalFileName(name));
    // Writing is synchronous, so a journal with our own id is never of a run that is under way.
    if (name.pid === process.pid || !isInUse(path, name.pid)) continue;
    throw new CannotRunError(`another run, process ${name.pid}, is writing fixes in ${root}`, {
      hint: 'Try again when it has ended. If that process is not retorque, try again in ten minutes.',
    });
  }
  const runs = [...groupBy(found, ({ name }) => name.id).values()];
  return runs.map((run) => run.map(({ root, name }) => FixJournal.read(root, name))).flatMap(settleRun);
}
