import type { FileSystem, FolderEntry } from '../../../assets/api.ts';
import { MemoryFileSystem } from '../../../assets/api.ts';
import type { SnapshotFile } from '../../snapshot.ts';

const KEPT_BYTES = 64 * 2 ** 20;
const NOTHING = new Uint8Array();

/** The library reads files without waiting, which a worker may do and a page may not. */
function downloadNow(url: string): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.responseType = 'arraybuffer';
  request.send();
  if (request.status !== 200) throw new Error(`the server answered ${request.status}`);
  return new Uint8Array(request.response);
}

/** Keeps the files that were last used. */
export class DownloadCache {
  readonly #kept = new Map<string, Uint8Array>();
  #size = 0;

  get(url: string): Uint8Array {
    const bytes = this.#kept.get(url) ?? downloadNow(url);
    if (!this.#kept.delete(url)) this.#size += bytes.length;
    this.#kept.set(url, bytes);
    for (const [oldest, { length }] of this.#kept) {
      if (this.#size <= KEPT_BYTES || oldest === url) break;
      this.#kept.delete(oldest);
      this.#size -= length;
    }
    return bytes;
  }
}

/** A snapshot as a game's folder, with the page's edits laid over it. */
export class SnapshotFiles implements FileSystem {
  readonly #files: ReadonlyMap<string, SnapshotFile>;
  readonly #names: MemoryFileSystem;
  /** The edited text, by path. */
  edits: ReadonlyMap<string, string> = new Map();

  constructor(
    files: readonly SnapshotFile[],
    private readonly downloads: DownloadCache,
  ) {
    this.#files = new Map(files.map((file) => [file.path, file]));
    this.#names = new MemoryFileSystem(new Map(files.map(({ path }) => [path, NOTHING])));
  }

  get paths(): string[] {
    return [...this.#files.keys()];
  }

  /** Differs whenever the file's contents do. */
  versionOf(path: string): string | undefined {
    return this.edits.get(path) ?? this.savedText(path) ?? this.#files.get(path)?.url;
  }

  /** As it is on disk. */
  savedText(path: string): string | undefined {
    return this.#files.get(path)?.text;
  }

  list(folder: string): readonly FolderEntry[] {
    return this.#names.list(folder);
  }

  /** Asked only to refuse what is too large, which was done as the snapshot was taken. */
  size(): number {
    return 0;
  }

  read(path: string): Uint8Array {
    const file = this.#files.get(path);
    const text = this.edits.get(path) ?? file?.text;
    if (text !== undefined) return new TextEncoder().encode(text);
    if (file?.url !== undefined) return this.downloads.get(file.url);
    throw new Error('the preview holds only the files that the saved game uses');
  }
}
