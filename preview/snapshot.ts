/**
 * What the page is told of a game. The page loads and ports it by itself, with the library that `port` uses, so a
 * server and an exported site hand out the same few files.
 */

import type { EngineChoice, GameOptions, LoadOptions } from '../materials/api/games.ts';
import type { LintOptions } from '../materials/api/rules.ts';
import type { StoredProgram } from '../shadergen/api/cache.ts';
import { canonicalJson } from '../shadergen/api/cache.ts';
import type { ProgramRequest } from '../shadergen/api/programs.ts';
import type { Diagnostic } from '../shadergen/api/source.ts';

export const SITE_PATH = 'site.json';
export const SNAPSHOT_PATH = 'game.json';
export const EVENTS_PATH = 'events';

/** The contents of {@link SITE_PATH}. */
export interface SiteInfo {
  /** The name of the game's folder; null for the gallery alone. */
  readonly game: string | null;
  /** {@link EVENTS_PATH} tells of each change. */
  readonly live: boolean;
}

/** With neither `text` nor `url`, only its name is known: scripts may ask whether it exists. */
export interface SnapshotFile {
  readonly path: string;
  readonly text?: string;
  /** Relative to the page. From a server, it changes whenever the file does. */
  readonly url?: string;
}

/** The contents of {@link SNAPSHOT_PATH}. */
export interface Snapshot {
  /** The command's options laid over the config, with the engine that was detected. The workers take it whole. */
  readonly settings: GameOptions;
  /** A part of `settings`, for other readers of this route. The page does not use it. */
  readonly load: LoadOptions;
  readonly dialectReason: string;
  /** What the server chose, and why. */
  readonly engine: EngineChoice;
  readonly lint: LintOptions;
  readonly files: readonly SnapshotFile[];
  /** What only the disk shows, such as a link that was refused. */
  readonly diagnostics: readonly Diagnostic[];
  /** Why the last save could not be taken in, such as a broken config. The rest is then as it was before. */
  readonly failure: readonly Diagnostic[];
  /** Under `--force-load-csf`: what the pack gave, by {@link requestKey}. */
  readonly packed?: Readonly<Record<string, StoredProgram>> | undefined;
}

/** Equal for requests that give the same program in each target, as long as their includes are the same. */
export function requestKey({ vertex, pixel, source, resolveInclude, targets, ...settings }: ProgramRequest): string {
  return canonicalJson([[vertex, pixel, source].map((file) => file && [file.path, file.text]), settings]);
}
