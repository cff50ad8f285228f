import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { FileSystem, FolderEntry } from '../../assets/files/file-system.ts';
import { isZipPath } from '../../assets/files/paths.ts';
import { sha256 } from '../../shadergen/node/cache-store.ts';

/**
 * A file as a run saw it. `signature` is null if the file was too fresh for its times to be trusted, and `digest` is
 * null if only its size was asked for.
 */
export type SeenFile = readonly [path: string, signature: string | null, digest: string | null];
export type SeenFolder = readonly [path: string, digest: string];

/** Longer than a tick of any file system's clock; FAT's is 2 seconds. */
const SETTLING_MS = 3000;

/**
 * Tells whether a file has changed without reading it, as Git does. A file written twice within one tick keeps its
 * times, so a fresh file has no signature yet. Take it before reading the file.
 */
function signatureOf(path: string): string | null {
  const now = Date.now();
  const { size, mtimeMs, ctimeMs, ino } = statSync(path);
  return Math.max(mtimeMs, ctimeMs) < now - SETTLING_MS ? `${size} ${mtimeMs} ${ctimeMs} ${ino}` : null;
}

/** A game that is a zip has changed whenever the zip has. */
function signerFor(root: string): (path: string) => string | null {
  const isZip = isZipPath(root) && statSync(root).isFile();
  return (path) => signatureOf(isZip ? root : join(root, path));
}

function listingDigest(entries: readonly FolderEntry[]): string {
  return sha256(
    entries
      .map((entry) => JSON.stringify(entry))
      .sort()
      .join(),
  );
}

/** Passes a game's files through, and notes every answer on which the result of a run may depend. */
export class TrackingFileSystem implements FileSystem {
  readonly #base: FileSystem;
  readonly #signatureOf: (path: string) => string | null;
  readonly #folders = new Map<string, string>();
  readonly #files = new Map<string, SeenFile>();
  #isRepeatable = true;

  constructor(base: FileSystem, root: string) {
    this.#base = base;
    this.#signatureOf = signerFor(root);
  }

  /** Undefined if something could not be read or changed under the run. */
  get seen(): { folders: SeenFolder[]; files: SeenFile[] } | undefined {
    return this.#isRepeatable ? { folders: [...this.#folders], files: [...this.#files.values()] } : undefined;
  }

  list(folder: string): readonly FolderEntry[] {
    const entries = this.#attempt(() => this.#base.list(folder));
    const digest = listingDigest(entries);
    if ((this.#folders.get(folder) ?? digest) !== digest) this.#isRepeatable = false;
    this.#folders.set(folder, digest);
    return entries;
  }

  size(path: string): number {
    this.#notice(path);
    return this.#attempt(() => this.#base.size(path));
  }

  read(path: string): Uint8Array {
    const [, signature, earlier] = this.#notice(path);
    const bytes = this.#attempt(() => this.#base.read(path));
    const digest = sha256(bytes);
    if ((earlier ?? digest) !== digest) this.#isRepeatable = false;
    this.#files.set(path, [path, signature, digest]);
    return bytes;
  }

  #notice(path: string): SeenFile {
    if (!this.#files.has(path)) {
      this.#files.set(path, [path, this.#attempt(() => this.#signatureOf(path)), null]);
    }
    return this.#files.get(path)!;
  }

  #attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      this.#isRepeatable = false;
      throw error;
    }
  }
}

export function foldersAreUnchanged(folders: readonly SeenFolder[], fileSystem: FileSystem): boolean {
  return folders.every(([path, digest]) => listingDigest(fileSystem.list(path)) === digest);
}

/** Undefined if a file has changed. Otherwise the list again, with a new item for each file that got a new signature. */
export function recheckFiles(
  files: readonly SeenFile[],
  root: string,
  read: (path: string) => Uint8Array,
): SeenFile[] | undefined {
  const checked: SeenFile[] = [];
  const currentSignature = signerFor(root);
  for (const seen of files) {
    const [path, signature, digest] = seen;
    const current = currentSignature(path);
    const isVouchedFor = current !== null && current === signature;
    if (!isVouchedFor && (digest === null || sha256(read(path)) !== digest)) return undefined;
    checked.push(current === signature ? seen : [path, current, digest]);
  }
  return checked;
}
