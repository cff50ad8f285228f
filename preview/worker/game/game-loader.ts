import { GameFiles } from '../../../assets/api.ts';
import type { Game, GameOptions } from '../../../materials/api/games.ts';
import { openGameFiles } from '../../../materials/api/games.ts';
import type { SourceFile } from '../../../shadergen/api/source.ts';
import type { SnapshotFiles } from './snapshot-files.ts';

type Sources = ReadonlyMap<string, { readonly version: string | undefined; readonly file: SourceFile | undefined }>;

interface LoadedGame {
  readonly game: Game;
  /** The options, and the names of all files. */
  readonly key: string;
  /** What was read, by path. */
  readonly sources: Sources;
}

/** Gives an unchanged file as the very object that it was before, whose syntax tree is still known. */
class ReusingFiles extends GameFiles {
  readonly sources = new Map<string, { version: string | undefined; file: SourceFile | undefined }>();

  constructor(
    private readonly files: SnapshotFiles,
    private readonly before: Sources | undefined,
  ) {
    super(files);
  }

  override source(wanted: string): SourceFile | undefined {
    const found = this.find(wanted);
    if (found.kind === 'missing') return undefined;
    const { path } = found;
    const version = this.files.versionOf(path);
    const known = this.before?.get(path);
    const file = (known?.version === version && known?.file) || super.source(path);
    this.sources.set(path, { version, file });
    return file;
  }
}

/** Loading takes most of an update's time, so only changed scripts are parsed, and none is run unless one changed. */
export class GameLoader {
  #last: LoadedGame | undefined;

  /** `options` already hold the game's config. */
  load(files: SnapshotFiles, options: GameOptions): Game {
    const key = JSON.stringify([options, files.paths]);
    let last = this.#last;
    if (last?.key !== key || [...last.sources].some(([path, { version }]) => files.versionOf(path) !== version)) {
      const reusing = new ReusingFiles(files, last?.sources);
      const { game } = openGameFiles(files, options, { config: {}, files: reusing });
      last = { game, key, sources: reusing.sources };
    }
    this.#last = last;
    return { ...last.game, files: new GameFiles(files, last.game.files.settings) };
  }
}
