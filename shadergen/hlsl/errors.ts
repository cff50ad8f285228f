import { type DiagnosticDetails, SourceError } from '../source/diagnostic.ts';
import type { Span } from '../source/span.ts';

export const COMPILE_RULE = 'shader-compile';

export function fail(message: string, span: Span, details?: DiagnosticDetails): never {
  throw new SourceError(COMPILE_RULE, message, span, details);
}
