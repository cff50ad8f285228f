// A port is a function of its options, the code and what it read. A record of all three, and of the files that it
// wrote, lets the next run find that there is nothing to do without parsing a script or loading the compiler.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FileSystem } from '../../assets/files/file-system.ts';
import { type EnvelopeFormat, seal, unseal } from '../../shadergen/cache/envelope.ts';
import { type CacheStore, canonicalJson } from '../../shadergen/cache/store.ts';
import { sha256 } from '../../shadergen/node/cache-store.ts';
import { foldersAreUnchanged, recheckFiles, type SeenFile, type SeenFolder } from './file-tracking.ts';
import { codeFingerprint } from './fingerprint.ts';

export interface RunIdentity {
  readonly root: string;
  readonly output: string;
  /** All else that decides the result, as plain data. */
  readonly options: object;
}

export interface RunContents<Result> {
  readonly folders: readonly SeenFolder[];
  readonly files: readonly SeenFile[];
  readonly outputs: readonly SeenFile[];
  readonly result: Result;
}

const FORMAT: EnvelopeFormat = { kind: 'run', version: 1 };

export class RunRecord<Result> {
  readonly #store: CacheStore;
  readonly #identity: RunIdentity;
  readonly #key: string;

  constructor(store: CacheStore, identity: RunIdentity) {
    this.#store = store;
    this.#identity = identity;
    this.#key = sha256(canonicalJson([FORMAT, codeFingerprint(), identity]));
  }

  /** The last run's result, if all that it read and all that it wrote is still as it was. */
  replay(fileSystem: FileSystem): Result | undefined {
    const bytes = this.#store.get(this.#key);
    const opened = bytes && unseal<RunContents<Result> & { key: string }>(FORMAT, bytes, sha256);
    if (!opened?.ok || opened.contents.key !== this.#key) return undefined;
    try {
      return this.#recheck(opened.contents, fileSystem);
    } catch {
      // Something is gone or unreadable. The full run will say what.
      return undefined;
    }
  }

  save(contents: RunContents<Result>): void {
    this.#store.set(this.#key, seal(FORMAT, { ...contents, key: this.#key }, sha256));
  }

  #recheck(record: RunContents<Result>, fileSystem: FileSystem): Result | undefined {
    const { root, output } = this.#identity;
    // Folders first: their listings show that no file has become a link out of the game.
    if (!foldersAreUnchanged(record.folders, fileSystem)) return undefined;
    const files = recheckFiles(record.files, root, (path) => fileSystem.read(path));
    const outputs = files && recheckFiles(record.outputs, output, (path) => readFileSync(join(output, path)));
    if (!files || !outputs) return undefined;
    const hasNewSignatures =
      files.some((file, i) => file !== record.files[i]) || outputs.some((file, i) => file !== record.outputs[i]);
    if (hasNewSignatures) this.save({ ...record, files, outputs });
    return record.result;
  }
}
