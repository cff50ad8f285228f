import type { Reporter } from '../../core/errors.ts';

const RULE = 'webgpu-error';
const NAMED_SUBJECTS = 4;

function firstLine({ message }: GPUError): string {
  return message.trim().split('\n')[0]!;
}

/**
 * WebGPU tells of an error only later, and one invalid object voids every command of its frame. This turns those errors
 * into diagnostics, and remembers what was refused so that later frames can do without it.
 */
export class Validation {
  readonly #refused = new WeakMap<object, string>();
  #refusals = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly reporter: Reporter,
  ) {}

  /** Makes a pipeline or a bind group for `subject`, a material or a program. */
  create<T extends object>(subject: string, make: () => T): T {
    let made: T | undefined;
    return this.#watch(
      () => (made = make()),
      (error) => {
        if (!made) return;
        this.#refusals++;
        this.#refused.set(made, firstLine(error));
        this.accepts(made, subject);
      },
    );
  }

  /** False, with a diagnostic, for what WebGPU is known to have refused. */
  accepts(made: object, subject: string): boolean {
    const cause = this.#refusals > 0 ? this.#refused.get(made) : undefined;
    if (cause === undefined) return true;
    this.reporter.report('error', RULE, `${subject} is left out, since WebGPU refuses it: ${cause}`);
    return false;
  }

  /** Records and submits a frame. `record` adds what it draws to the set that it is given. */
  frame(record: (subjects: Set<string>) => void): void {
    const subjects = new Set<string>();
    const before = this.#refusals;
    this.#watch(
      () => record(subjects),
      (error) => {
        // The cause has been reported by name, and this error only says that something was invalid.
        if (this.#refusals > before) return;
        const named = [...subjects].slice(0, NAMED_SUBJECTS);
        if (subjects.size > named.length) named.push(`${subjects.size - named.length} more`);
        const contents = named.length > 0 ? ` with ${named.join(' and ')}` : '';
        this.reporter.report('error', RULE, `WebGPU refused a frame${contents}: ${firstLine(error)}`);
      },
    );
  }

  #watch<T>(work: () => T, onError: (error: GPUError) => void): T {
    this.device.pushErrorScope('validation');
    try {
      return work();
    } finally {
      // Some browsers reject this once the device is lost, which is reported by itself.
      this.device.popErrorScope().then(
        (error) => error && onError(error),
        () => {},
      );
    }
  }
}
