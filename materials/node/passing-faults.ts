import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';

const RULES = ['internal-error', 'file-unreadable'];

/** Those that tell of something other than the game, so that the next run may well end otherwise. */
export function passingFaults(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ rule }) => RULES.includes(rule));
}
