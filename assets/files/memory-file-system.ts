import type { FileSystem, FolderEntry } from './file-system.ts';
import { fileNameOf, folderOf, normalizePath } from './paths.ts';

export type FileContents = string | Uint8Array;

/**
 * A game held in memory, for browsers and tests. Text is stored as UTF-8.
 *
 * @example
 * loadGame(new MemoryFileSystem({ 'data/materials.cs': 'new Material(Rock) { baseTex[0] = "rock"; };' }));
 */
export class MemoryFileSystem implements FileSystem {
  readonly #files = new Map<string, Uint8Array>();
  readonly #folders = new Map<string, FolderEntry[]>([['', []]]);

  constructor(files: Readonly<Record<string, FileContents>> | ReadonlyMap<string, FileContents> = {}) {
    for (const [path, contents] of files instanceof Map ? files : Object.entries(files)) this.write(path, contents);
  }

  /** Adds or replaces a file. A game that is already loaded does not notice; load it again. */
  write(path: string, contents: FileContents): void {
    const normal = normalizePath(path);
    if (!normal) throw new RangeError(`"${path}" is not the path of a file inside the game`);
    if (!this.#files.has(normal)) this.#addEntry(normal, 'file');
    this.#files.set(normal, typeof contents === 'string' ? new TextEncoder().encode(contents) : contents);
  }

  list(folder: string): readonly FolderEntry[] {
    const entries = this.#folders.get(folder);
    if (!entries) throw new Error(`no folder "${folder}"`);
    return entries;
  }

  size(path: string): number {
    return this.read(path).length;
  }

  read(path: string): Uint8Array {
    const bytes = this.#files.get(path);
    if (!bytes) throw new Error(`no file "${path}"`);
    return bytes;
  }

  #addEntry(path: string, kind: 'file' | 'folder'): void {
    const folder = folderOf(path);
    if (!this.#folders.has(folder)) {
      this.#folders.set(folder, []);
      this.#addEntry(folder, 'folder');
    }
    this.#folders.get(folder)!.push({ kind, name: fileNameOf(path) });
  }
}
