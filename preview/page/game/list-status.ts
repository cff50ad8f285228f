import { signal } from '@preact/signals';
import type { Remote } from 'comlink';
import { uniqueDiagnostics } from '../../../shadergen/api/source.ts';
import { coalesced } from '../../scheduling.ts';
import type { Revision } from '../../worker/game/game-state.ts';
import type { LintReport } from '../../worker/game/lint-report.ts';
import type { CheckResult, ListWorker } from '../../worker/list-worker.ts';
import { startWorker } from '../common/workers.ts';

interface Job {
  readonly revision: Revision;
  readonly variant: string;
  readonly names: readonly string[];
}

/** While someone is typing or dragging, the chosen material gets the processor. */
const QUIET_MS = 600;
const MAX_BATCH = 200;

/** Fills in the list's badges, and the thumbnails of the rows in view. The old ones stay until the new have come. */
export class ListStatus {
  readonly lintReport = signal<LintReport>({ all: [], byMaterial: new Map() });
  /** Object URLs, by material. */
  readonly thumbnails = signal<ReadonlyMap<string, string>>(new Map());
  /** The materials that are yet to be ported; the linter comes after them. */
  readonly remaining = signal(0);
  readonly isDone = signal(true);
  readonly #results = signal<ReadonlyMap<string, CheckResult>>(new Map());
  readonly #keys = new Map<string, string>();
  readonly #thumbnailsDone = new Set<string>();
  readonly #work: () => void;
  #worker: Remote<ListWorker> | undefined;
  #job: Job | undefined;
  #inView: readonly string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onError: (error: unknown) => void) {
    this.#work = coalesced(() => this.#run(), onError);
  }

  /** What the port and the linter say of a material. */
  resultFor(name: string): CheckResult | undefined {
    const ported = this.#results.value.get(name);
    const linted = this.lintReport.value.byMaterial.get(name) ?? [];
    return ported && { ...ported, diagnostics: uniqueDiagnostics([...ported.diagnostics, ...linted]) };
  }

  restart(job: Job): void {
    this.isDone.value = false;
    this.#job = undefined;
    clearTimeout(this.#timer);
    this.remaining.value = job.names.length;
    const begin = (): void => {
      this.#job = job;
      this.#thumbnailsDone.clear();
      this.#work();
    };
    this.#timer = setTimeout(begin, this.#worker ? QUIET_MS : 0);
  }

  setInView(names: readonly string[]): void {
    this.#inView = names;
    this.#work();
  }

  async #run(): Promise<void> {
    const job = this.#job;
    if (!job) return;
    this.#worker ??= startWorker<ListWorker>('list-worker');
    const worker = this.#worker;
    await worker.open(job.revision);
    while (job === this.#job) {
      const pending = this.#inView.find((name) => !this.#thumbnailsDone.has(name));
      if (pending !== undefined) await this.#picture(worker, job, pending);
      else if (this.remaining.peek() > 0) await this.#check(worker, job);
      else if (!this.isDone.peek()) await this.#lint(worker, job);
      else break;
    }
  }

  async #check(worker: Remote<ListWorker>, job: Job): Promise<void> {
    const names = job.names.slice(-this.remaining.peek()).slice(0, MAX_BATCH);
    const results = await worker.check(names, job.variant);
    if (job !== this.#job) return;
    this.#results.value = new Map([
      ...this.#results.peek(),
      ...results.map((result, i) => [names[i]!, result] as const),
    ]);
    this.remaining.value -= results.length;
  }

  async #lint(worker: Remote<ListWorker>, job: Job): Promise<void> {
    try {
      const lintReport = await worker.lint();
      if (job === this.#job) this.lintReport.value = lintReport;
    } finally {
      if (job === this.#job) this.isDone.value = true;
    }
  }

  async #picture(worker: Remote<ListWorker>, { variant }: Job, name: string): Promise<void> {
    this.#thumbnailsDone.add(name);
    const thumbnail = await worker.thumbnail(name, variant, this.#keys.get(name));
    if (!thumbnail?.picture) return;
    this.#keys.set(name, thumbnail.key);
    const old = this.thumbnails.peek().get(name);
    this.thumbnails.value = new Map(this.thumbnails.peek()).set(name, URL.createObjectURL(thumbnail.picture));
    if (old) URL.revokeObjectURL(old);
  }
}
