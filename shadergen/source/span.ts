import type { SourceFile } from './source-file.ts';

/** A stretch of a file, as offsets into its text; `end` is exclusive. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** Set when the text stands in a macro's body: which use of the macro brought it here. */
  readonly expansion?: Expansion | undefined;
}

export interface Expansion {
  readonly macro: string;
  readonly use: Span;
}

/** The outermost macro use that produced a span, or the span itself: the place its author would look at. */
export function writtenSpan(span: Span): Span {
  let written = span;
  while (written.expansion) written = written.expansion.use;
  return written;
}

/** From the start of one span to the end of another; the first alone if they lie in different places. */
export function joinSpans(first: Span, last: Span): Span {
  if (first.expansion !== last.expansion) return joinSpans(writtenSpan(first), writtenSpan(last));
  if (first.file !== last.file || last.end < first.start) return first;
  return { file: first.file, start: first.start, end: last.end, expansion: first.expansion };
}
