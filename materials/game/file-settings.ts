import type { FileSettings } from '../../assets/files/game-files.ts';
import { ENCODING_HINT, encodingNamed } from '../../shadergen/source/code-page.ts';
import { CannotRunError } from '../cannot-run.ts';
import type { LoadOptions } from './game.ts';

/** @throws {CannotRunError} if the encoding is unknown. */
export function fileSettings({ encoding: label }: Pick<LoadOptions, 'encoding'>): FileSettings {
  if (label === undefined) return {};
  const encoding = encodingNamed(label);
  if (!encoding) throw new CannotRunError(`there is no encoding "${label}"`, { hint: ENCODING_HINT });
  return { encoding };
}
