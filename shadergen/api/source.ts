/** Source text and diagnostics. */

export type { Diagnostic, Location, Severity } from '../source/diagnostic.ts';
export { diagnose, hasErrors, STACK, uniqueDiagnostics } from '../source/diagnostic.ts';
export type { SourceFile } from '../source/source-file.ts';
export type { Span } from '../source/span.ts';
export { didYouMean } from '../source/spelling.ts';
