import { randomBytes } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CannotRunError } from '../../cannot-run.ts';
import { sameBytes } from '../../lint/fixes/workspace.ts';
import type { FileChange } from '../../lint/options.ts';
import { pathWithin, realPath } from '../output/placement.ts';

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
  if (!existsSync(real) || !sameBytes(readFileSync(real), before)) {
    refuse(change, 'was changed while it was being linted', 'Run the command again.');
  }
  if (!isWritable(real))
    refuse(change, 'is read-only', 'Make it writable, or list it under "lint.exclude" in the config.');
  return real;
}

function stage(temporary: string, destination: string, { before, after }: DiskChange): void {
  mkdirSync(dirname(temporary), { recursive: true });
  const descriptor = openSync(temporary, 'wx');
  try {
    writeFileSync(descriptor, after);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  if (before) chmodSync(temporary, statSync(destination).mode);
}

/**
 * Every file is checked and written beside its place before the first is moved in, so a full disk changes nothing and
 * no file is ever half written.
 */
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
  const staged = new Map<string, string>();
  try {
    for (const [destination, change] of byDestination) {
      const temporary = join(dirname(destination), `.${basename(destination)}.${randomBytes(4).toString('hex')}`);
      staged.set(temporary, destination);
      stage(temporary, destination, change);
    }
    for (const [temporary, destination] of staged) renameSync(temporary, destination);
  } finally {
    for (const temporary of staged.keys()) rmSync(temporary, { force: true });
  }
}
