import type { FileSystem, FolderEntry } from '../files/file-system.ts';
import { nameFromBytes, withForwardSlashes } from '../files/legacy-names.ts';
import { fileNameOf, folderOf, joinPath } from '../files/paths.ts';
import { readDirectory, ZIP_LIMITS, type ZipEntry, ZipError, type ZipSource } from './directory.ts';
import { expandEntry } from './expand.ts';

/** What the zips of one game have used of {@link ZIP_LIMITS}. */
export interface ZipUsage {
  entries: number;
  expandedBytes: number;
}

/** One zip as a folder. Its table of contents is read at once, and an entry is expanded each time it is read. */
export class ZipFileSystem implements FileSystem {
  readonly #source: ZipSource;
  readonly #files = new Map<string, ZipEntry>();
  readonly #folders = new Map<string, FolderEntry[]>([['', []]]);
  readonly #usage: ZipUsage;

  /** @throws {ZipError} if the zip as a whole cannot be read. It then uses nothing. */
  constructor(
    /** The zip's own path, for messages. */
    readonly path: string,
    source: ZipSource,
    usage: ZipUsage = { entries: 0, expandedBytes: 0 },
  ) {
    this.#source = source;
    this.#usage = { ...usage };
    for (const entry of readDirectory(source)) this.#add(entry);
    Object.assign(usage, this.#usage);
  }

  list(folder: string): readonly FolderEntry[] {
    const entries = this.#folders.get(folder);
    if (!entries) throw new Error(`no folder "${folder}"`);
    return entries;
  }

  size(path: string): number {
    return this.#entry(path).size;
  }

  read(path: string): Uint8Array {
    try {
      return expandEntry(this.#source, this.#entry(path));
    } catch (error) {
      throw error instanceof ZipError ? new ZipError(`in ${this.path}, ${error.message}`) : error;
    }
  }

  #entry(path: string): ZipEntry {
    const entry = this.#files.get(path);
    if (!entry) throw new Error(`no file "${path}"`);
    return entry;
  }

  #add(entry: ZipEntry): void {
    const name = withForwardSlashes(nameFromBytes(entry.name.subarray(0, ZIP_LIMITS.nameBytes)));
    if (name.endsWith('/') && entry.size === 0) return;
    const parts = name.split('/').filter((part) => part !== '' && part !== '.');
    const refusal = refusalOf(entry, parts);
    if (refusal) {
      this.#append('', { kind: 'refused', name: parts.join('\\'), reason: `in ${this.path} ${refusal}` });
      return;
    }
    this.#usage.expandedBytes += entry.size;
    if (this.#usage.expandedBytes > ZIP_LIMITS.expandedBytes) {
      const limit = `${ZIP_LIMITS.expandedBytes / 2 ** 30} GiB`;
      throw new ZipError(`the game's zips expand to more than the limit of ${limit}`, 'file-limit');
    }
    const path = parts.join('/');
    // Of two entries with one name the later counts, as when a zip is unpacked.
    if (!this.#files.has(path)) this.#append(folderOf(path), { kind: 'file', name: fileNameOf(path) });
    this.#files.set(path, entry);
  }

  #append(folder: string, entry: FolderEntry): void {
    if (++this.#usage.entries > ZIP_LIMITS.entries) {
      throw new ZipError(`the game's zips hold more than the limit of ${ZIP_LIMITS.entries} entries`, 'file-limit');
    }
    if (!this.#folders.has(folder)) {
      this.#folders.set(folder, []);
      this.#append(folderOf(folder), { kind: 'folder', name: fileNameOf(folder) });
    }
    this.#folders.get(folder)!.push(entry);
  }
}

function refusalOf({ name, isLink }: ZipEntry, parts: readonly string[]): string | undefined {
  if (name.length > ZIP_LIMITS.nameBytes) {
    return `has a name longer than the limit of ${ZIP_LIMITS.nameBytes} bytes, so it is not read`;
  }
  if (parts.length === 0 || parts.includes('..') || /^[a-z]:/i.test(parts[0]!)) {
    return 'has a name that leads out of the zip, so it is not read';
  }
  return isLink ? 'is a link, so it is not read' : undefined;
}

/** A zip that is given as the game. Its root may lie in a folder of the zip. */
export class ZippedGame implements FileSystem {
  constructor(
    readonly zip: ZipFileSystem,
    readonly root: string,
  ) {}

  list(folder: string): readonly FolderEntry[] {
    if (folder !== '') return this.zip.list(joinPath(this.root, folder));
    const refused = this.root === '' ? [] : this.zip.list('').filter(({ kind }) => kind === 'refused');
    return [...this.zip.list(this.root), ...refused];
  }

  size(path: string): number {
    return this.zip.size(joinPath(this.root, path));
  }

  read(path: string): Uint8Array {
    return this.zip.read(joinPath(this.root, path));
  }
}
