import { messageOf } from '../../gfx/api/viewer.ts';
import type { PortStatus } from '../../materials/api/games.ts';
import { type Diagnostic, diagnose } from '../../shadergen/api/source.ts';
import { Renderer } from './draw/renderer.ts';
import { bundleOf } from './game/bundle.ts';
import { GameState, type Revision } from './game/game-state.ts';
import type { LintReport } from './game/lint-report.ts';

export interface CheckResult {
  readonly status: PortStatus;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Thumbnail {
  /** Changes when the picture may have. */
  readonly key: string;
  /** Null if the material cannot be drawn. */
  readonly picture: Blob | null;
}

const THUMBNAIL_SIDE = 96;
/** A batch ends after this long, so that a thumbnail which has come into view need not wait. */
const BATCH_MS = 80;

/** Goes through the whole game for the list's badges and thumbnails, apart from the work on the chosen material. */
export class ListWorker {
  readonly #state = new GameState();
  readonly #renderer = new Renderer();

  open(revision: Revision): Promise<void> {
    return this.#state.update(revision);
  }

  /** Checks the first of `names`, and as many more as there is time for. */
  async check(names: readonly string[], variant: string): Promise<CheckResult[]> {
    const results: CheckResult[] = [];
    const end = performance.now() + BATCH_MS;
    for (const name of names) {
      try {
        const { outcomes, diagnostics } = await this.#state.port(name, variant);
        results.push({ status: outcomes[0]!.status, diagnostics });
      } catch (error) {
        results.push({ status: 'failed', diagnostics: [diagnose('error', 'cannot-run', messageOf(error), '.')] });
      }
      if (performance.now() > end) break;
    }
    return results;
  }

  async lint(): Promise<LintReport> {
    return (await import('./game/lint-report.ts')).lintGameState(this.#state);
  }

  /** Null if the picture that goes with `knownKey` is still right. */
  async thumbnail(name: string, variant: string, knownKey: string | undefined): Promise<Thumbnail | null> {
    try {
      const bundle = bundleOf(await this.#state.port(name, variant));
      if (!bundle || (await this.#renderer.start()) !== null) return { key: '', picture: null };
      const key = await this.#renderer.keyOf(bundle);
      if (key === knownKey) return null;
      const { isLoaded } = await this.#renderer.load(bundle, false);
      const request = { material: name, width: THUMBNAIL_SIDE, height: THUMBNAIL_SIDE, settings: {} };
      return { key, picture: isLoaded ? await this.#renderer.png(request) : null };
    } catch {
      // The material's badge says why.
      return { key: '', picture: null };
    }
  }
}
