import type { CompiledProgram, ProgramRequest } from '../program.ts';
import { compileTracked, createStamp, type IncludeLookup, lookupsHold, type Stamp } from './dependencies.ts';
import { type EnvelopeFormat, seal, unseal } from './envelope.ts';
import { type CacheStore, type Compile, canonicalJson, type Digest } from './store.ts';
import { restoreProgram, type StoredProgram, storeProgram } from './stored-program.ts';

export interface CacheCounts {
  readonly hits: number;
  readonly misses: number;
}

export interface ProgramCacheOptions {
  readonly store: CacheStore;
  readonly digest: Digest;
  /** Must change whenever the compiler's code does. */
  readonly compilerVersion: string;
  /** Called on a miss. */
  readonly compile: Compile;
}

interface Outcome {
  readonly lookups: readonly IncludeLookup[];
  readonly program: StoredProgram;
}

interface Entry {
  /** So that an entry under another's name is not taken for it. */
  readonly key: string;
  /** Newest first. */
  readonly outcomes: readonly Outcome[];
}

const FORMAT: EnvelopeFormat = { kind: 'program', version: 1 };
/** Games share stock shaders but edit their includes, so one key keeps room for a few. */
const MAX_OUTCOMES = 4;

/**
 * Compiled programs by content. Which files a shader includes is known only after compiling it, so the key has two
 * steps: the request names an entry, and the entry lists the include look-ups that must still hold.
 */
export class ProgramCache {
  readonly #options: ProgramCacheOptions;
  readonly #stamp: Stamp;
  #hits = 0;
  #misses = 0;

  constructor(options: ProgramCacheOptions) {
    this.#options = options;
    this.#stamp = createStamp(options.digest);
  }

  get counts(): CacheCounts {
    return { hits: this.#hits, misses: this.#misses };
  }

  readonly compile = async (request: ProgramRequest): Promise<CompiledProgram> => {
    const { store, digest, compile } = this.#options;
    const key = this.#keyOf(request);
    const known = this.#outcomes(key);
    const hit = known.find(({ lookups }) => lookupsHold(lookups, request, this.#stamp));
    if (hit) {
      this.#hits++;
      return restoreProgram(hit.program);
    }
    this.#misses++;
    const { program, lookups } = await compileTracked(compile, request, this.#stamp);
    const outcomes = [{ lookups, program: storeProgram(program) }, ...known].slice(0, MAX_OUTCOMES);
    store.set(key, seal(FORMAT, { key, outcomes } satisfies Entry, digest));
    return program;
  };

  /** Takes all the rest of the request, so that an option added later is part of the key by default. */
  #keyOf({ vertex, pixel, source, resolveInclude: _, ...settings }: ProgramRequest): string {
    const files = [vertex, pixel, source].map((file) => (file ? this.#stamp(file) : null));
    return this.#options.digest(canonicalJson([FORMAT, this.#options.compilerVersion, files, settings]));
  }

  #outcomes(key: string): readonly Outcome[] {
    const bytes = this.#options.store.get(key);
    const opened = bytes && unseal<Entry>(FORMAT, bytes, this.#options.digest);
    return opened?.ok && opened.contents.key === key ? opened.contents.outcomes : [];
  }
}
