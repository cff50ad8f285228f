import { type CacheCounts, ProgramCache } from '../../shadergen/cache/program-cache.ts';
import type { CacheStore, Compile } from '../../shadergen/cache/store.ts';
import { DiskCacheStore, sha256 } from '../../shadergen/node/cache-store.ts';
import { compileOnDemand } from '../port/compile.ts';
import { codeFingerprint } from './fingerprint.ts';

export interface CacheOptions {
  /** False: neither read nor write the cache. */
  readonly cache?: boolean | undefined;
  /** By default `RETORQUE_CACHE_DIR`, or the user's cache folder. */
  readonly cacheDir?: string | undefined;
}

/** A source of compiled programs: the compiler, behind the cache or not, or a pack. */
export interface Compiler {
  readonly compile: Compile;
  /** A miss is a program that had to be compiled. */
  readonly counts: CacheCounts;
  /** Brings the cache back within its size. Call it after a batch of work; the compiler stays usable. */
  trim(): void;
}

function uncachedCompiler(): Compiler {
  const counts = { hits: 0, misses: 0 };
  const compile: Compile = (request) => {
    counts.misses++;
    return compileOnDemand(request);
  };
  return { compile, counts, trim() {} };
}

function cachingCompiler(store: CacheStore, trim: () => void): Compiler {
  const cache = new ProgramCache({
    store,
    digest: sha256,
    compilerVersion: codeFingerprint(),
    compile: compileOnDemand,
  });
  return {
    compile: cache.compile,
    get counts() {
      return cache.counts;
    },
    trim,
  };
}

/** Remembers programs only for as long as it is kept. */
export function memoryCompiler(): Compiler {
  return cachingCompiler(new Map(), () => {});
}

export function openCompiler({ cache = true, cacheDir }: CacheOptions = {}): Compiler {
  if (!cache) return uncachedCompiler();
  const store = new DiskCacheStore(cacheDir);
  return cachingCompiler(store, () => store.trim());
}
