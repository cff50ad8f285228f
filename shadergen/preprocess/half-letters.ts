import { type Diagnostic, diagnose } from '../source/diagnostic.ts';
import type { LexedFile } from './lexer.ts';

/**
 * In Shift-JIS, GBK and Big5 a letter's second byte can be that of a backslash. Read in another code page, a comment
 * that ends in such a letter goes on in the next line.
 */
export function halfLetterSplices({ comments }: LexedFile): Diagnostic[] {
  if (comments[0]?.file.format.encoding !== 'windows-1252') return [];
  return comments.flatMap(({ file, start, end }) => {
    const at = file.text[start + 1] === '/' ? file.text.slice(start, end).search(/[^\0-~]\\[\r\n]/) : -1;
    if (at < 0) return [];
    const message = 'this comment ends in a backslash, so the next line is a part of it';
    const hint = 'If the backslash is half of a Japanese or Chinese letter, give the code page with --encoding.';
    return [
      diagnose('warning', 'shader-compile', message, { file, start: start + at + 1, end: start + at + 2 }, { hint }),
    ];
  });
}
