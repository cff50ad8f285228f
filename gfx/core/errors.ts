import { nearestWithin } from '../../shadergen/source/spelling.ts';

/** A mistake that the engine would have passed over in silence. The message names what is wrong. */
export class GfxError extends Error {
  override readonly name = 'GfxError';
}

/** Something that was drawn, but not as asked: a missing texture, an address mode that WebGPU lacks. */
export interface GfxDiagnostic {
  readonly rule: string;
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Reporter {
  readonly #reported = new Set<string>();

  constructor(readonly onDiagnostic: (diagnostic: GfxDiagnostic) => void) {}

  /** Each message is passed on once, however many frames meet its cause. */
  report(severity: GfxDiagnostic['severity'], rule: string, message: string): void {
    if (this.#reported.has(message)) return;
    this.#reported.add(message);
    this.onDiagnostic({ rule, severity, message });
  }
}

/** The error for a name that is not among `known`, with the nearest one that is. */
export function unknownName(owner: string, kind: string, name: string, known: readonly string[]): GfxError {
  const nearest = nearestWithin(Infinity, name, known);
  const hint = nearest === undefined ? 'it has none' : `the nearest is '${nearest}'`;
  return new GfxError(`${owner} has no ${kind} '${name}'; ${hint}`);
}
