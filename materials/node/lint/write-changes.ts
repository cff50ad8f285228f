import { randomBytes } from 'node:crypto';
import { accessSync, constants, existsSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { HELD_ON_READ, retryWhileHeld } from '../../../assets/node/retry.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { groupBy } from '../../lint/finding.ts';
import { sameBytes } from '../../lint/fixes/workspace.ts';
import type { FileChange } from '../../lint/options.ts';
import { pathWithin, realPath } from '../output/placement.ts';
import { FixJournal, settle } from './fix-journal.ts';

export interface DiskChange extends FileChange {
  readonly fullPath: string;
  /** The folder that the file must lie in, once links are followed. */
  readonly root: string;
}

function refuse({ path }: DiskChange, predicate: string, hint?: string): never {
  throw new CannotRunError(`nothing was changed, because ${path} ${predicate}`, { hint });
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** The real file to replace, so that a link to it stays a link. */
function destinationOf(change: DiskChange): string {
  const { fullPath, root, before } = change;
  const real = realPath(fullPath);
  if (pathWithin(realPath(root), real) === undefined) refuse(change, 'leads outside the game');
  if (!before) {
    if (lstatSync(fullPath, { throwIfNoEntry: false })) refuse(change, 'already exists');
    return real;
  }
  if (
    !existsSync(real) ||
    !sameBytes(
      retryWhileHeld(() => readFileSync(real), HELD_ON_READ),
      before,
    )
  ) {
    refuse(change, 'was changed while it was being linted', 'Run the command again.');
  }
  if (!isWritable(real))
    refuse(change, 'is read-only', 'Make it writable, or list it under "lint.exclude" in the config.');
  return real;
}

function undoAfter(error: unknown, journals: readonly FixJournal[]): never {
  const cause = (error as Error).message;
  try {
    settle(journals);
  } catch {
    throw new CannotRunError(`the fixes could not be made, nor all be undone: ${cause}`, {
      hint: 'Run the same command again, which first undoes them.',
    });
  }
  throw new CannotRunError(`nothing was changed, because of ${cause}`, {
    hint: 'Check that the disk has room and that no other program holds the file open, and run the command again.',
  });
}

/** Changes all the files or none. If the process is killed, the journals let the next run see to that. */
export function writeChanges(changes: readonly DiskChange[]): void {
  const byDestination = new Map<string, DiskChange>();
  // New files first: a script must not come to name one that is not there.
  for (const change of changes.toSorted((a, b) => Number(Boolean(a.before)) - Number(Boolean(b.before)))) {
    const destination = destinationOf(change);
    const twin = byDestination.get(destination);
    if (twin && !sameBytes(twin.after, change.after))
      refuse(change, `is the same file as ${twin.path}, with other fixes`);
    byDestination.set(destination, change);
  }
  const id = randomBytes(4).toString('hex');
  const journals: FixJournal[] = [];
  try {
    for (const [root, group] of groupBy([...byDestination], ([, change]) => realPath(change.root))) {
      const files = new Map(group);
      const journal = FixJournal.plan(root, id, files);
      journals.push(journal);
      journal.stage(files);
    }
    for (const journal of journals) journal.apply();
    journals[0]?.markDone();
  } catch (error) {
    undoAfter(error, journals);
  }
  try {
    settle(journals);
  } catch (error) {
    throw new CannotRunError(`all the fixes were made, but a temporary file is left: ${(error as Error).message}`, {
      hint: 'Run the same command again, which removes it.',
    });
  }
}
