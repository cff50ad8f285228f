import type { SourceFile } from '../source/source-file.ts';
import type { Span } from '../source/span.ts';

/**
 * `number` is a whole literal (`1u`, `010`, `.5f`, `0x1F`, `1e-3h`, `1.#INF`), `string` keeps its quotes, `punctuator` is the
 * longest C operator, and `other` is a character that is none of these. A token list closes with one `end`.
 */
export type TokenKind = 'identifier' | 'number' | 'string' | 'punctuator' | 'other' | 'pragma' | 'end';

/** A token is its own span: the place where it is spelled, which for a macro argument is the macro's use. */
export interface Token extends Span {
  readonly kind: TokenKind;
  /** For `pragma`, the rest of the line without white space: `pack_matrix(row_major)`. */
  readonly text: string;
}

/**
 * Finds the file that `#include "name"` means in `from`. `name` is as written, backslashes and letter case included.
 * Returning the same object for the same file lets it be lexed once.
 */
export type IncludeResolver = (name: string, from: SourceFile) => SourceFile | undefined;
