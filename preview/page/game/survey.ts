import { signal } from '@preact/signals';
import type { Remote } from 'comlink';
import { uniqueDiagnostics } from '../../../shadergen/source/diagnostic.ts';
import { coalesced } from '../../in-turn.ts';
import type { Findings } from '../../worker/game/findings.ts';
import type { Revision } from '../../worker/game/workspace.ts';
import type { Surveyor, Verdict } from '../../worker/surveyor.ts';
import { startWorker } from '../common/workers.ts';

interface Subject {
  readonly revision: Revision;
  readonly variant: string;
  readonly names: readonly string[];
}

/** While someone is typing or dragging, the chosen material gets the processor. */
const QUIET_MS = 600;
const MAX_BATCH = 200;

/** Fills in the list's badges, and the thumbnails of the rows in view. The old ones stay until the new have come. */
export class Survey {
  readonly findings = signal<Findings>({ all: [], byMaterial: new Map() });
  /** Object URLs, by material. */
  readonly thumbnails = signal<ReadonlyMap<string, string>>(new Map());
  /** The materials that are yet to be ported; the linter comes after them. */
  readonly remaining = signal(0);
  readonly isDone = signal(true);
  readonly #verdicts = signal<ReadonlyMap<string, Verdict>>(new Map());
  readonly #keys = new Map<string, string>();
  readonly #pictured = new Set<string>();
  readonly #work: () => void;
  #worker: Remote<Surveyor> | undefined;
  #subject: Subject | undefined;
  #inView: readonly string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onError: (error: unknown) => void) {
    this.#work = coalesced(() => this.#run(), onError);
  }

  /** What the port and the linter say of a material. */
  verdictOn(name: string): Verdict | undefined {
    const ported = this.#verdicts.value.get(name);
    const linted = this.findings.value.byMaterial.get(name) ?? [];
    return ported && { ...ported, diagnostics: uniqueDiagnostics([...ported.diagnostics, ...linted]) };
  }

  restart(subject: Subject): void {
    this.isDone.value = false;
    this.#subject = undefined;
    clearTimeout(this.#timer);
    this.remaining.value = subject.names.length;
    const begin = (): void => {
      this.#subject = subject;
      this.#pictured.clear();
      this.#work();
    };
    this.#timer = setTimeout(begin, this.#worker ? QUIET_MS : 0);
  }

  setInView(names: readonly string[]): void {
    this.#inView = names;
    this.#work();
  }

  async #run(): Promise<void> {
    const subject = this.#subject;
    if (!subject) return;
    this.#worker ??= startWorker<Surveyor>('surveyor');
    const worker = this.#worker;
    await worker.open(subject.revision);
    while (subject === this.#subject) {
      const unpictured = this.#inView.find((name) => !this.#pictured.has(name));
      if (unpictured !== undefined) await this.#picture(worker, subject, unpictured);
      else if (this.remaining.peek() > 0) await this.#judge(worker, subject);
      else if (!this.isDone.peek()) await this.#lint(worker, subject);
      else break;
    }
  }

  async #judge(worker: Remote<Surveyor>, subject: Subject): Promise<void> {
    const names = subject.names.slice(-this.remaining.peek()).slice(0, MAX_BATCH);
    const verdicts = await worker.judge(names, subject.variant);
    if (subject !== this.#subject) return;
    this.#verdicts.value = new Map([
      ...this.#verdicts.peek(),
      ...verdicts.map((verdict, i) => [names[i]!, verdict] as const),
    ]);
    this.remaining.value -= verdicts.length;
  }

  async #lint(worker: Remote<Surveyor>, subject: Subject): Promise<void> {
    try {
      const findings = await worker.lint();
      if (subject === this.#subject) this.findings.value = findings;
    } finally {
      if (subject === this.#subject) this.isDone.value = true;
    }
  }

  async #picture(worker: Remote<Surveyor>, { variant }: Subject, name: string): Promise<void> {
    this.#pictured.add(name);
    const thumbnail = await worker.thumbnail(name, variant, this.#keys.get(name));
    if (!thumbnail?.picture) return;
    this.#keys.set(name, thumbnail.key);
    const old = this.thumbnails.peek().get(name);
    this.thumbnails.value = new Map(this.thumbnails.peek()).set(name, URL.createObjectURL(thumbnail.picture));
    if (old) URL.revokeObjectURL(old);
  }
}
