// Lets `lint --fix` change all files or none, wherever it is stopped.
//   1. A journal at the root lists the files, with their digests before and after.
//   2. The old and the new contents of each are written beside it.
//   3. The new contents are moved in.
//   4. The journal is renamed to `.done`. Until then, recovery puts the old contents back.
//   5. The copies are removed, and then the journal.
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { HELD_ON_READ, retryWhileHeld } from '../../../assets/node/retry.ts';
import { sha256 } from '../../../shadergen/node/cache-store.ts';
import { CannotRunError } from '../../cannot-run.ts';
import type { FileChange } from '../../lint/options.ts';
import { makeFolders, moveFile, removePath } from '../output/disk-writes.ts';
import { pathWithin, realPath } from '../output/placement.ts';
import { type JournalName, journalFileName } from './find-journals.ts';

export const MAX_JOURNAL_BYTES = 16 * 2 ** 20;

interface Entry {
  readonly path: string;
  /** Null for a file that the run creates. */
  readonly before: string | null;
  readonly after: string;
}

/** Paths are from the root. */
interface Contents {
  readonly files: readonly Entry[];
  /** Those that the run creates. */
  readonly folders: readonly string[];
}

/** By the real path of each file. */
type Changes = ReadonlyMap<string, Pick<FileChange, 'before' | 'after'>>;

/** A journal may have come with a downloaded game, so no path of it may leave the root, by `..` or through a link. */
function staysWithin(root: string, path: unknown): boolean {
  if (typeof path !== 'string' || path.includes('\0')) return false;
  const full = join(root, path);
  return path !== '' && pathWithin(root, full) === path && pathWithin(root, realPath(dirname(full))) !== undefined;
}

function isSound(value: unknown, root: string): value is Contents {
  const { files, folders } = (value ?? {}) as Partial<Contents>;
  const isEntry = (entry: Partial<Entry> | null): boolean =>
    staysWithin(root, entry?.path) &&
    typeof entry?.after === 'string' &&
    (entry.before === null || typeof entry.before === 'string');
  return (
    Array.isArray(files) &&
    files.every(isEntry) &&
    Array.isArray(folders) &&
    folders.every((path) => staysWithin(root, path))
  );
}

/** Undefined for anything but a plain file: a link is not followed. */
function digestOf(path: string): string | undefined {
  if (!existsSync(path) || !lstatSync(path).isFile()) return undefined;
  return sha256(retryWhileHeld(() => readFileSync(path), HELD_ON_READ));
}

function absentFoldersAbove(path: string): string[] {
  const folder = dirname(path);
  return existsSync(folder) ? [] : [folder, ...absentFoldersAbove(folder)];
}

/** Flushed, so that a power cut cannot leave a renamed file empty. */
function create(path: string, contents: string | Uint8Array, mode?: number): void {
  writeFileSync(path, contents, { flag: 'wx', flush: true });
  if (mode !== undefined) chmodSync(path, mode);
}

export class FixJournal {
  readonly #root: string;
  readonly #contents: Contents;
  #name: JournalName;

  /** `root` is a real path. */
  private constructor(root: string, name: JournalName, contents: Contents) {
    this.#root = root;
    this.#name = name;
    this.#contents = contents;
  }

  static plan(root: string, id: string, changes: Changes): FixJournal {
    const files = [...changes].map(([path, { before, after }]) => ({
      path: pathWithin(root, path)!,
      before: before ? sha256(before) : null,
      after: sha256(after),
    }));
    const folders = [...new Set([...changes.keys()].flatMap(absentFoldersAbove))].map(
      (path) => pathWithin(root, path)!,
    );
    return new FixJournal(root, { pid: process.pid, id, isDone: false }, { files, folders });
  }

  static read(root: string, name: JournalName): FixJournal {
    const path = join(root, journalFileName(name));
    const refusal = new CannotRunError(`${path} is no journal of fixes within ${root}, so nothing was changed`, {
      hint: 'retorque did not write it for this folder. Remove it.',
    });
    const stats = lstatSync(path);
    if (!stats.isFile() || stats.size > MAX_JOURNAL_BYTES) throw refusal;
    const text = retryWhileHeld(() => readFileSync(path, 'utf8'), HELD_ON_READ);
    let contents: unknown;
    try {
      contents = JSON.parse(text);
    } catch {
      // The run was stopped while it wrote the journal, and so before it wrote anything else here.
      contents = { files: [], folders: [] };
    }
    if (!isSound(contents, root)) throw refusal;
    return new FixJournal(root, name, contents);
  }

  get isDone(): boolean {
    return this.#name.isDone;
  }

  stage(changes: Changes): void {
    create(this.#path, JSON.stringify(this.#contents));
    for (const [index, [path, { before, after }]] of [...changes].entries()) {
      makeFolders(dirname(path));
      const mode = before ? statSync(path).mode : undefined;
      if (before) create(this.#copy(index, 'old'), before, mode);
      create(this.#copy(index, 'new'), after, mode);
    }
  }

  apply(): void {
    for (const [index, { path }] of this.#contents.files.entries())
      moveFile(this.#copy(index, 'new'), join(this.#root, path));
  }

  markDone(): void {
    const done = { ...this.#name, isDone: true };
    if (!this.isDone) moveFile(this.#path, join(this.#root, journalFileName(done)));
    this.#name = done;
  }

  /** Gives the files that someone else has changed since, which are left as they are. */
  undo(): string[] {
    const edited: string[] = [];
    for (const [index, { path, before, after }] of [...this.#contents.files.entries()].reverse()) {
      const [file, old] = [join(this.#root, path), this.#copy(index, 'old')];
      const now = digestOf(file) ?? null;
      if (now === before) continue;
      if (now === after && before === null) removePath(file);
      else if (now === after && digestOf(old) === before) moveFile(old, file);
      else edited.push(file);
    }
    return edited;
  }

  /** Removes the copies, the new folders that hold nothing, and last the journal. */
  remove(): void {
    const { files, folders } = this.#contents;
    for (const index of files.keys()) {
      for (const copy of [this.#copy(index, 'old'), this.#copy(index, 'new')]) if (existsSync(copy)) removePath(copy);
    }
    for (const folder of folders.toSorted((a, b) => b.length - a.length)) {
      const path = join(this.#root, folder);
      const isEmpty = existsSync(path) && lstatSync(path).isDirectory() && readdirSync(path).length === 0;
      if (isEmpty) retryWhileHeld(() => rmdirSync(path));
    }
    removePath(this.#path);
  }

  get #path(): string {
    return join(this.#root, journalFileName(this.#name));
  }

  /** Beside the file, so that it is on the same disk and inherits the same permissions. */
  #copy(index: number, kind: 'old' | 'new'): string {
    const folder = dirname(join(this.#root, this.#contents.files[index]!.path));
    return join(folder, `.retorque-fix-${this.#name.id}-${index}.${kind}`);
  }
}

/** Ends the run that wrote these journals: it stands if one is done, else it is undone. Gives what `undo` left. */
export function settle(journals: readonly FixJournal[]): string[] {
  const isDone = journals.some((journal) => journal.isDone);
  // All are marked before any is removed, or one that was left would be undone alone.
  if (isDone) for (const journal of journals) journal.markDone();
  const edited = isDone ? [] : journals.flatMap((journal) => journal.undo());
  for (const journal of journals) journal.remove();
  return edited;
}
