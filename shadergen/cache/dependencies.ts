import type { CompiledProgram, ProgramRequest } from '../program.ts';
import { SourceFile } from '../source/source-file.ts';
import type { Compile, Digest } from './store.ts';

export interface FileStamp {
  readonly path: string;
  readonly digest: string;
}

/**
 * One `#include` and its outcome. Keeping the question as well as the answer is what makes a new file that would now
 * shadow the include, or supply a missing one, count as a change.
 */
export interface IncludeLookup {
  readonly name: string;
  readonly from: string;
  readonly found: FileStamp | null;
}

export type Stamp = (file: SourceFile) => FileStamp;

/** Stamps files, hashing each only once. */
export function createStamp(digest: Digest): Stamp {
  const stamps = new WeakMap<SourceFile, FileStamp>();
  return (file) => {
    if (!stamps.has(file)) stamps.set(file, { path: file.path, digest: digest(file.text) });
    return stamps.get(file)!;
  };
}

export function mainFiles({ vertex, pixel, source }: ProgramRequest): SourceFile[] {
  return [vertex, pixel, source].filter((file) => file !== undefined);
}

/** Compiles, and notes each include that the compiler asked for. */
export async function compileTracked(
  compile: Compile,
  request: ProgramRequest,
  stamp: Stamp,
): Promise<{ program: CompiledProgram; lookups: IncludeLookup[] }> {
  const lookups = new Map<string, IncludeLookup>();
  const program = await compile({
    ...request,
    resolveInclude(name, from) {
      const file = request.resolveInclude?.(name, from);
      lookups.set(`${from.path}\0${name}`, { name, from: from.path, found: file ? stamp(file) : null });
      return file;
    },
  });
  return { program, lookups: [...lookups.values()] };
}

/** Whether each look-up still gives the same file with the same text. */
export function lookupsHold(lookups: readonly IncludeLookup[], request: ProgramRequest, stamp: Stamp): boolean {
  const seen = new Map(mainFiles(request).map((file) => [file.path, file]));
  return lookups.every(({ name, from, found }) => {
    // A file that the resolver did not supply is built into the compiler.
    const file = request.resolveInclude?.(name, seen.get(from) ?? new SourceFile(from, ''));
    if (!file || !found) return !file && !found;
    seen.set(file.path, file);
    return file.path === found.path && stamp(file).digest === found.digest;
  });
}
