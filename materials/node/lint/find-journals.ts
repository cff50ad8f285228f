import { readdirSync, statSync } from 'node:fs';
import { type Diagnostic, diagnose } from '../../../shadergen/source/diagnostic.ts';

/** What the name of a journal says. */
export interface JournalName {
  readonly pid: number;
  /** Shared by the journals of one run, which has one for each game and for the engine's source. */
  readonly id: string;
  /** Whether every file of the run has been changed. */
  readonly isDone: boolean;
}

const NAME = /^\.retorque-fix-([1-9]\d{0,9})-([0-9a-f]{8})\.(json|done)$/;

export function journalFileName({ pid, id, isDone }: JournalName): string {
  return `.retorque-fix-${pid}-${id}.${isDone ? 'done' : 'json'}`;
}

export function findJournals(root: string): JournalName[] {
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(root).flatMap((name) => {
    const match = NAME.exec(name);
    return match ? { pid: Number(match[1]), id: match[2]!, isDone: match[3] === 'done' } : [];
  });
}

/** For the commands that do not write to a game. */
export function warnOfInterruptedFix(root: string): Diagnostic[] {
  const message = 'a run of `lint --fix` has not ended, so only some of its fixes may be in the files';
  const hint = 'If it was stopped, run it again with the same paths.';
  return findJournals(root).map((name) =>
    diagnose('warning', 'fix-interrupted', message, journalFileName(name), { hint }),
  );
}
