import { sha256 } from '../../../shadergen/node/cache-store.ts';

/** `edited`: we wrote the file, and someone has changed it since. */
export type Ownership = 'ours' | 'edited' | 'foreign';

const LIST_VERSION = 1;

/** Git for Windows turns line ends into CRLF as it checks a port out. */
export function withLineFeeds(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}

/**
 * What we wrote in an output folder: for each path, the digests that the file may have. There are several while a run
 * replaces it, so that the next run knows the file whenever this one was killed.
 */
export class WrittenFiles {
  readonly #digests = new Map<string, Set<string>>();
  readonly #spellings = new Map<string, Set<string>>();

  /** A file list that cannot be read is empty, which errs towards leaving files alone. */
  static parse(bytes: Buffer | undefined): WrittenFiles {
    const list = new WrittenFiles();
    try {
      const { version, files } = JSON.parse(String(bytes)) as { version: number; files: Record<string, string[]> };
      if (version !== LIST_VERSION) return list;
      for (const [path, digests] of Object.entries(files)) for (const digest of digests) list.add(path, digest);
      return list;
    } catch {
      return new WrittenFiles();
    }
  }

  get paths(): string[] {
    return [...this.#digests.keys()];
  }

  add(path: string, digest: string): void {
    this.#digests.set(path, (this.#digests.get(path) ?? new Set<string>()).add(digest));
    const folded = path.toLowerCase();
    this.#spellings.set(folded, (this.#spellings.get(folded) ?? new Set<string>()).add(path));
  }

  /** The listed paths that differ from this one in letter case at most. */
  spellingsOf(path: string): string[] {
    return [...(this.#spellings.get(path.toLowerCase()) ?? [])];
  }

  ownership(path: string, bytes: Buffer): Ownership {
    const digests = this.#digests.get(path);
    if (!digests) return 'foreign';
    if (digests.has(sha256(bytes))) return 'ours';
    return digests.has(sha256(withLineFeeds(bytes))) ? 'ours' : 'edited';
  }

  serialize(): Buffer {
    const files = Object.fromEntries(this.paths.sort().map((path) => [path, [...this.#digests.get(path)!]]));
    return Buffer.from(`${JSON.stringify({ version: LIST_VERSION, files }, null, 1)}\n`);
  }
}
