// Imports little: when nothing has changed, this file and the run record are all that a port loads.

import { resolve } from 'node:path';
import type { CacheCounts } from '../../shadergen/cache/program-cache.ts';
import { DiskCacheStore } from '../../shadergen/node/cache-store.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import type { EngineChoice } from '../game/engine-choice.ts';
import type { ProgressListener } from '../port/options.ts';
import type { PortSummary } from '../port/summary.ts';
import type { Compiler } from './compiler.ts';
import { type SeenFile, TrackingFileSystem } from './file-tracking.ts';
import { findGame, gameFileSystem } from './find-game.ts';
import { warnOfInterruptedFix } from './lint/find-journals.ts';
import type { OpenGameOptions } from './open-game.ts';
import { checkIsFolderOrAbsent, hasLeftovers, withoutOutput } from './output/placement.ts';
import { passingFaults } from './passing-faults.ts';
import { RunRecord } from './run-record.ts';
import type { ValidationReport } from './validate.ts';

export interface PortToFolderOptions extends OpenGameOptions {
  /** Also hands the output to Dawn, glslang and spirv-val. */
  readonly validate?: boolean | undefined;
  readonly onProgress?: ProgressListener | undefined;
}

export interface FolderPort extends PortSummary, EngineChoice {
  /** Present if some file is not Unicode. `reason` completes "the encoding is ... because ...". */
  readonly encoding?: { readonly name: string; readonly reason: string } | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** Present with `validate`. */
  readonly validation?: ValidationReport | undefined;
  /** Counts programs. */
  readonly cache: CacheCounts;
  /** Paths are relative to the output folder. */
  readonly files: {
    readonly written: readonly string[];
    readonly removed: readonly string[];
    readonly unchanged: number;
  };
}

/** What a run would report if it were repeated at once. */
function asRepeated(result: FolderPort, diagnostics: readonly Diagnostic[]): FolderPort {
  const { cache, files } = result;
  return {
    ...result,
    diagnostics,
    cache: { hits: cache.hits + cache.misses, misses: 0 },
    files: { written: [], removed: [], unchanged: files.unchanged + files.written.length },
  };
}

/** {@link portToFolder} for a caller that keeps a compiler between runs. */
export async function portWith(
  path: string,
  outputPath: string,
  options: PortToFolderOptions,
  keptCompiler?: Compiler,
): Promise<FolderPort> {
  const found = findGame(path);
  const location = { ...found, diagnostics: [...found.diagnostics, ...warnOfInterruptedFix(found.root)] };
  const { root, scripts } = location;
  const output = resolve(outputPath);
  checkIsFolderOrAbsent(output);
  const fileSystem = withoutOutput(gameFileSystem(root), root, output);

  const { cache = true, cacheDir, onProgress: _, validate, forceLoadCsf, ...settings } = options;
  const store = cache && !validate && forceLoadCsf === undefined ? new DiskCacheStore(cacheDir) : undefined;
  const record = store && new RunRecord<FolderPort>(store, { root, output, options: { scripts, settings } });
  const replayed = hasLeftovers(output) ? undefined : record?.replay(fileSystem);
  if (replayed) return { ...replayed, diagnostics: [...location.diagnostics, ...replayed.diagnostics] };

  const [{ openLocatedGame }, { writePort }] = await Promise.all([import('./open-game.ts'), import('./write-port.ts')]);
  const tracking = record && new TrackingFileSystem(fileSystem, root);
  const opened = openLocatedGame(location, tracking ?? fileSystem, options, keptCompiler);
  const { result, portDiagnostics, digests } = await writePort(opened, output, options);

  const seen = tracking?.seen;
  if (record && seen && passingFaults(portDiagnostics).length === 0) {
    const outputs = [...digests].map(([file, digest]): SeenFile => [file, null, digest]);
    record.save({ ...seen, outputs, result: asRepeated(result, portDiagnostics) });
  }
  opened.compiler.trim();
  store?.trim();
  return result;
}

/**
 * Ports the game at a folder, or one of its scripts, to a folder that stands alone. Only what has changed is written.
 *
 * @example
 * const { outcomes, diagnostics } = await portToFolder('my-game', 'out', { targets: ['wgsl'] });
 */
export function portToFolder(path: string, output: string, options: PortToFolderOptions = {}): Promise<FolderPort> {
  return portWith(path, output, options);
}
