/** Settles the dialect, the version and the lighting. For each, the options come first, then a pack, then detection. */
import type { GameFiles } from '../../assets/files/game-files.ts';
import type { Dialect } from '../../shadergen/engine/dialect.ts';
import { type Engine, engineOf } from '../../shadergen/engine/engines.ts';
import { dialectsWithVersion } from '../../shadergen/engine/versions.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import type { Script } from '../script/syntax/ast.ts';
import { checkEngineOptions, type EngineOptions, engineAskedFor, noteIdleLighting } from './asked-engine.ts';
import { detectDialect } from './detect-dialect.ts';
import { detectLighting } from './detect-lighting.ts';
import { detectTorque4, diagnoseTorque4 } from './detect-torque4.ts';
import { detectVersion } from './detect-version.ts';
import { type EngineChoice, type PackedEngine, UNSUPPORTED_VERSION } from './engine-choice.ts';
import type { LoadOptions } from './game.ts';

export interface ChosenEngine {
  readonly engine: Engine;
  readonly choice: EngineChoice;
  /** The game is one of Torque 3D 4, whether it is read or not. */
  readonly isTooNew: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

const ASKED = 'it was asked for';
const PACKED = 'the pack was written for it';

function chooseDialect(
  { dialect, engineVersion }: LoadOptions,
  otherwise: () => { dialect: Dialect; reason: string },
): { dialect: Dialect; reason: string } {
  if (dialect) return { dialect, reason: ASKED };
  if (engineVersion === undefined) return otherwise();
  const [first, ...others] = dialectsWithVersion(engineVersion);
  const found = others.length > 0 ? otherwise() : undefined;
  // Both products had a 1.0, so there the game decides.
  if (found && [first, ...others].includes(found.dialect)) return found;
  return { dialect: first!, reason: `version ${engineVersion} was asked for` };
}

/** @throws {CannotRunError} if the options name an engine that never was. */
export function chooseEngine(
  scripts: readonly Script[],
  files: GameFiles,
  options: LoadOptions,
  pack?: PackedEngine,
): ChosenEngine {
  checkEngineOptions(options);
  const torque4 = detectTorque4(scripts, files);
  const { dialect, reason: dialectReason } = chooseDialect(options, () => {
    if (pack) return { dialect: pack.dialect, reason: pack.dialectReason ?? PACKED };
    return torque4 ? { dialect: 't3d', reason: torque4.reason } : detectDialect(scripts, files);
  });
  const packed = pack?.dialect === dialect ? pack : undefined;

  const asked = options.engineVersion;
  let version: { version: string; reason: string };
  if (asked !== undefined) {
    const { version: row } = engineOf(dialect, asked);
    version = { version: row, reason: asked === row ? ASKED : `${asked} was asked for, which behaves as ${row} does` };
  } else if (packed?.engineVersion !== undefined)
    version = { version: packed.engineVersion, reason: packed.engineVersionReason ?? PACKED };
  else if (torque4) version = { version: '3.10+', reason: torque4.reason };
  else version = detectVersion(dialect, scripts, files);

  // What was packed must open again, whichever engine it was for.
  const isRefused = torque4?.isCertain === true && asked === undefined && !pack;
  const chosen = options.lighting
    ? { lighting: options.lighting, reason: ASKED }
    : packed?.lighting
      ? { lighting: packed.lighting, reason: packed.lightingReason ?? PACKED }
      : detectLighting(scripts, options.variables);
  const engine = engineOf(dialect, version.version, chosen.lighting);
  return {
    engine,
    choice: {
      dialect,
      dialectReason,
      engineVersion: isRefused ? UNSUPPORTED_VERSION : engine.version,
      engineVersionReason: version.reason,
      ...(engine.lighting && !isRefused && { lighting: engine.lighting, lightingReason: chosen.reason }),
    },
    isTooNew: torque4 !== undefined,
    diagnostics: [
      ...(torque4 ? [diagnoseTorque4(torque4, isRefused ? undefined : engine)] : []),
      ...noteIdleLighting(options, engine),
    ],
  };
}

/** {@link chooseEngine} for shaders that belong to no game. */
export function chooseEngineWithoutGame(options: EngineOptions): ChosenEngine {
  const asked = engineAskedFor(options);
  const engine = asked ?? engineOf('tgea1.8');
  const reason = (isGiven: unknown): string => (isGiven ? ASKED : 'there is no game to tell it from');
  return {
    engine,
    choice: {
      dialect: engine.dialect,
      dialectReason: reason(asked),
      engineVersion: engine.version,
      engineVersionReason: reason(options.engineVersion),
      ...(engine.lighting && { lighting: engine.lighting, lightingReason: reason(options.lighting) }),
    },
    isTooNew: false,
    diagnostics: noteIdleLighting(options, engine),
  };
}
