import type { FileSystem } from '../../assets/files/file-system.ts';
import { GameFiles } from '../../assets/files/game-files.ts';
import { CONFIG_NAME, type Config, readConfig } from '../config/config.ts';
import { mergeOptions } from '../config/merge.ts';
import type { GameOptions } from '../port/options.ts';
import type { PackedEngine } from './engine-choice.ts';
import { fileSettings } from './file-settings.ts';
import type { Game } from './game.ts';
import { loadGameFiles } from './load-game.ts';

export interface OpenContext {
  /** By default it is read from the game. Pass `{}` with options that already hold the config. */
  readonly config?: Config | undefined;
  /** They count where neither the options nor the config speak. */
  readonly defaults?: GameOptions | undefined;
  /** The engine that a pack was written for. It counts in place of detection. */
  readonly pack?: PackedEngine | undefined;
  /** A view of the same file system, for a caller that keeps files from one load to the next. */
  readonly files?: GameFiles | undefined;
}

export interface ConfiguredGame {
  readonly game: Game;
  readonly config: Config;
  /** The config and the caller's options together. They are plain data, and `port` takes them as they are. */
  readonly options: GameOptions;
}

/**
 * Reads a game's config, lays the caller's options over it and loads the game. Every command and the preview open a
 * game this way, in Node or in a browser.
 *
 * @throws {CannotRunError} if the config has an error.
 * @example
 * const { game, options } = openGameFiles(fileSystem, { dialect: 't3d' });
 * const ported = await port(game, options);
 */
export function openGameFiles(
  fileSystem: FileSystem,
  given: GameOptions = {},
  { config = readConfig(fileSystem, given), defaults = {}, pack, files: kept }: OpenContext = {},
): ConfiguredGame {
  const options = mergeOptions(defaults, config, given);
  const files = kept ?? new GameFiles(fileSystem, fileSettings(options));
  // The config was read apart. If its code page had to be detected, the game says so.
  if (!kept) files.source(CONFIG_NAME);
  const game = loadGameFiles(files, { ...options, blendOps: Object.keys(options.blendOps ?? {}) }, pack);
  return { game, config, options };
}
