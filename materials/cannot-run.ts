import type { Diagnostic } from '../shadergen/source/diagnostic.ts';

export interface CannotRunDetails {
  /** What to try instead. */
  readonly hint?: string | undefined;
  /** The located causes, such as the faults of a config file. */
  readonly diagnostics?: readonly Diagnostic[] | undefined;
}

/**
 * The work could not start or go on: a wrong argument, a missing folder, a full disk. Faults in a game are never
 * thrown; they are returned as diagnostics.
 */
export class CannotRunError extends Error {
  override readonly name = 'CannotRunError';
  readonly hint: string | undefined;
  readonly diagnostics: readonly Diagnostic[];

  constructor(message: string, { hint, diagnostics = [] }: CannotRunDetails = {}) {
    super(message);
    this.hint = hint;
    this.diagnostics = diagnostics;
  }
}
