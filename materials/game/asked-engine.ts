/** What the options alone say of the engine. */
import { LIGHTINGS } from '../../shadergen/engine/dialect.ts';
import { type Engine, engineOf } from '../../shadergen/engine/engines.ts';
import { dialectsWithVersion, versionFault } from '../../shadergen/engine/versions.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../cannot-run.ts';
import type { LoadOptions } from './game.ts';

export type EngineOptions = Pick<LoadOptions, 'dialect' | 'engineVersion' | 'lighting'>;

/** @throws {CannotRunError} if the options name an engine that never was. */
export function checkEngineOptions({ dialect, engineVersion, lighting }: EngineOptions): void {
  const fault = engineVersion === undefined ? undefined : versionFault(engineVersion, dialect);
  if (fault) throw new CannotRunError(fault.message, { hint: fault.hint });
  if (lighting !== undefined && !LIGHTINGS.includes(lighting)) {
    throw new CannotRunError(`there is no lighting "${lighting}"`, { hint: `Give ${LIGHTINGS.join(' or ')}.` });
  }
}

/** Says so if a light manager was asked of an engine that had no choice of them. */
export function noteIdleLighting({ lighting }: EngineOptions, engine: Engine): Diagnostic[] {
  if (lighting === undefined || engine.hasAdvancedLighting) return [];
  const message = `the lighting "${lighting}" has no effect, because ${engine.title} had only one light manager`;
  const hint = 'Leave out --lighting, and "lighting" in the config. They are for Torque 3D.';
  return [diagnose('warning', 'option-unused', message, '.', { hint })];
}

/**
 * The engine for shaders that belong to no game, or none if the options name none. A light manager alone means
 * Torque 3D, and the version 1.0 alone means TGEA.
 *
 * @throws {CannotRunError} if the options name an engine that never was.
 */
export function engineAskedFor(options: EngineOptions): Engine | undefined {
  checkEngineOptions(options);
  const { engineVersion, lighting } = options;
  const implied = engineVersion === undefined ? [] : dialectsWithVersion(engineVersion);
  const dialect = options.dialect ?? (lighting ? (implied.at(-1) ?? 't3d') : implied[0]);
  return dialect && engineOf(dialect, engineVersion, lighting);
}
