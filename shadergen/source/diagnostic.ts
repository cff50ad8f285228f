import { type Span, writtenSpan } from './span.ts';
import { typingHint } from './typing-slips.ts';

export type Severity = 'error' | 'warning' | 'info';

/** A place in a file. Lines and columns count from 1; the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The source line, where there is one. */
  readonly excerpt?: string;
}

/** Another place that helps to explain a diagnostic. */
export interface DiagnosticNote extends Location {
  readonly message: string;
}

export const INTERNAL_ERROR = 'internal-error';

/**
 * The key of an `internal-error`'s stack, which names this machine's folders. JSON leaves a symbol out, so the stack
 * reaches nothing that is stored. The symbol is a registered one because the command is bundled in two parts.
 */
export const STACK: unique symbol = Symbol.for('retorque.stack');

/** A finding about the input. Plain data, so that it can be cached and printed as JSON. */
export interface Diagnostic extends Location {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly hint?: string;
  readonly notes?: readonly DiagnosticNote[];
  readonly [STACK]?: string;
}

export interface DiagnosticDetails {
  readonly hint?: string | undefined;
  readonly notes?: readonly { readonly message: string; readonly span: Span }[] | undefined;
}

const MAX_EXCERPT_LENGTH = 1000;
const MAX_MACRO_NOTES = 4;
const MAX_MESSAGE_LENGTH = 1000;

/** A message quotes the input, where a name can be as long as the file. Its ends say what is wrong. */
function abridge(message: string): string {
  if (message.length <= MAX_MESSAGE_LENGTH) return message;
  return `${message.slice(0, MAX_MESSAGE_LENGTH / 2)}…${message.slice(-MAX_MESSAGE_LENGTH / 2)}`;
}

/** Where a span's text is spelled. A bare path stands for the file as a whole. */
export function locate(place: Span | string): Location {
  if (typeof place === 'string') return { file: place, line: 1, column: 1, endLine: 1, endColumn: 1 };
  const { line, column } = place.file.positionAt(place.start);
  const end = place.file.positionAt(place.end);
  const excerpt = place.file.lineText(line).slice(0, MAX_EXCERPT_LENGTH);
  return { file: place.file.path, line, column, endLine: end.line, endColumn: end.column, excerpt };
}

function macroNotes(span: Span): DiagnosticNote[] {
  const steps: Span[] = [];
  for (let step = span; step.expansion; step = step.expansion.use) steps.unshift(step);
  return steps
    .slice(0, MAX_MACRO_NOTES)
    .map((step) => ({ message: `in macro ${step.expansion!.macro}`, ...locate(step) }));
}

/** Makes a diagnostic at what the author wrote; macros on the way there become notes. */
export function diagnose(
  severity: Severity,
  rule: string,
  message: string,
  place: Span | string,
  { hint, notes = [] }: DiagnosticDetails = {},
): Diagnostic {
  const allNotes = [
    ...(typeof place === 'string' ? [] : macroNotes(place)),
    ...notes.map((note) => ({ message: note.message, ...locate(writtenSpan(note.span)) })),
  ];
  return {
    rule,
    severity,
    message: abridge(message),
    ...locate(typeof place === 'string' ? place : writtenSpan(place)),
    ...(hint && { hint }),
    ...(allNotes.length > 0 && { notes: allNotes }),
  };
}

/** Reports that the compiler crashed on the program in these files. */
export function diagnoseCrash(error: unknown, paths: readonly string[]): Diagnostic {
  const { message, stack } = error instanceof Error ? error : { message: String(error), stack: undefined };
  const hint = 'This is a fault in retorque. Please report it, with the shader and the output that --verbose gives.';
  const text = `the compiler failed on ${paths.join(' and ')}: ${message}`;
  return { ...diagnose('error', INTERNAL_ERROR, text, paths[0] ?? '', { hint }), ...(stack && { [STACK]: stack }) };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}

/** Drops repeats, as arise when several programs share a file. */
export function uniqueDiagnostics<D extends Diagnostic>(diagnostics: readonly D[]): D[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ rule, file, line, column, message }) => {
    const key = `${rule}\0${file}\0${line}\0${column}\0${message}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** Thrown inside a parser or checker to abandon a construct; caught there and reported as a diagnostic. */
export class SourceError extends Error {
  constructor(
    readonly rule: string,
    message: string,
    readonly span: Span,
    readonly details: DiagnosticDetails = {},
  ) {
    super(message);
  }

  toDiagnostic(): Diagnostic {
    const hint = this.details.hint ?? typingHint(this.span.file.text, this.span.start);
    return diagnose('error', this.rule, this.message, this.span, { ...this.details, hint });
  }
}
