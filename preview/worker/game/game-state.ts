import type { Game, PortOptions, PortResult } from '../../../materials/api/games.ts';
import { type PassWork, type PortWork, planPort, portPlanned } from '../../../materials/api/games.ts';
import { SNAPSHOT_PATH, type Snapshot } from '../../snapshot.ts';
import { GameLoader } from './game-loader.ts';
import { ProgramCache } from './program-cache.ts';
import { DownloadCache, SnapshotFiles } from './snapshot-files.ts';

/** A file as it was changed in the page. It counts only while the file on disk is still `saved`. */
export interface Edit {
  readonly saved: string;
  readonly text: string;
}

/** Which state of the game the page wants. */
export interface Revision {
  /** Counts the changes on disk. */
  readonly disk: number;
  readonly edits: ReadonlyMap<string, Edit>;
}

function sameTexts(a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>): boolean {
  return a.size === b.size && [...a].every(([path, text]) => b.get(path) === text);
}

/**
 * A game as the page has it: the snapshot, the edits, and the programs compiled so far. Between two changes the game is
 * loaded at most once, and a material is planned at most once for each variant.
 */
export class GameState {
  readonly programs = new ProgramCache();
  readonly #downloads = new DownloadCache();
  readonly #loader = new GameLoader();
  /** By variant and material. */
  readonly #plans = new Map<string, Promise<PortWork>>();
  #disk: number | undefined;
  #json = '';
  #game: Game | undefined;
  snapshot!: Snapshot;
  files!: SnapshotFiles;

  get game(): Game {
    this.#game ??= this.#loader.load(this.files, this.snapshot.settings);
    return this.#game;
  }

  async update({ disk, edits }: Revision): Promise<void> {
    if (disk !== this.#disk) {
      const response = await fetch(SNAPSHOT_PATH, { cache: 'no-cache' });
      if (!response.ok) throw new Error(`${SNAPSHOT_PATH} gave status ${response.status}`);
      this.#take(await response.text());
      this.#disk = disk;
    }
    const current = [...edits].filter(([path, { saved }]) => this.files.savedText(path) === saved);
    const texts = new Map(current.map(([path, { text }]) => [path, text]));
    if (sameTexts(texts, this.files.edits)) return;
    this.files.edits = texts;
    this.#invalidate();
  }

  /** The material's passes, with their requests for WGSL. An empty `variant` is the game's first. */
  async passesOf(material: string, variant: string): Promise<readonly PassWork[]> {
    return (await this.#plan(material, variant)).materials[0]!.variants[0]!.passes;
  }

  /** A port of this material alone, to WGSL. */
  async port(material: string, variant: string): Promise<PortResult> {
    const [game, options] = [this.game, this.#optionsFor(material, variant)];
    return portPlanned(game, await this.#plan(material, variant), options);
  }

  #plan(material: string, variant: string): Promise<PortWork> {
    const key = JSON.stringify([variant, material]);
    if (!this.#plans.has(key)) this.#plans.set(key, planPort(this.game, this.#optionsFor(material, variant)));
    return this.#plans.get(key)!;
  }

  #optionsFor(material: string, variant: string): PortOptions {
    const { settings } = this.snapshot;
    const variants = variant ? [variant] : settings.variants?.slice(0, 1);
    return { ...settings, variants, targets: ['wgsl'], only: [material], compile: this.programs.compile };
  }

  #invalidate(): void {
    this.#game = undefined;
    this.#plans.clear();
  }

  #take(json: string): void {
    if (json === this.#json) return;
    this.snapshot = JSON.parse(json);
    this.files = new SnapshotFiles(this.snapshot.files, this.#downloads);
    this.programs.packed = this.snapshot.packed;
    this.#json = json;
    this.#invalidate();
  }
}
