import { diagnoseImage } from '../../game/broken-texture.ts';
import type { GameContext } from '../context.ts';
import type { Finding } from '../finding.ts';
import { fileValues } from './path-case.ts';

/** One finding for each image, where a script first names it. */
export function checkImages({ game, files }: GameContext): Finding[] {
  const seen = new Set<string>();
  return game.definitions.flatMap(fileValues).flatMap(({ value, assignment }) => {
    if (value.kind !== 'file' || /ShaderFile$/i.test(assignment.field ?? '') || seen.has(value.path)) return [];
    seen.add(value.path);
    return diagnoseImage(files, value.path, assignment.spans.value) ?? [];
  });
}
