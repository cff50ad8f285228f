import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { GameFiles, isZipPath } from '../../assets/api.ts';
import { isScriptPath } from '../../materials/api/games.ts';
import { CannotRunError } from '../../materials/api/messages.ts';
import type { GameLocation, OpenGameOptions } from '../../materials/node/api/games.ts';
import { gameFileSystem, pathWithin, realPath } from '../../materials/node/api/games.ts';
import { type Diagnostic, diagnose } from '../../shadergen/api/source.ts';
import { SNAPSHOT_PATH, type Snapshot } from '../snapshot.ts';
import { isImagePath, isShaderPath, type SharedFiles, shareFiles } from './game-files.ts';
import { type GameScan, scanGame } from './scan-game.ts';

/** An editor saves in several steps, and the watcher passes over a second change within 50 ms. */
const SETTLE_MS = 60;
/** Long enough for the page to have shown the save before the server gets busy. */
const RESCAN_MS = 3000;

export interface LiveListener {
  onChange(): void;
  onError(error: unknown): void;
}

function failureOf(error: unknown): Diagnostic[] {
  if (error instanceof CannotRunError && error.diagnostics.length > 0) return [...error.diagnostics];
  return [diagnose('error', 'cannot-run', error instanceof Error ? error.message : String(error), '.')];
}

/**
 * A game on disk, kept up to date for the page. Loading a game takes a good part of a second and the page does it too,
 * so a save is passed on at once. Only later is the game loaded here, in case it now needs a file of an unusual name.
 */
export class LiveGame {
  #scan!: GameScan;
  #files!: GameFiles;
  #shared!: SharedFiles;
  #json = Buffer.alloc(0);
  #failure: Diagnostic[] = [];
  #watcher: FSWatcher | undefined;
  #mustRescan = false;
  #timer: NodeJS.Timeout | undefined;
  #work = Promise.resolve();

  private constructor(
    private readonly location: GameLocation,
    private readonly options: OpenGameOptions,
    private readonly listener: LiveListener,
  ) {}

  static async open(location: GameLocation, options: OpenGameOptions, listener: LiveListener): Promise<LiveGame> {
    const game = new LiveGame(location, options, listener);
    try {
      // Watch first, so that no change can fall between the two.
      await game.#watch();
      await game.#refresh(true);
    } catch (error) {
      await game.close();
      throw error;
    }
    game.#publish();
    return game;
  }

  get scan(): GameScan {
    return this.#scan;
  }

  /** Undefined for a path that is not the game's to answer. */
  read(path: string): Uint8Array | undefined {
    if (path === SNAPSHOT_PATH) return this.#json;
    const source = this.#shared.art.get(path);
    if (source === undefined) return undefined;
    if (this.#holderOf(source, this.#files) !== join(this.location.root, source)) return this.#files.bytes(source);
    // A loose file is looked up afresh, since it may have become a link.
    return new GameFiles(gameFileSystem(this.location.root), { zips: 'unread' }).bytes(source);
  }

  async close(): Promise<void> {
    await this.#watcher?.close();
    await this.#work;
    clearTimeout(this.#timer);
  }

  /** The file on disk that holds a file of the game: itself, or a zip. */
  #holderOf(path: string, files: GameFiles): string {
    const { root } = this.location;
    return statSync(root, { throwIfNoEntry: false })?.isDirectory() ? join(root, files.zipOf(path) ?? path) : root;
  }

  async #watch(): Promise<void> {
    const root = realPath(this.location.root);
    const { forceLoadCsf } = this.options;
    const watcher = watch([root, ...(forceLoadCsf ? [resolve(forceLoadCsf)] : [])], {
      ignored: (path) => /(^|\/)\./.test(pathWithin(root, path) ?? ''),
      ignoreInitial: true,
      followSymlinks: false,
    });
    this.#watcher = watcher;
    watcher.on('error', (error) => this.listener.onError(error));
    await new Promise<void>((ready) => watcher.once('ready', ready));
    watcher.on('all', (event, changed) => {
      const path = pathWithin(root, changed) ?? changed;
      const isUsual = isScriptPath(path) || isShaderPath(path) || isImagePath(path);
      const isShared = this.#shared?.files.some((file) => file.path === path && (file.text ?? file.url) !== undefined);
      const altersSettings =
        forceLoadCsf !== undefined || this.#failure.length > 0 || /\.(?:json|hbs)$/i.test(path) || isZipPath(changed);
      // The running game writes its log all the time.
      if (event === 'change' && !isUsual && !isShared && !altersSettings) return;
      this.#mustRescan ||= altersSettings;
      this.#schedule(SETTLE_MS);
    });
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#work = this.#work.then(() => this.#update(this.#mustRescan || delay === RESCAN_MS));
    }, delay);
  }

  async #update(rescan: boolean): Promise<void> {
    this.#mustRescan = false;
    if (!rescan) this.#schedule(RESCAN_MS);
    try {
      await this.#refresh(rescan);
      if (rescan) this.#failure = [];
    } catch (error) {
      this.#failure = failureOf(error);
    }
    if (this.#scan && this.#publish()) this.listener.onChange();
  }

  async #refresh(rescan: boolean): Promise<void> {
    const disk = gameFileSystem(this.location.root);
    const { scan, files } = rescan
      ? await scanGame(this.location, disk, this.options)
      : { scan: this.#scan, files: new GameFiles(disk, this.#files.settings) };
    this.#shared = shareFiles(files, scan, (path) => {
      const stats = statSync(this.#holderOf(path, files), { throwIfNoEntry: false });
      return `${stats?.size}-${stats?.mtimeMs}-${stats?.ctimeMs}`;
    });
    this.#scan = scan;
    this.#files = files;
  }

  /** Whether the page would see a difference. */
  #publish(): boolean {
    const snapshot: Snapshot = { ...this.#scan.metadata, files: this.#shared.files, failure: this.#failure };
    const before = this.#json;
    this.#json = Buffer.from(JSON.stringify(snapshot));
    return !before.equals(this.#json);
  }
}
