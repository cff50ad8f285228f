import { SourceError } from '../source/diagnostic.ts';
import type { Span } from '../source/span.ts';

/** What one shader may ask of the preprocessor. Real games stay below a tenth of each. */
export const PREPROCESSOR_LIMITS = {
  includeDepth: 64,
  includes: 10_000,
  /** Tokens in the shader and its includes, a file counting each time that it is included. */
  sourceTokens: 2_000_000,
  /** Tokens that macros give, at any step. */
  expandedTokens: 1_000_000,
  macroDepth: 200,
  /** Characters in a token made by `#` or `##`. */
  tokenLength: 4096,
  conditionalDepth: 256,
  /** Brackets and prefix operators in an `#if`. */
  expressionDepth: 200,
} as const;

export function preprocessorError(message: string, span: Span, hint?: string): SourceError {
  return new SourceError('shader-compile', message, span, { hint });
}

/** Throws when `amount` is past a limit. `what` completes "more than 64 ...". */
export function checkLimit(limit: keyof typeof PREPROCESSOR_LIMITS, amount: number, what: string, span: Span): void {
  if (amount <= PREPROCESSOR_LIMITS[limit]) return;
  throw preprocessorError(`the shader has more than ${PREPROCESSOR_LIMITS[limit]} ${what}, which is the limit`, span);
}
