import { GameFiles } from '../../../../materials/files/game-files.ts';
import type { Game, LoadOptions } from '../../../../materials/game/game.ts';
import { loadGame } from '../../../../materials/game/load-game.ts';
import type { SnapshotFiles } from './snapshot-files.ts';

interface Run {
  readonly game: Game;
  /** The options, and the names of all files. */
  readonly setting: string;
  /** What the scripts' run read, by path. */
  readonly versions: ReadonlyMap<string, string | undefined>;
}

/** Running the scripts takes most of an update's time, and a changed shader or texture does not call for it. */
export class GameLoader {
  #last: Run | undefined;

  load(files: SnapshotFiles, options: LoadOptions): Game {
    const setting = JSON.stringify([options, files.paths]);
    let run = this.#last;
    if (run?.setting !== setting || [...run.versions].some(([path, version]) => files.versionOf(path) !== version)) {
      const versions = new Map<string, string | undefined>();
      const read = (path: string): Uint8Array => {
        versions.set(path, files.versionOf(path));
        return files.read(path);
      };
      const game = loadGame({ list: (folder) => files.list(folder), size: () => files.size(), read }, options);
      run = { game, setting, versions };
    }
    this.#last = run;
    return { ...run.game, files: new GameFiles(files) };
  }
}
