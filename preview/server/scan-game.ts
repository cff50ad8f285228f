import { type FileSystem, type GameFiles, isZipPath } from '../../assets/api.ts';
import type { PortOptions } from '../../materials/api/games.ts';
import {
  compileGuarded,
  lintSettings,
  mergeOptions,
  type PortWork,
  pinnedEngine,
  planPort,
} from '../../materials/api/games.ts';
import { CannotRunError, engineChoiceOf } from '../../materials/api/messages.ts';
import type { GameLocation } from '../../materials/node/api/games.ts';
import { type OpenGameOptions, openLocatedGame } from '../../materials/node/api/games.ts';
import { storeProgram } from '../../shadergen/api/cache.ts';
import { filesNamedBy } from '../references.ts';
import { requestKey, type Snapshot } from '../snapshot.ts';

/** What a game turned out to need when it was loaded. */
export interface GameScan {
  readonly metadata: Omit<Snapshot, 'files' | 'failure'>;
  /** Scripts, templates and whatever else was read as text. */
  readonly sources: ReadonlySet<string>;
  /** Those that a ShaderData names, without their includes. */
  readonly shaders: ReadonlySet<string>;
  readonly textures: ReadonlySet<string>;
  readonly materialCount: number;
}

/** These include the engine's own, such as the one that stands in for a missing texture. */
function plannedTextures({ materials }: PortWork): string[] {
  return materials
    .flatMap(({ variants }) => variants.flatMap(({ plan }) => plan.passes.flatMap((pass) => pass.textures)))
    .flatMap(({ source }) => (source.kind === 'file' ? [source.path] : source.kind === 'cube' ? source.faces : []));
}

async function unpack({ jobs }: PortWork, { compile, targets }: PortOptions): Promise<Snapshot['packed']> {
  if (!targets?.includes('wgsl')) {
    throw new CannotRunError('the preview draws with WGSL, which is not among the targets of the pack or the config', {
      hint: 'Pack again with wgsl in --target.',
    });
  }
  const entries = [];
  for (const { request } of jobs) {
    entries.push([requestKey(request), storeProgram(await compileGuarded(request, compile))] as const);
  }
  return Object.fromEntries(entries);
}

/** Loads and plans a game as `port` does, and notes what that reads. `files` is the game as it was then seen. */
export async function scanGame(
  location: GameLocation,
  disk: FileSystem,
  options: OpenGameOptions,
): Promise<{ scan: GameScan; files: GameFiles }> {
  const read = new Set<string>();
  const recording: FileSystem = {
    list: (folder) => disk.list(folder),
    size: (path) => disk.size(path),
    read: (path) => {
      read.add(path);
      return disk.read(path);
    },
  };
  const { game, config, portOptions, diagnostics } = openLocatedGame(location, recording, { ...options, cache: false });
  const work = await planPort(game, portOptions);
  // An exported site lacks the files that the engine may have been detected from.
  const settings = mergeOptions(portOptions, pinnedEngine(game));
  const { dialect, engineVersion, lighting, scripts, variables, blendOps = {} } = settings;
  const others = game.definitions.filter((definition) => definition.class !== 'ShaderData');
  const textures = new Set([...others.flatMap(filesNamedBy), ...plannedTextures(work)]);
  const scan: GameScan = {
    metadata: {
      settings,
      load: { dialect, engineVersion, lighting, scripts, variables, blendOps: Object.keys(blendOps) },
      dialectReason: game.dialectReason,
      engine: engineChoiceOf(game),
      lint: lintSettings(config, settings),
      diagnostics: [...diagnostics, ...game.files.diagnostics],
      packed: options.forceLoadCsf === undefined ? undefined : await unpack(work, portOptions),
    },
    sources: new Set([...read, ...game.files.textPaths].filter((path) => !textures.has(path) && !isZipPath(path))),
    shaders: new Set(game.shaders.flatMap(filesNamedBy)),
    textures,
    materialCount: game.materials.length,
  };
  return { scan, files: game.files };
}
