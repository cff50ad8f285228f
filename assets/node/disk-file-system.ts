import { type Dirent, existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { FileSystem, FolderEntry } from '../files/file-system.ts';
import { isMachineFault } from '../files/machine-fault.ts';
import { joinPath } from '../files/paths.ts';
import { followLinks } from './follow-links.ts';
import { HELD_ON_READ, retryWhileHeld } from './retry.ts';

/** Links can multiply a folder without forming a cycle, so only this many are followed. */
export const MAX_FOLDER_LINKS = 256;

function contains(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Node's messages hold the absolute path, which would make output differ from folder to folder. */
function withPlainErrors<T>(action: () => T): T {
  try {
    return retryWhileHeld(action, HELD_ON_READ);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code && !isMachineFault(error) ? new Error(/^\w+: ([^,]+),/.exec(message)?.[1] ?? code) : error;
  }
}

/** A game's folder on disk. Links are followed only while they stay inside it. */
export class DiskFileSystem implements FileSystem {
  readonly #root: string;
  /** What `list` found to be no link, by its path in the game. Asking the disk again for each file is slow. */
  readonly #plainPaths = new Map<string, string>();
  readonly #folderLinks = new Set<string>();

  constructor(root: string) {
    this.#root = followLinks(root);
  }

  list(folder: string): readonly FolderEntry[] {
    return withPlainErrors(() => {
      const real = this.#realPath(folder);
      const entries = readdirSync(real, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      return entries.map((entry) => this.#describe(entry, folder, real));
    });
  }

  size(path: string): number {
    return withPlainErrors(() => statSync(this.#realPath(path)).size);
  }

  read(path: string): Uint8Array {
    const { buffer, byteOffset, length } = withPlainErrors(() => readFileSync(this.#realPath(path)));
    // A Buffer's `slice` does not copy, which surprises code written for Uint8Array.
    return new Uint8Array(buffer, byteOffset, length);
  }

  #realPath(path: string): string {
    const plain = this.#plainPaths.get(path);
    if (plain !== undefined) return plain;
    const real = followLinks(join(this.#root, path));
    if (!contains(this.#root, real)) throw new Error('it lies outside the game');
    return real;
  }

  #describe(entry: Dirent, folder: string, realFolder: string): FolderEntry {
    const { name } = entry;
    const refuse = (reason: string, losesNothing = false): FolderEntry => ({
      kind: 'refused',
      name,
      reason: `${reason}, so it is not read`,
      losesNothing,
    });
    const path = joinPath(folder, name);
    if (name.includes('\ufffd') && !existsSync(join(realFolder, name))) {
      return refuse('has a name that is not UTF-8, as old archives leave them');
    }
    // Under OneDrive and Dropbox, a listing calls every entry a link. Only lstat knows which are.
    let target: Pick<Dirent, 'isFile' | 'isDirectory' | 'isSymbolicLink'> = entry.isSymbolicLink()
      ? (lstatSync(join(realFolder, name), { throwIfNoEntry: false }) ?? entry)
      : entry;
    if (!target.isSymbolicLink()) this.#plainPaths.set(path, realFolder + sep + name);
    else {
      this.#plainPaths.delete(path);
      let real: string;
      try {
        real = followLinks(join(realFolder, name));
      } catch {
        return refuse('is a link that leads nowhere or in a cycle');
      }
      if (!contains(this.#root, real)) return refuse('is a link to a place outside the game');
      target = statSync(real);
      if (target.isDirectory()) {
        if (this.#leadsBack(folder, real)) return refuse('is a link that forms a cycle of folders', true);
        if (this.#folderLinks.size === MAX_FOLDER_LINKS && !this.#folderLinks.has(path)) {
          return refuse(`is past the limit of ${MAX_FOLDER_LINKS} links to folders`);
        }
        this.#folderLinks.add(path);
      }
    }
    if (target.isDirectory()) return { kind: 'folder', name };
    return target.isFile() ? { kind: 'file', name } : refuse('is not an ordinary file');
  }

  /** Whether `target` holds any of the folders on the way to `folder`. */
  #leadsBack(folder: string, target: string): boolean {
    const parts = folder.split('/');
    return parts.some((_, i) => contains(target, this.#realPath(parts.slice(0, i + 1).join('/'))));
  }
}
