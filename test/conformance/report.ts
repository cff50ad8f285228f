/** What can become of a program or a shader, and whether that counts against the compiler. */
const OUTCOMES = {
  match: false,
  /** Both compilers take it, and every target is valid. */
  valid: false,
  /** Both compilers refuse it, at the same line. */
  'refused alike': false,
  /** No scene gave a picture that would prove anything. */
  vacuous: false,
  /** Microsoft's compiler refuses it, so there is nothing to compare with. */
  'not Direct3D 9': false,
  /** Microsoft's compiler refuses it for a limit of the hardware, which does not bind a port. */
  'beyond Direct3D 9': false,
  'reference failed': false,
  'reference at odds': false,
  /** WGSL and GLSL match, and the compiler said that hlsl9 would not. */
  'hlsl9 differs as warned': false,
  mismatch: true,
  /** A host or a validator refuses our code. */
  invalid: true,
  'not compiled': true,
  'wrongly accepted': true,
  'refused elsewhere': true,
} as const;

export type Outcome = keyof typeof OUTCOMES;

export interface Finding {
  readonly name: string;
  readonly outcome: Outcome;
  readonly details: readonly string[];
}

export function isFault({ outcome }: Finding): boolean {
  return OUTCOMES[outcome];
}

/** Prints findings as they come, and then their counts. */
export class Report {
  failed = false;
  readonly #counts = new Map<Outcome, number>();

  add(finding: Finding): void {
    const { name, outcome, details } = finding;
    this.#counts.set(outcome, (this.#counts.get(outcome) ?? 0) + 1);
    this.failed ||= isFault(finding);
    if (details.length > 0) console.log([`${outcome}: ${name}`, ...details].join('\n    '));
  }

  summary(): string {
    const total = [...this.#counts.values()].reduce((sum, count) => sum + count, 0);
    const outcomes = (Object.keys(OUTCOMES) as Outcome[]).filter((outcome) => this.#counts.has(outcome));
    return [`${total} in all`, ...outcomes.map((outcome) => `${outcome} ${this.#counts.get(outcome)}`)].join(', ');
  }
}
