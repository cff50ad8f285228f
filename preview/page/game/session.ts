import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { messageOf } from '../../../gfx/api/viewer.ts';
import { type Diagnostic, diagnose, uniqueDiagnostics } from '../../../shadergen/api/source.ts';
import { coalesced } from '../../scheduling.ts';
import { EVENTS_PATH } from '../../snapshot.ts';
import type { LoadResult, Renderer } from '../../worker/draw/renderer.ts';
import type { Revision } from '../../worker/game/game-state.ts';
import type { Listing, MaterialReport } from '../../worker/game/report.ts';
import type { MaterialEntry, MaterialWorker, Overview } from '../../worker/material-worker.ts';
import { startWorker } from '../common/workers.ts';
import { Edits } from './edits.ts';
import { ListStatus } from './list-status.ts';
import * as view from './view-state.ts';

/** What the renderer holds. */
export interface Picture extends LoadResult {
  readonly material: string;
  readonly isAnimated: boolean;
  /** The syntax errors that the game already had, which are no reason to hold on to this picture. */
  readonly loadErrors: ReadonlySet<string>;
}

/** A place that the user asked to see. */
export interface CodeLocation {
  readonly path: string;
  readonly line: number;
}

function errorKey({ file, message }: Diagnostic): string {
  return `${file}\0${message}`;
}

function isAnimated({ bundle }: MaterialReport): boolean {
  const { materials, programs } = bundle!.manifest;
  const constants = Object.values(programs).flatMap(({ reflection }) => reflection.constants);
  return (
    materials[0]!.passes.some(({ animation }) => animation?.flags) ||
    constants.some(({ name, engine = name }) => /time|phase/i.test(engine))
  );
}

/** A syntax error loses the objects that it stands in. Their rows stay, so that the list does not jump at each key. */
function withLostEntries(
  { materials, loadErrors }: Overview,
  before: readonly MaterialEntry[],
): readonly MaterialEntry[] {
  const broken = new Set(loadErrors.map(({ file }) => file));
  const names = new Set(materials.map(({ name }) => name));
  const entries = [...materials];
  for (const [index, entry] of before.entries()) {
    if (broken.has(entry.file) && !names.has(entry.name)) entries.splice(index, 0, entry);
  }
  return entries;
}

/** The game behind the page. Each change, from wherever, leads to one more round of `#update`. */
export class GameSession {
  readonly materialWorker = startWorker<MaterialWorker>('material-worker');
  readonly renderer = startWorker<Renderer>('render-worker');
  readonly edits = new Edits();
  readonly listStatus = new ListStatus((error) => this.fail(error));

  readonly overview = signal<Overview | null>(null);
  readonly entries = signal<readonly MaterialEntry[]>([]);
  readonly report = signal<MaterialReport | null>(null);
  readonly picture = signal<Picture | null>(null);
  /** Why the picture is missing, or is not that of the script as it stands. */
  readonly blockers = signal<readonly Diagnostic[]>([]);
  readonly openLocation = signal<CodeLocation | null>(null);
  readonly openFile = signal<Listing | null>(null);
  /** Field values that were given but have not yet come back in a report. */
  readonly drafts = signal<ReadonlyMap<string, string>>(new Map());
  readonly noGpuReason = signal<string | null>(null);
  readonly failure = signal('');
  readonly isBusy = signal(true);
  readonly link = signal<'static' | 'live' | 'lost'>('static');

  /** The URL may give a name in any letter case, or a mapped texture, or nothing. */
  readonly name = computed(() => {
    const wanted = view.material.value.toLowerCase();
    const entries = this.entries.value;
    if (!wanted) return entries[0]?.name ?? '';
    const found =
      entries.find(({ name }) => name.toLowerCase() === wanted) ??
      entries.findLast(({ mapTo }) => mapTo.toLowerCase() === wanted);
    return found?.name ?? view.material.value;
  });

  /** About the chosen material. */
  readonly diagnostics = computed(() =>
    uniqueDiagnostics([
      ...this.blockers.value,
      ...(this.report.value?.diagnostics ?? []),
      ...this.#renderDiagnostics(this.picture.value),
      ...(this.listStatus.lintReport.value.byMaterial.get(this.name.value) ?? []),
    ]),
  );

  readonly #disk = signal(0);
  readonly #revision = computed<Revision>(() => ({ disk: this.#disk.value, edits: this.edits.current.value }));
  readonly #queuedFields = new Map<string, { material: string; value: string }>();
  readonly #gpuCheck = this.renderer.start().then((reason) => {
    this.noGpuReason.value = reason;
  });
  readonly #run = coalesced(
    () => this.#update(),
    (error) => this.fail(error),
  );
  #requests = 0;
  #opened: { revision: Revision; variant: string } | undefined;

  constructor(isLive: boolean) {
    effect(() => {
      void [this.#revision.value, view.material.value, view.variant.value, this.openLocation.value];
      untracked(() => this.#request());
    });
    if (isLive) this.#subscribe();
  }

  choose(name: string): void {
    batch(() => {
      view.material.value = name;
      view.pass.value = 0;
      view.shaderFile.value = 0;
      this.openLocation.value = null;
    });
  }

  setField(field: string, value: string): void {
    this.#queuedFields.set(field, { material: this.name.value, value });
    this.drafts.value = new Map(this.drafts.value).set(field, value);
    this.#request();
  }

  async restore(path: string): Promise<void> {
    const listing = await this.materialWorker.listing(path);
    if (!listing) return this.fail(`${path} is no longer in the game.`);
    this.edits.write(listing, this.edits.setAside.value.get(path)!);
    this.edits.forget(path);
  }

  fail(error: unknown): void {
    this.failure.value = messageOf(error);
  }

  #subscribe(): void {
    const events = new EventSource(EVENTS_PATH);
    // A save may have come before the connection did, also the first time.
    events.onopen = () => {
      this.link.value = 'live';
      this.#disk.value++;
    };
    events.onmessage = () => this.#disk.value++;
    events.onerror = () => {
      this.link.value = 'lost';
    };
  }

  #request(): void {
    this.#requests++;
    this.isBusy.value = true;
    this.#run();
  }

  async #update(): Promise<void> {
    this.failure.value = '';
    await this.#applyFields().catch((error) => this.fail(error));
    const request = this.#requests;
    try {
      const [revision, variant] = [this.#revision.value, view.variant.value];
      const hasChanged = revision !== this.#opened?.revision || variant !== this.#opened.variant;
      if (hasChanged) this.#takeOverview(await this.materialWorker.open(revision));
      this.#opened = { revision, variant };
      try {
        await this.#showMaterial(this.name.value, variant);
      } finally {
        if (hasChanged)
          this.listStatus.restart({ revision, variant, names: this.entries.value.map(({ name }) => name) });
      }
    } finally {
      if (request === this.#requests && this.#queuedFields.size === 0) {
        this.drafts.value = new Map();
        this.isBusy.value = false;
      }
    }
  }

  async #applyFields(): Promise<void> {
    const queued = [...this.#queuedFields];
    this.#queuedFields.clear();
    for (const [field, { material, value }] of queued) {
      const listing = await this.materialWorker.setField(this.#revision.value, material, field, value);
      this.edits.write(listing, listing.text);
    }
  }

  #takeOverview(overview: Overview): void {
    const before = this.entries.value;
    const entries = withLostEntries(overview, before);
    const index = before.findIndex(({ name }) => name === this.name.value);
    const isGone = index >= 0 && !entries.some(({ name }) => name === before[index]!.name);
    batch(() => {
      this.overview.value = overview;
      this.entries.value = entries;
      if (isGone && entries.length === before.length) view.material.value = entries[index]!.name;
      if (overview.conflicts.length > 0) this.edits.resolveConflicts(overview.conflicts);
    });
  }

  async #showMaterial(name: string, variant: string): Promise<void> {
    const { loadErrors } = this.overview.value!;
    const report = name ? await this.materialWorker.report(name, variant) : null;
    const last = this.picture.value?.material === name ? this.picture.value : null;
    const blockers = last || !report ? loadErrors.filter((error) => !last?.loadErrors.has(errorKey(error))) : [];
    if (blockers.length === 0 && name && !report?.bundle) blockers.push(this.#causeOf(name, report));
    const [shown, openFile] = await Promise.all([
      report ?? this.#lostReport(name),
      this.openLocation.value && this.materialWorker.listing(this.openLocation.value.path),
    ]);
    batch(() => {
      this.report.value = shown;
      this.openFile.value = openFile;
    });

    let picture = last;
    await this.#gpuCheck;
    if (blockers.length === 0 && report && this.noGpuReason.value === null) {
      const loaded = await this.renderer.load(
        report.bundle!,
        last?.diagnostics.every(({ rule }) => rule !== 'broken-texture') ?? false,
      );
      const known = new Set(loadErrors.map(errorKey));
      if (loaded.isLoaded) picture = { ...loaded, material: name, isAnimated: isAnimated(report), loadErrors: known };
      else blockers.push(...this.#renderDiagnostics(loaded).map((fault) => ({ ...fault, severity: 'error' as const })));
    }
    batch(() => {
      this.picture.value = picture;
      this.blockers.value = blockers;
    });
  }

  #causeOf(name: string, report: MaterialReport | null): Diagnostic {
    if (!report) return diagnose('error', 'no-material', `the game has no material named ${name}`, '');
    const { reasons, file, line } = report.outcome;
    const errors = report.diagnostics.filter(({ severity }) => severity === 'error');
    const cause = errors.find(({ message }) => reasons[0]!.includes(message));
    return cause ?? { ...diagnose('error', 'not-ported', reasons[0]!, file), line, endLine: line };
  }

  /** The last report of a material that the scripts no longer make, with those scripts as they are now. */
  async #lostReport(name: string): Promise<MaterialReport | null> {
    const last = this.report.value;
    if (last?.outcome.name !== name) return null;
    const scripts = await Promise.all(last.scripts.map(({ path }) => this.materialWorker.listing(path)));
    return { ...last, diagnostics: [], scripts: scripts.filter((listing) => listing !== null) };
  }

  /** The runtime knows no lines, so its findings go to the declaration. */
  #renderDiagnostics(loaded: LoadResult | null): Diagnostic[] {
    const { file = '', line = 1 } = this.report.value?.outcome ?? {};
    return (loaded?.diagnostics ?? []).map((fault) => ({
      ...fault,
      file,
      line,
      column: 1,
      endLine: line,
      endColumn: 1,
    }));
  }
}
