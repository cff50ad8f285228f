import { readFileSync, statSync } from 'node:fs';
import { unseal } from '../../shadergen/cache/envelope.ts';
import { PACK_FORMAT, type Pack, type PackEntry } from '../../shadergen/cache/pack.ts';
import { DIALECTS } from '../../shadergen/engine/dialect.ts';
import { sha256 } from '../../shadergen/node/cache-store.ts';
import { TARGETS } from '../../shadergen/program.ts';
import { CannotRunError } from '../cannot-run.ts';
import { ENGINE_CSF_HINT, explainEngineCsf, isEngineCsf } from '../port/engine-csf.ts';

const MAX_PACK_BYTES = 500 * 2 ** 20;
/** A suffix becomes part of a file's name. */
const SUFFIX = /^\w{0,8}(\.\w{1,8}){1,3}$/;
const FAULTS = {
  foreign: 'is not a file that `retorque cache pack` wrote',
  version: 'was written by a version of retorque with another pack format',
  damaged: 'is damaged or incomplete',
};

function isSoundEntry({ key, sources, program }: PackEntry): boolean {
  return (
    typeof key === 'string' &&
    sources.every(({ path, digest }) => typeof path === 'string' && typeof digest === 'string') &&
    program.diagnostics.every(({ rule, message, file }) =>
      [rule, message, file].every((text) => typeof text === 'string'),
    ) &&
    (!program.ok || [program.reflection!.constants, program.reflection!.samplers].every(Array.isArray)) &&
    Object.values(program.outputs).every((files) => files.every(({ suffix }) => SUFFIX.test(suffix)))
  );
}

/** A pack may come with a downloaded mod, and anyone can compute a checksum. */
function isSound(pack: Pack): boolean {
  try {
    return (
      DIALECTS.includes(pack.dialect) &&
      pack.targets.every((target) => TARGETS.includes(target)) &&
      pack.entries.every(isSoundEntry)
    );
  } catch {
    return false;
  }
}

export function readPack(path: string): Pack {
  const stats = statSync(path, { throwIfNoEntry: false });
  const hint = 'Write one with `retorque cache pack <game> -o <file>`, where the shader sources are.';
  if (!stats?.isFile()) throw new CannotRunError(`there is no pack file ${path}`, { hint });
  if (stats.size > MAX_PACK_BYTES) {
    throw new CannotRunError(`${path} is larger than the limit of ${MAX_PACK_BYTES / 2 ** 20} MiB for a pack`);
  }
  const bytes = readFileSync(path);
  if (isEngineCsf(bytes)) throw new CannotRunError(explainEngineCsf(path), { hint: ENGINE_CSF_HINT });
  const opened = unseal<Pack>(PACK_FORMAT, bytes, sha256);
  if (opened.ok && isSound(opened.contents)) return opened.contents;
  throw new CannotRunError(`${path} ${FAULTS[opened.ok ? 'damaged' : opened.fault]}`, { hint });
}
