import { compileOnDemand } from '../../../materials/api/games.ts';
import {
  compileTracked,
  type IncludeLookup,
  lookupsHold,
  restoreProgram,
  type Stamp,
} from '../../../shadergen/api/cache.ts';
import type { CompiledProgram, ProgramRequest } from '../../../shadergen/api/programs.ts';
import { requestKey, type Snapshot } from '../../snapshot.ts';

/** Each keystroke in a shader makes a new program. */
const MAX_PROGRAMS = 2000;

/** In memory, a file's text can be its own digest. */
const stamp: Stamp = ({ path, text }) => ({ path, digest: text });

function keyOf(request: ProgramRequest): string {
  return `${request.targets} ${requestKey(request)}`;
}

/** The compiler, asked only for what has changed. */
export class ProgramCache {
  readonly #known = new Map<string, { program: CompiledProgram; lookups: IncludeLookup[] }>();
  packed: Snapshot['packed'];

  readonly compile = async (request: ProgramRequest): Promise<CompiledProgram> => {
    const packed = this.packed?.[requestKey(request)];
    if (packed) return restoreProgram(packed);
    const key = keyOf(request);
    let entry = this.#known.get(key);
    if (!entry || !lookupsHold(entry.lookups, request, stamp)) {
      entry = await compileTracked(compileOnDemand, request, stamp);
    }
    this.#known.delete(key);
    this.#known.set(key, entry);
    if (this.#known.size > MAX_PROGRAMS) this.#known.delete(this.#known.keys().next().value!);
    return entry.program;
  };

  /** The files that a request included when it was last compiled. */
  includesOf(request: ProgramRequest): { path: string; text: string }[] {
    const lookups = this.#known.get(keyOf(request))?.lookups ?? [];
    return lookups.flatMap(({ found }) => (found ? [{ path: found.path, text: found.digest }] : []));
  }
}
