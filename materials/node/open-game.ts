import type { FileSystem } from '../../assets/files/file-system.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import { type Config, readConfig } from '../config/config.ts';
import type { Game } from '../game/game.ts';
import { openGameFiles } from '../game/open-game.ts';
import type { GameOptions, PortOptions } from '../port/options.ts';
import { type CacheOptions, type Compiler, openCompiler } from './compiler.ts';
import type { GameLocation } from './disk-game.ts';
import { findGame, gameFileSystem } from './find-game.ts';
import { readPack } from './pack-file.ts';
import { PackedCompiler } from './packed-compiler.ts';

/** Each setting that is given wins over the game's config. */
export interface OpenGameOptions extends Omit<GameOptions, 'scripts'>, CacheOptions {
  /** The path of a pack from which to take compiled shaders. */
  readonly forceLoadCsf?: string | undefined;
}

export interface OpenedGame {
  /** The full path of the game's root. */
  readonly root: string;
  readonly game: Game;
  readonly config: Config;
  /** For `port`: the config and the options together, with `compile` going through the cache or the pack. */
  readonly portOptions: GameOptions & PortOptions;
  readonly compiler: Compiler;
  /** About the path that was given. The game has its own. */
  readonly diagnostics: readonly Diagnostic[];
}

/** {@link openGame} for a caller that brings its own view of the files, and perhaps a compiler that it keeps. */
export function openLocatedGame(
  { root, scripts, diagnostics }: GameLocation,
  fileSystem: FileSystem,
  options: OpenGameOptions,
  keptCompiler?: Compiler,
): OpenedGame {
  const config = readConfig(fileSystem, options);
  const pack = options.forceLoadCsf === undefined ? undefined : readPack(options.forceLoadCsf);
  const fromSource = keptCompiler ?? openCompiler(options);
  const packed = pack && new PackedCompiler(pack, fileSystem, fromSource);
  const compiler = packed ?? fromSource;
  const { game, options: merged } = openGameFiles(
    packed?.fileSystem ?? fileSystem,
    { ...options, scripts },
    {
      config,
      pack,
      defaults: { targets: pack?.targets, defines: {}, blendOps: {}, features: {} },
    },
  );
  const portOptions = { ...(pack && { dialect: game.dialect }), ...merged, compile: compiler.compile };
  return { root, game, config, portOptions, compiler, diagnostics };
}

/**
 * Loads the game at a folder, or around one of its scripts, as the commands do: with its config and the cache.
 *
 * @example
 * const { game, portOptions } = openGame('my-game');
 * const water = await port(game, { ...portOptions, only: ['Water'] });
 */
export function openGame(path: string, options: OpenGameOptions = {}): OpenedGame {
  const location = findGame(path);
  return openLocatedGame(location, gameFileSystem(location.root), options);
}
