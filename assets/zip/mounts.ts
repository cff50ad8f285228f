import type { FileSystem, FolderEntry } from '../files/file-system.ts';
import { isMachineFault } from '../files/machine-fault.ts';
import { compareNames, foldName, isZipPath, joinPath } from '../files/paths.ts';
import { ZIP_LIMITS, ZipError } from './directory.ts';
import { ZipFileSystem, type ZipUsage } from './zip-file-system.ts';

/** A file or folder of the game, where it really lies. */
interface Origin {
  readonly zip?: ZipFileSystem | undefined;
  readonly path: string;
}

/** What a folder is made of. Zips are opened when it is first listed. */
interface Folder {
  readonly origins: Origin[];
  readonly zipPaths: string[];
}

export interface MountListener {
  /** `predicate` completes "<path> ...". */
  onFailure(rule: string, zipPath: string, predicate: string): void;
  /** A file lies both loose and in a zip, and one of them is hidden. */
  onOverlap(zipPath: string, path: string): void;
}

/** The folder in which a zip's files appear. */
export function mountPointOf(zipPath: string): string {
  return zipPath.slice(0, -'.zip'.length);
}

/**
 * A game with its zips mounted as every engine did: what `levels/cave.zip` holds appears in `levels/cave/`, together
 * with a real folder of that name. A zip inside one of those is not opened.
 */
export class ZipMounts implements FileSystem {
  /** Whether a zip's file hides a loose one of the same path, or the reverse. Folders must be listed again. */
  zipsWin = false;
  readonly #base: FileSystem;
  readonly #listener: MountListener;
  readonly #folders = new Map<string, Folder>([['', { origins: [{ path: '' }], zipPaths: [] }]]);
  readonly #zippedFiles = new Map<string, Origin>();
  readonly #zips = new Map<string, ZipFileSystem | undefined>();
  readonly #usage: ZipUsage = { entries: 0, expandedBytes: 0 };
  #packedBytes = 0;

  constructor(base: FileSystem, listener: MountListener) {
    this.#base = base;
    this.#listener = listener;
  }

  /** The zip that a listed file lies in. */
  zipOf(path: string): string | undefined {
    return this.#zippedFiles.get(path)?.zip?.path;
  }

  list(folder: string): readonly FolderEntry[] {
    const { origins, zipPaths } = this.#folders.get(folder) ?? { origins: [{ path: folder }], zipPaths: [] };
    const mounted = zipPaths.flatMap((path) => this.#open(path) ?? []).map((zip) => ({ zip, path: '' }));
    const listing = new MergedListing();
    for (const origin of [...origins, ...mounted]) {
      for (const entry of (origin.zip ?? this.#base).list(origin.path)) listing.add(entry, origin);
    }
    for (const [name, made] of listing.folders()) this.#folders.set(joinPath(folder, name), made);
    const files = listing.files.map((copies): FolderEntry => {
      const { name, origin } = this.zipsWin ? copies.at(-1)! : copies[0]!;
      const path = joinPath(folder, name);
      if (origin.zip) this.#zippedFiles.set(path, origin);
      else this.#zippedFiles.delete(path);
      if (copies.length > 1) this.#listener.onOverlap(copies.at(-1)!.origin.zip!.path, path);
      return { kind: 'file', name };
    });
    const folders = [...listing.folders().keys()].map((name): FolderEntry => ({ kind: 'folder', name }));
    return [...files, ...folders, ...listing.refused];
  }

  size(path: string): number {
    const zipped = this.#zippedFiles.get(path);
    return zipped?.zip ? zipped.zip.size(zipped.path) : this.#base.size(path);
  }

  read(path: string): Uint8Array {
    const zipped = this.#zippedFiles.get(path);
    return zipped?.zip ? zipped.zip.read(zipped.path) : this.#base.read(path);
  }

  #open(path: string): ZipFileSystem | undefined {
    if (this.#zips.has(path)) return this.#zips.get(path);
    try {
      this.#zips.set(path, this.#load(path));
    } catch (error) {
      if (isMachineFault(error)) throw error;
      this.#zips.set(path, undefined);
      const rule = error instanceof ZipError ? error.rule : 'file-unreadable';
      this.#listener.onFailure(rule, path, `could not be opened: ${(error as Error).message}`);
    }
    return this.#zips.get(path);
  }

  /** An empty file holds nothing to lose. The preview's page sees each zip so, beside the files that came from it. */
  #load(path: string): ZipFileSystem | undefined {
    const size = this.#base.size(path);
    if (size === 0) return undefined;
    if (this.#packedBytes + size > ZIP_LIMITS.packedBytes) {
      const limit = `${ZIP_LIMITS.packedBytes / 2 ** 20} MiB`;
      throw new ZipError(`the game's zips are larger than the limit of ${limit}`, 'file-limit');
    }
    const bytes = this.#base.read(path);
    const read = (offset: number, length: number): Uint8Array => bytes.subarray(offset, offset + length);
    const zip = new ZipFileSystem(path, { size: bytes.length, read }, this.#usage);
    this.#packedBytes += size;
    return zip;
  }
}

interface Copy {
  readonly name: string;
  readonly origin: Origin;
}

/** The entries of one folder, gathered from the real folder first and then from zips. */
class MergedListing {
  /** The copies of each file, the loose one first. */
  readonly files: Copy[][] = [];
  readonly refused: FolderEntry[] = [];
  readonly #filesByName = new Map<string, Copy[]>();
  readonly #folders = new Map<string, Folder>();
  readonly #spellings = new Map<string, string>();
  readonly #zips: Copy[] = [];

  add(entry: FolderEntry, { zip, path }: Origin): void {
    const { kind, name } = entry;
    const origin = { zip, path: joinPath(path, name) };
    if (kind === 'refused') this.refused.push(entry);
    else if (kind === 'folder') this.#folder(name, zip !== undefined).origins.push(origin);
    else this.#addFile({ name, origin });
  }

  folders(): ReadonlyMap<string, Folder> {
    for (const { name, origin } of this.#zips.splice(0).sort((a, b) => compareNames(a.name, b.name))) {
      this.#folder(mountPointOf(name), true).zipPaths.push(origin.path);
    }
    return this.#folders;
  }

  #addFile(copy: Copy): void {
    const { name, origin } = copy;
    const others = this.#filesByName.get(foldName(name));
    if (others && others.at(-1)!.origin.zip !== origin.zip) {
      others.push(copy);
      return;
    }
    const copies = [copy];
    this.files.push(copies);
    this.#filesByName.set(foldName(name), copies);
    if (!origin.zip && isZipPath(name) && !name.startsWith('.')) this.#zips.push(copy);
  }

  /** What comes from a zip joins a folder of any letter case. Real folders that differ in case stay apart. */
  #folder(name: string, joins: boolean): Folder {
    const spelling = (joins && this.#spellings.get(foldName(name))) || name;
    this.#spellings.set(foldName(name), spelling);
    if (!this.#folders.has(spelling)) this.#folders.set(spelling, { origins: [], zipPaths: [] });
    return this.#folders.get(spelling)!;
  }
}
