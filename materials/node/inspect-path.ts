import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import { type Inspection, inspectDefinition, inspectGame } from '../inspect/inspect.ts';
import { type OpenGameOptions, openGame } from './open-game.ts';

export interface InspectedPath {
  readonly inspection: Inspection;
  /** Those of the inspection, after any about the path that was given. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Describes the game at a folder, or with `name` one of its definitions. */
export async function inspectPath(
  path: string,
  name: string | undefined,
  options: OpenGameOptions,
): Promise<InspectedPath> {
  const { game, portOptions, compiler, diagnostics } = openGame(path, options);
  const inspection = name === undefined ? inspectGame(game) : await inspectDefinition(game, name, portOptions);
  if (name !== undefined) compiler.trim();
  return { inspection, diagnostics: [...diagnostics, ...inspection.diagnostics] };
}
