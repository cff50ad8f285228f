// A pack holds a game's compiled programs under keys that can be worked out without the shader sources.
import type { Dialect } from '../engine/dialect.ts';
import type { CompiledProgram, ProgramRequest, Target } from '../program.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import { compileTracked, createStamp, type FileStamp, mainFiles, type Stamp } from './dependencies.ts';
import type { EnvelopeFormat } from './envelope.ts';
import { type Compile, canonicalJson, type Digest } from './store.ts';
import { type StoredProgram, storeProgram } from './stored-program.ts';

export const PACK_FORMAT: EnvelopeFormat = { kind: 'pack', version: 1 };

export interface PackEntry {
  readonly key: string;
  /** The files that it was compiled from, includes too, by which a stale entry is noticed if any are still there. */
  readonly sources: readonly FileStamp[];
  readonly program: StoredProgram;
}

export interface Pack {
  /** The version of retorque that wrote it. */
  readonly version: string;
  /** Kept because detection looks at shader files. */
  readonly dialect: Dialect;
  readonly targets: readonly Target[];
  readonly entries: readonly PackEntry[];
}

/**
 * A game's own shaders count by path, generated ones by text. Registers come from a header that is gone with the
 * sources, and any of the pack's targets may be asked for, so neither is part of the key.
 */
export function packKey(request: ProgramRequest, stamp: Stamp, digest: Digest): string {
  const { vertex, pixel, source, resolveInclude: _, targets: __, engine, ...settings } = request;
  const files = [vertex, pixel, source].map(
    (file) => file && (engine?.generated ? stamp(file).digest : file.path.toLowerCase().normalize('NFC')),
  );
  return digest(canonicalJson([files, settings, { ...engine, registers: undefined }]));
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
    return [...this.#entries.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  readonly compile = async (request: ProgramRequest): Promise<CompiledProgram> => {
    const { program, lookups } = await compileTracked(this.#compile, request, this.#stamp);
    const own = request.engine?.generated ? [] : mainFiles(request).map(this.#stamp);
    const stamps = [...own, ...lookups.flatMap((lookup) => lookup.found ?? [])];
    const key = packKey(request, this.#stamp, this.#digest);
    this.#entries.set(key, {
      key,
      sources: [...new Map(stamps.map((stamp) => [stamp.path, stamp])).values()],
      program: storeProgram({ ...program, diagnostics: program.diagnostics.map(withoutExcerpts) }),
    });
    return program;
  };
}
