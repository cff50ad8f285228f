import { existsSync, readFileSync, statSync } from 'node:fs';
import { seal, unseal } from '../../shadergen/cache/envelope.ts';
import { PACK_FORMAT, type Pack, PackRecorder } from '../../shadergen/cache/pack.ts';
import { sha256 } from '../../shadergen/node/cache-store.ts';
import type { Target } from '../../shadergen/program.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../cannot-run.ts';
import { engineChoiceOf, UNSUPPORTED_VERSION } from '../game/engine-choice.ts';
import type { ProgressListener } from '../port/options.ts';
import { port } from '../port/port.ts';
import { orderedTargets } from '../port/targets.ts';
import { VERSION } from '../version.ts';
import { type OpenGameOptions, openGame } from './open-game.ts';
import { writeAtomically } from './output/disk-writes.ts';
import { passingFaults } from './passing-faults.ts';

export interface PackOptions extends Omit<OpenGameOptions, 'forceLoadCsf'> {
  readonly onProgress?: ProgressListener | undefined;
}

export interface PackResult {
  /** How many compiled. */
  readonly programs: number;
  readonly targets: readonly Target[];
  readonly bytes: number;
  readonly diagnostics: readonly Diagnostic[];
}

function checkIsReplaceable(file: string): void {
  if (!existsSync(file)) return;
  if (statSync(file).isFile()) {
    const bytes = readFileSync(file);
    const opened = unseal(PACK_FORMAT, bytes, sha256);
    if (opened.ok || opened.fault !== 'foreign' || bytes.length === 0) return;
  }
  throw new CannotRunError(`${file} exists and is no pack, so it is not replaced`, { hint: 'Choose another name.' });
}

/** Writes every program that a port of the game needs to one file, for `forceLoadCsf`. */
export async function packGame(path: string, file: string, options: PackOptions = {}): Promise<PackResult> {
  checkIsReplaceable(file);
  const { game, portOptions, compiler, diagnostics } = openGame(path, options);
  if (game.scripts.length === 0 || game.engineVersion === UNSUPPORTED_VERSION) {
    throw new CannotRunError('no script could be read, so nothing was packed', {
      diagnostics: [...diagnostics, ...game.diagnostics],
    });
  }
  const recorder = new PackRecorder(compiler.compile, sha256);
  const ported = await port(game, { ...portOptions, compile: recorder.compile, onProgress: options.onProgress });
  compiler.trim();

  const faults = passingFaults(ported.diagnostics);
  if (faults.length > 0)
    throw new CannotRunError('the pack would not be whole, so it was not written', { diagnostics: faults });

  const { entries } = recorder;
  const targets = orderedTargets(portOptions.targets);
  const bytes = seal(
    PACK_FORMAT,
    { version: VERSION, ...engineChoiceOf(game), targets, entries } satisfies Pack,
    sha256,
  );
  writeAtomically(file, bytes);
  return {
    programs: entries.filter((entry) => entry.program.ok).length,
    targets,
    bytes: bytes.length,
    diagnostics: [...diagnostics, ...ported.diagnostics],
  };
}
