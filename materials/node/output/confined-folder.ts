import { lstatSync, readdirSync, readFileSync, rmdirSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { folderOf } from '../../../assets/files/paths.ts';
import { HELD_ON_READ, retryWhileHeld } from '../../../assets/node/retry.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { makeFolders, removePath } from './disk-writes.ts';

function isPlainPath(path: string): boolean {
  return path.split('/').every((part) => part !== '' && part !== '.' && part !== '..' && !/[\\:\0]/.test(part));
}

/** A folder that is written to, in which no path leads outside, whether by `..` or through a link. */
export class ConfinedFolder {
  readonly #realFolders = new Set(['']);

  /** The root itself may be a link: the user named it. */
  constructor(readonly root: string) {
    makeFolders(root);
  }

  /** The file's bytes, or undefined if nothing is there. Refuses when a link or a folder stands in its way. */
  read(path: string): Buffer | undefined {
    const stats = this.#stats(path);
    if (stats && !stats.isFile()) throw this.#obstacle(path, 'file');
    return stats && retryWhileHeld(() => readFileSync(join(this.root, path)), HELD_ON_READ);
  }

  /** Makes a folder and those above it, and gives its full path. */
  makeFolder(path: string): string {
    if (!this.#isFolder(path)) {
      this.makeFolder(folderOf(path));
      makeFolders(join(this.root, path));
    }
    return join(this.root, path);
  }

  /** The full path at which to write a file, its folder made. */
  prepare(path: string): string {
    if (!isPlainPath(path)) throw new RangeError(`"${path}" is not a path inside the output folder`);
    this.makeFolder(folderOf(path));
    return join(this.root, path);
  }

  /** Removes a file, and the folders that this leaves empty. */
  remove(path: string): void {
    removePath(this.prepare(path));
    this.removeEmptyFoldersAbove(path);
  }

  removeEmptyFoldersAbove(path: string): void {
    for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) {
      if (!this.#isFolder(folder)) continue;
      if (readdirSync(join(this.root, folder)).length > 0) return;
      retryWhileHeld(() => rmdirSync(join(this.root, folder)));
      this.#realFolders.delete(folder);
    }
  }

  /** As two spellings are on a disk that ignores letter case. */
  areSameFile(first: string, second: string): boolean {
    const [a, b] = [first, second].map((path) =>
      lstatSync(join(this.root, path), { bigint: true, throwIfNoEntry: false }),
    );
    return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
  }

  #stats(path: string): Stats | undefined {
    if (!isPlainPath(path)) throw new RangeError(`"${path}" is not a path inside the output folder`);
    return this.#isFolder(folderOf(path)) ? lstatSync(join(this.root, path), { throwIfNoEntry: false }) : undefined;
  }

  #isFolder(path: string): boolean {
    if (this.#realFolders.has(path)) return true;
    const stats = this.#stats(path);
    if (stats && !stats.isDirectory()) throw this.#obstacle(path, 'folder');
    if (stats) this.#realFolders.add(path);
    return stats !== undefined;
  }

  #obstacle(path: string, wanted: 'file' | 'folder'): CannotRunError {
    const found = wanted === 'file' ? 'a link or a folder' : 'a link or a file';
    return new CannotRunError(`${join(this.root, path)} is ${found}, where a ${wanted} has to be written`, {
      hint: 'Move it away, or choose another output folder.',
    });
  }
}
