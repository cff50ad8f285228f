import { statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { DiskFileSystem } from '../../../assets/node/disk-file-system.ts';
import { uniqueDiagnostics } from '../../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { readConfig } from '../../config/config.ts';
import { lintSettings } from '../../config/merge.ts';
import { type EngineChoice, engineChoiceOf } from '../../game/engine-choice.ts';
import { lint } from '../../lint/lint.ts';
import { ENGINE_PREFIX, type LintDiagnostic, type LintOptions } from '../../lint/options.ts';
import { type Compiler, openCompiler } from '../compiler.ts';
import type { OpenGameOptions } from '../open-game.ts';
import { pathWithin, realPath } from '../output/placement.ts';
import { findTargets, type LintTarget } from './targets.ts';
import type { DiskChange } from './write-changes.ts';

/** Each wins over the game's config. */
export interface LintPathsOptions
  extends Omit<OpenGameOptions, 'forceLoadCsf'>,
    Pick<LintOptions, 'fix' | 'onProgress'> {
  /** A folder. */
  readonly engineSource?: string | undefined;
  /** Give paths from the working folder even for one game, whose paths are otherwise from its root. */
  readonly fromWorkingFolder?: boolean | undefined;
}

/** The engine is that of the first game. */
export interface LintedPaths extends EngineChoice {
  readonly diagnostics: readonly LintDiagnostic[];
  readonly fixed: readonly LintDiagnostic[];
  /** Not yet written. */
  readonly changes: readonly DiskChange[];
}

function fromWorkingFolder(fullPath: string): string {
  return pathWithin(realPath('.'), fullPath) ?? fullPath.replaceAll(sep, '/');
}

function withPaths(diagnostic: LintDiagnostic, shown: (path: string) => string): LintDiagnostic {
  const moved = <Place extends { file: string }>(place: Place): Place => ({ ...place, file: shown(place.file) });
  const { notes, fix } = diagnostic;
  return {
    ...moved(diagnostic),
    ...(notes && { notes: notes.map(moved) }),
    ...(fix && { fix: { ...fix, edits: fix.edits.map(moved), creates: fix.creates.map(shown) } }),
  };
}

function lintOptions({ fileSystem, files, withoutGame }: LintTarget, options: LintPathsOptions): LintOptions {
  return {
    ...lintSettings(withoutGame ? {} : readConfig(fileSystem, options), options),
    files,
    withoutGame,
    engineSource: options.engineSource === undefined ? undefined : new DiskFileSystem(options.engineSource),
    fix: options.fix,
    onProgress: options.onProgress,
  };
}

async function lintTarget(
  target: LintTarget,
  isAlone: boolean,
  options: LintPathsOptions,
  { compile }: Compiler,
): Promise<LintedPaths> {
  const result = await lint(target.fileSystem, { ...lintOptions(target, options), compile });
  const place = (path: string): Pick<DiskChange, 'root' | 'fullPath'> => {
    const isEngines = path.startsWith(ENGINE_PREFIX);
    const root = isEngines ? realPath(options.engineSource!) : target.root;
    return { root, fullPath: join(root, isEngines ? path.slice(ENGINE_PREFIX.length) : path) };
  };
  const isFromRoot = isAlone && !target.withoutGame && !options.fromWorkingFolder;
  const shown = (path: string): string => {
    const isOnDisk = path.startsWith(ENGINE_PREFIX) || !(isFromRoot || /^(?:<|\w+:\/)/.test(path));
    return isOnDisk ? fromWorkingFolder(place(path).fullPath) || '.' : path;
  };
  return {
    ...engineChoiceOf(result),
    diagnostics: [...target.diagnostics, ...result.diagnostics].map((one) => withPaths(one, shown)),
    fixed: result.fixed.map((one) => withPaths(one, shown)),
    changes: result.changes.map((change) => ({ ...change, ...place(change.path), path: shown(change.path) })),
  };
}

/** Lints games, scripts and shaders on disk, each with the config of its game. */
export async function lintPaths(paths: readonly string[], options: LintPathsOptions = {}): Promise<LintedPaths> {
  const { engineSource } = options;
  if (engineSource !== undefined && !statSync(engineSource, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CannotRunError(`there is no folder ${engineSource}`, {
      hint: "--engine-source takes the game's C++ folder.",
    });
  }
  const targets = findTargets(paths);
  const compiler = openCompiler(options);
  const results: LintedPaths[] = [];
  for (const target of targets) results.push(await lintTarget(target, targets.length === 1, options, compiler));
  compiler.trim();
  return {
    ...engineChoiceOf(results[0]!),
    diagnostics: uniqueDiagnostics(results.flatMap(({ diagnostics }) => diagnostics)),
    fixed: results.flatMap(({ fixed }) => fixed),
    changes: results.flatMap(({ changes }) => changes),
  };
}
