import type { Token } from '../../preprocess/token.ts';
import { writtenSpan } from '../../source/span.ts';

const LINE_END = /\r\n|\r|\n/;
/** Words, and none of the marks of code that was commented out. Printable ASCII only, so that it stays a comment in any target. */
const PROSE = /^(?=.*[A-Za-z]{2})[ -:<>-[\]-z|~]+$/;
const MAX_LINES = 20;

/**
 * The `//` comments and the blank line that the author put before a token, to be kept in the output. A blank line is
 * an empty string. Nothing is kept across a directive, as the text there may have been skipped.
 */
export function remarksBetween(previous: Token, next: Token): readonly string[] | undefined {
  const [from, to] = [writtenSpan(previous), writtenSpan(next)];
  if (from.file !== to.file || to.start <= from.end) return undefined;
  const lines = from.file.text.slice(from.end, to.start).split(LINE_END);
  if (lines.length < 3) return undefined;
  const between = lines.slice(1, -1).map((line) => line.trim());
  if (between.some((line) => line.startsWith('#'))) return [''];
  const comments = between
    .filter((line) => line.startsWith('//'))
    .map((line) => line.replace(/^\/+\s*/, ''))
    .filter((text) => PROSE.test(text) && !/\w\(|\?\?|\/\*|\*\//.test(text));
  return [...(between.includes('') ? [''] : []), ...comments.slice(0, MAX_LINES)];
}
