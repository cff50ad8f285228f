import type { CompiledProgram, ProgramRequest } from '../program.ts';

/** The compiler, or something that stands in for it. */
export type Compile = (request: ProgramRequest) => Promise<CompiledProgram>;

/** A collision-resistant hash, as 64 hexadecimal digits. Text is hashed as UTF-8. */
export type Digest = (data: string | Uint8Array) => string;

/** Somewhere to keep entries. It may lose or damage any of them, but never throws. */
export interface CacheStore {
  get(key: string): Uint8Array | undefined;
  set(key: string, entry: Uint8Array): void;
}

/** JSON in which the order of an object's keys does not show, for use in a key. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => {
    if (typeof item !== 'object' || item === null || Array.isArray(item)) return item;
    return Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}
