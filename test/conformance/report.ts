/** What can become of a program or a shader. A run passes if none is a fault and at least one is a proof. */
const OUTCOMES = {
  match: 'proof',
  /** Both compilers take it, and every target is valid. */
  valid: 'proof',
  /** Both compilers refuse it, at the same line. */
  'refused alike': 'proof',
  /** Microsoft's compiler refuses it for a limit of the hardware, which does not bind a port. Our targets are valid. */
  'beyond Direct3D 9': 'proof',
  /** It matches what Microsoft's compiler draws with other settings. */
  'reference at odds': 'proof',
  /** WGSL and GLSL match, and hlsl9 differs only through uniforms that the compiler warned of. */
  'hlsl9 differs as warned': 'proof',
  /** A file that can only be an include. */
  'without main': 'neither',
  /** Microsoft's compiler refuses a generated program, and another is compared in its place. */
  replaced: 'neither',
  /** No scene gave a picture that would prove anything. */
  vacuous: 'fault',
  /** Microsoft's compiler refuses it, so there is nothing to compare with. */
  'not Direct3D 9': 'fault',
  /** It is part of the input, but could not be given to both sides. */
  'passed over': 'fault',
  /** Wine or Microsoft's compiler crashed on the original. */
  'reference failed': 'fault',
  mismatch: 'fault',
  /** A host or a validator refuses our code, or crashes on it. */
  invalid: 'fault',
  'not compiled': 'fault',
  'wrongly accepted': 'fault',
  'refused elsewhere': 'fault',
} as const;

export type Outcome = keyof typeof OUTCOMES;

export interface Result {
  readonly outcome: Outcome;
  readonly details: readonly string[];
}

export interface Finding extends Result {
  readonly name: string;
}

export function isFault({ outcome }: Result): boolean {
  return OUTCOMES[outcome] === 'fault';
}

/** Prints findings as they come, and then their counts. */
export class Report {
  readonly #counts = new Map<Outcome, number>();

  add({ name, outcome, details }: Finding): void {
    this.#counts.set(outcome, (this.#counts.get(outcome) ?? 0) + 1);
    if (details.length > 0) console.log([`${outcome}: ${name}`, ...details].join('\n    '));
  }

  get passed(): boolean {
    return this.#has('proof') && !this.#has('fault');
  }

  summary(): string {
    const total = [...this.#counts.values()].reduce((sum, count) => sum + count, 0);
    const outcomes = (Object.keys(OUTCOMES) as Outcome[]).filter((outcome) => this.#counts.has(outcome));
    const counts = [`${total} in all`, ...outcomes.map((outcome) => `${outcome} ${this.#counts.get(outcome)}`)];
    const verdict = this.passed ? 'passed' : this.#has('fault') ? 'FAILED' : 'FAILED, as nothing was compared';
    return `${counts.join(', ')}: ${verdict}`;
  }

  #has(weight: (typeof OUTCOMES)[Outcome]): boolean {
    return [...this.#counts.keys()].some((outcome) => OUTCOMES[outcome] === weight);
  }
}
