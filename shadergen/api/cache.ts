/** What it takes to keep compiled programs. */

export type { IncludeLookup, Stamp } from '../cache/dependencies.ts';
export { compileTracked, lookupsHold } from '../cache/dependencies.ts';
export { canonicalJson } from '../cache/store.ts';
export type { StoredProgram } from '../cache/stored-program.ts';
export { restoreProgram, storeProgram } from '../cache/stored-program.ts';
