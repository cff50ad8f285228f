// A pack holds a game's compiled programs under keys that can be worked out without the shader sources.
import type { Dialect, Lighting } from '../engine/dialect.ts';
import type { CompiledProgram, ProgramRequest, Target } from '../program.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import { compileTracked, createStamp, type FileStamp, mainFiles, type Stamp } from './dependencies.ts';
import type { EnvelopeFormat } from './envelope.ts';
import { type ExtraOptions, packAddress } from './pack-key.ts';
import { type Compile, canonicalJson, type Digest } from './store.ts';
import { type StoredProgram, storeProgram } from './stored-program.ts';

export const PACK_FORMAT: EnvelopeFormat = { kind: 'pack', version: 1 };

export interface PackEntry {
  readonly key: string;
  /** Tells entries of one key apart. Absent when empty. */
  readonly extra?: ExtraOptions;
  /** The files that it was compiled from, includes too, by which a stale entry is noticed if any are still there. */
  readonly sources: readonly FileStamp[];
  readonly program: StoredProgram;
}

export interface Pack {
  /** The version of retorque that wrote it. */
  readonly version: string;
  /** Kept because detection looks at shader files. */
  readonly dialect: Dialect;
  /** Absent in the packs of retorque 0.1, for which these two are detected from the files that are left. */
  readonly engineVersion?: string;
  readonly lighting?: Lighting;
  /** The evidence, so that a port from the pack reports what a port from the sources does. */
  readonly dialectReason?: string;
  readonly engineVersionReason?: string;
  readonly lightingReason?: string;
  readonly targets: readonly Target[];
  readonly entries: readonly PackEntry[];
}

function withoutExcerpts({ excerpt: _, notes, ...diagnostic }: Diagnostic): Diagnostic {
  return { ...diagnostic, ...(notes && { notes: notes.map(({ excerpt: _, ...note }) => note) }) };
}

/** Stands in for the compiler during a port, and keeps what passes through. */
export class PackRecorder {
  readonly #compile: Compile;
  readonly #digest: Digest;
  readonly #stamp: Stamp;
  readonly #entries = new Map<string, PackEntry>();

  constructor(compile: Compile, digest: Digest) {
    this.#compile = compile;
    this.#digest = digest;
    this.#stamp = createStamp(digest);
  }

  /** Failures too, so that a port from the pack explains them as a port from the sources does. */
  get entries(): PackEntry[] {
    return [...this.#entries].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
  }

  readonly compile = async (request: ProgramRequest): Promise<CompiledProgram> => {
    const { program, lookups } = await compileTracked(this.#compile, request, this.#stamp);
    const own = request.engine?.generated ? [] : mainFiles(request).map(this.#stamp);
    const stamps = [...own, ...lookups.flatMap((lookup) => lookup.found ?? [])];
    const { key, extra } = packAddress(request, this.#stamp, this.#digest);
    this.#entries.set(key + canonicalJson(extra), {
      key,
      ...(Object.keys(extra).length > 0 && { extra }),
      sources: [...new Map(stamps.map((stamp) => [stamp.path, stamp])).values()],
      program: storeProgram({ ...program, diagnostics: program.diagnostics.map(withoutExcerpts) }),
    });
    return program;
  };
}
