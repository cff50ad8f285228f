import { GameFiles } from '../../../assets/files/game-files.ts';
import type { Game, LoadOptions } from '../../../materials/game/game.ts';
import { loadGameFiles } from '../../../materials/game/load-game.ts';
import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import type { SnapshotFiles } from './snapshot-files.ts';

type Sources = ReadonlyMap<string, { readonly version: string | undefined; readonly file: SourceFile | undefined }>;

interface Run {
  readonly game: Game;
  /** The options, and the names of all files. */
  readonly setting: string;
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
  #last: Run | undefined;

  load(files: SnapshotFiles, options: LoadOptions): Game {
    const setting = JSON.stringify([options, files.paths]);
    let run = this.#last;
    if (run?.setting !== setting || [...run.sources].some(([path, { version }]) => files.versionOf(path) !== version)) {
      const reusing = new ReusingFiles(files, run?.sources);
      run = { game: loadGameFiles(reusing, options), setting, sources: reusing.sources };
    }
    this.#last = run;
    return { ...run.game, files: new GameFiles(files) };
  }
}
