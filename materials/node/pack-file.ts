import { readFileSync, statSync } from 'node:fs';
import { unseal } from '../../shadergen/cache/envelope.ts';
import { PACK_FORMAT, type Pack } from '../../shadergen/cache/pack.ts';
import { sha256 } from '../../shadergen/node/cache-store.ts';
import { CannotRunError } from '../cannot-run.ts';
import { ENGINE_CSF_HINT, explainEngineCsf, isEngineCsf } from '../port/engine-csf.ts';
import { isPack } from './pack-shape.ts';

export const MAX_PACK_BYTES = 500 * 2 ** 20;
const FAULTS = {
  foreign: 'is not a file that `retorque cache pack` wrote',
  version: 'was written by a version of retorque with another pack format',
  damaged: 'is damaged or incomplete',
};

export function readPack(path: string): Pack {
  const stats = statSync(path, { throwIfNoEntry: false });
  const hint = 'Write one with `retorque cache pack <game> -o <file>`, where the shader sources are.';
  if (!stats?.isFile()) throw new CannotRunError(`there is no pack file ${path}`, { hint });
  if (stats.size > MAX_PACK_BYTES) {
    throw new CannotRunError(`${path} is larger than the limit of ${MAX_PACK_BYTES / 2 ** 20} MiB for a pack`);
  }
  const bytes = readFileSync(path);
  if (isEngineCsf(bytes)) throw new CannotRunError(explainEngineCsf(path), { hint: ENGINE_CSF_HINT });
  const opened = unseal(PACK_FORMAT, bytes, sha256);
  if (opened.ok && isPack(opened.contents)) return opened.contents;
  throw new CannotRunError(`${path} ${FAULTS[opened.ok ? 'damaged' : opened.fault]}`, { hint });
}
