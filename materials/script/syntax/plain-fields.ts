/**
 * Most of a game's text is GUIs and missions: thousands of `name = "text";` that no script ever reads. A run of them is
 * checked by one regular expression and kept as text, which costs far less than a token and a node for each part.
 */
import { RESERVED_WORDS } from './lexer.ts';

const FIELD = String.raw`[ \t\r\n]*(?!(?:${RESERVED_WORDS.join('|')})\b)([A-Za-z_]\w*)[ \t]*=[ \t]*"([^"\\\r\n]*)";`;
const RUN = new RegExp(`(?:${FIELD}){1,200}`, 'y');
const EACH = new RegExp(FIELD, 'g');

/** The run of plain fields that starts at an offset, which may be empty. */
export function plainFieldsAt(text: string, start: number): string {
  RUN.lastIndex = start;
  return RUN.test(text) ? text.slice(start, RUN.lastIndex) : '';
}

/** The fields of a run that starts at `offset`, each with the range of its string. */
export function locatePlainFields(
  run: string,
  offset: number,
): { name: string; text: string; start: number; end: number }[] {
  return Array.from(run.matchAll(EACH), ({ 0: whole, 1: name, 2: text, index }) => {
    const end = offset + index + whole.length - 1;
    return { name: name!, text: text!, start: end - text!.length - 2, end };
  });
}

export function readPlainFields(run: string): [lowerCaseName: string, text: string][] {
  return Array.from(run.matchAll(EACH), ([, name, text]) => [name!.toLowerCase(), text!]);
}
