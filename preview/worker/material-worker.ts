import type { AnyMaterial } from '../../materials/api/fields.ts';
import { compileGuarded, type EngineChoice, isStock, ownFirst, placeOf } from '../../materials/api/games.ts';
import type { OutputFile, Target } from '../../shadergen/api/programs.ts';
import { type Diagnostic, uniqueDiagnostics } from '../../shadergen/api/source.ts';
import { setField } from './game/fields.ts';
import { GameState, type Revision } from './game/game-state.ts';
import { type Listing, listingOf, type MaterialReport, materialReport } from './game/report.ts';

export interface MaterialEntry {
  readonly name: string;
  readonly class: AnyMaterial['class'];
  readonly mapTo: string;
  readonly file: string;
  /** Of the engine's core or editors. These are listed last. */
  readonly isStock: boolean;
}

export interface Overview {
  readonly engine: EngineChoice;
  readonly variants: readonly string[];
  readonly materials: readonly MaterialEntry[];
  /** From loading the game. */
  readonly diagnostics: readonly Diagnostic[];
  /** Those of them that may have cost the game a part of itself. */
  readonly loadErrors: readonly Diagnostic[];
  /** The files whose edits no longer count, because they have changed on disk. */
  readonly conflicts: readonly { readonly path: string; readonly saved: string | undefined }[];
  /** The config's own. */
  readonly blendOps: readonly string[];
  /** What a texture field and an object field may be set to. */
  readonly images: readonly string[];
  readonly objects: readonly { readonly name: string; readonly class: string }[];
}

export interface Translation {
  readonly files: readonly (OutputFile & { readonly name: string })[];
  /** Why there are no files. */
  readonly reason: string;
}

/** Loads the game for the page, and ports, describes and edits the chosen material. */
export class MaterialWorker {
  readonly #state = new GameState();

  async open(revision: Revision): Promise<Overview> {
    const state = this.#state;
    await state.update(revision);
    const { game, snapshot, files } = state;
    const loadErrors = game.diagnostics.filter(
      ({ rule, severity }) => (rule === 'script-syntax' || rule === 'engine-unsupported') && severity === 'error',
    );
    return {
      engine: snapshot.engine,
      variants: snapshot.settings.variants ?? [],
      materials: ownFirst(game.materials).map((material) => ({
        name: material.name,
        class: material.class,
        mapTo: material.fields.mapTo.value,
        file: placeOf(material.declaration.span).file,
        isStock: isStock(material),
      })),
      diagnostics: uniqueDiagnostics([...snapshot.failure, ...snapshot.diagnostics, ...game.diagnostics]),
      loadErrors: [...snapshot.failure, ...loadErrors],
      conflicts: [...revision.edits.keys()]
        .filter((path) => !files.edits.has(path))
        .map((path) => ({ path, saved: files.savedText(path) })),
      blendOps: Object.keys(snapshot.settings.blendOps ?? {}),
      images: snapshot.files.filter(({ url }) => url).map(({ path }) => path),
      objects: game.definitions
        .filter(({ isNamed }) => isNamed)
        .map(({ name, class: kind }) => ({ name, class: kind })),
    };
  }

  /** Null if the game has no such material. */
  async report(name: string, variant: string): Promise<MaterialReport | null> {
    const material = this.#material(name);
    return material ? materialReport(material, variant, this.#state) : null;
  }

  listing(path: string): Listing | null {
    return listingOf(this.#state, path);
  }

  /** What `port` writes for one pass in one target. */
  async translate(name: string, variant: string, pass: number, target: Target): Promise<Translation> {
    if (!this.#material(name)) return { files: [], reason: `the game has no material ${name}` };
    const job = (await this.#state.passesOf(name, variant))[pass]?.job;
    if (!job || 'reason' in job) return { files: [], reason: job?.reason ?? 'this material has no passes' };
    const request = { ...job.request, targets: [target] };
    const { ok, outputs, diagnostics } = await compileGuarded(request, this.#state.programs.compile);
    const cause = diagnostics.find(({ severity, rule }) => (ok ? rule === 'target-limit' : severity === 'error'));
    const files = (outputs[target] ?? []).map((file) => ({ ...file, name: job.name + file.suffix }));
    return { files, reason: cause?.message ?? `the pack holds no ${target}` };
  }

  /** The script with the field set. The page keeps the edit, and hands it back in its next revision. */
  async setField(revision: Revision, name: string, field: string, value: string): Promise<Listing> {
    await this.#state.update(revision);
    const material = this.#material(name);
    if (!material) throw new Error(`the game has no material ${name} just now; mend its script first`);
    const { path, text } = setField(material, this.#state.game.engine, field, value);
    const saved = this.#state.files.savedText(path)!;
    if (!material.declaration.exact && !material.declaration.format) {
      // The assignment goes at the end of the script with the `eval`, which need not have been called by then.
      await this.#state.update({ ...revision, edits: new Map(revision.edits).set(path, { saved, text }) });
      if (!this.#material(name)?.assignments.some(({ spans }) => spans.exact)) {
        throw new Error(`${name} is made by eval only after ${path} has run; edit the script that makes it`);
      }
    }
    return { path, text, saved };
  }

  #material(name: string): AnyMaterial | undefined {
    const found = this.#state.game.find(name);
    return found?.class === 'Material' || found?.class === 'CustomMaterial' ? found : undefined;
  }
}
