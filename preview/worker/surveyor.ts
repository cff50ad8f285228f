import { messageOf } from '../../gfx/core/errors.ts';
import { port } from '../../materials/port/port.ts';
import type { PortStatus } from '../../materials/port/result.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { Painter } from './draw/painter.ts';
import { bundleOf } from './game/bundle.ts';
import type { Findings } from './game/findings.ts';
import { type Revision, Workspace } from './game/workspace.ts';

export interface Verdict {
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
export class Surveyor {
  readonly #workspace = new Workspace();
  readonly #painter = new Painter();

  open(revision: Revision): Promise<void> {
    return this.#workspace.moveTo(revision);
  }

  /** Judges the first of `names`, and as many more as there is time for. */
  async judge(names: readonly string[], variant: string): Promise<Verdict[]> {
    const verdicts: Verdict[] = [];
    const end = performance.now() + BATCH_MS;
    for (const name of names) {
      try {
        const { outcomes, diagnostics } = await port(this.#workspace.game, this.#workspace.optionsFor(name, variant));
        verdicts.push({ status: outcomes[0]!.status, diagnostics });
      } catch (error) {
        verdicts.push({ status: 'failed', diagnostics: [diagnose('error', 'cannot-run', messageOf(error), '.')] });
      }
      if (performance.now() > end) break;
    }
    return verdicts;
  }

  async lint(): Promise<Findings> {
    return (await import('./game/findings.ts')).lintWorkspace(this.#workspace);
  }

  /** Null if the picture that goes with `knownKey` is still right. */
  async thumbnail(name: string, variant: string, knownKey: string | undefined): Promise<Thumbnail | null> {
    try {
      const bundle = bundleOf(await port(this.#workspace.game, this.#workspace.optionsFor(name, variant)));
      if (!bundle || (await this.#painter.start()) !== null) return { key: '', picture: null };
      const key = await this.#painter.keyOf(bundle);
      if (key === knownKey) return null;
      const { isShown } = await this.#painter.show(bundle, false);
      const shot = { material: name, width: THUMBNAIL_SIDE, height: THUMBNAIL_SIDE, settings: {} };
      return { key, picture: isShown ? await this.#painter.photograph(shot) : null };
    } catch {
      // The material's badge says why.
      return { key: '', picture: null };
    }
  }
}
