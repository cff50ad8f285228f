import { codePointName, describeLookAlike } from '../../../shadergen/source/typing-slips.ts';
import { collapseEscapes } from './escapes.ts';

const OPERATORS = [
  ...['-->', '!$=', '<<=', '>>='],
  ...['==', '!=', '>=', '<=', '&&', '||', '::', '--', '++', '$=', '<<', '>>', '->'],
  ...['+=', '-=', '*=', '/=', '%=', '&=', '^=', '|='],
  ...'?[]()+-*/<>|.!:;{},&%^~=@',
];

/** Longest first, by the code of the first character. */
const OPERATORS_BY_START = Array.from({ length: 128 }, (_, code) => OPERATORS.filter((o) => o.charCodeAt(0) === code));

const KEYWORDS = new Map(
  'new datablock function package namespace if else for while do switch case default or break continue return SPC TAB NL'
    .split(' ')
    .map((word) => [word, word]),
);

/** These are lexed as words, since earlier dialects took them as names. The parser knows them by their place. */
export const T3D_KEYWORDS: ReadonlySet<string> = new Set(['singleton', 'foreach', 'in', 'assert']);
export const RESERVED_WORDS: readonly string[] = [...KEYWORDS.keys(), ...T3D_KEYWORDS, 'true', 'false'];
const LONGEST_KEYWORD = 9;

const LETTER = 1;
const DIGIT = 2;
const CHARACTER_CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[A-Za-z_]/.test(character) ? LETTER : /\d/.test(character) ? DIGIT : 0;
});

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, DOLLAR, PERCENT, APOSTROPHE, STAR, DOT, SLASH, COLON, BACKSLASH] = [
  9, 10, 13, 32, 34, 36, 37, 39, 42, 46, 47, 58, 92,
];

const NUMBER = /0[xX][\da-fA-F]+|\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|\.\d+/y;
const CURLY_QUOTED = /[“”„‘’][^“”„‘’"\r\n]*[“”„‘’"]?/y;

function classOf(code: number): number {
  return code < 128 ? CHARACTER_CLASSES[code]! : 0;
}

/** Reads one token at a time into its own fields, so that a large script allocates nothing for punctuation. */
export class Lexer {
  /** A keyword or operator as spelled, or `word`, `variable`, `string`, `tag`, `integer`, `float`, `invalid` or `end`. */
  kind = 'end';
  /** A name, a string's contents, or what is wrong with an `invalid` token. */
  text = '';
  value = 0;
  start = 0;
  end = 0;
  startsLine = true;
  /** Where a `///` comment before this token starts, or -1. Torque 3D parsed those as statements. */
  docStart = -1;

  constructor(
    readonly source: string,
    offset = 0,
  ) {
    this.end = offset;
    this.next();
  }

  next(): void {
    const { source } = this;
    const start = this.#skipTrivia();
    const code = source.charCodeAt(start);
    const after = source.charCodeAt(start + 1);
    this.start = start;
    if (start >= source.length) this.#finish('end', start);
    else if (classOf(code) === LETTER) this.#word();
    else if (code === QUOTE || code === APOSTROPHE) this.#string(code);
    else if (classOf(code) === DIGIT || (code === DOT && classOf(after) === DIGIT)) this.#number();
    else if ((code === DOLLAR || code === PERCENT) && classOf(after) === LETTER) this.#variable();
    else if (code === SLASH && after === STAR) this.#invalid('this comment is never closed', source.length);
    else this.#operator(code);
  }

  #skipTrivia(): number {
    const { source } = this;
    let at = this.end;
    this.startsLine = at === 0;
    this.docStart = -1;
    while (at < source.length) {
      const code = source.charCodeAt(at);
      if (code === SPACE || (code >= TAB && code <= RETURN)) {
        if (code === LINE_FEED || code === RETURN) this.startsLine = true;
        at++;
      } else if (code !== SLASH) break;
      else if (source.charCodeAt(at + 1) === SLASH) {
        if (source.charCodeAt(at + 2) === SLASH && source.charCodeAt(at + 3) !== SLASH) this.docStart = at;
        at = this.#lineEnd(at);
      } else {
        const close = source.charCodeAt(at + 1) === STAR ? source.indexOf('*/', at + 2) : -1;
        if (close < 0) break;
        at = close + 2;
      }
    }
    return at;
  }

  #lineEnd(from: number): number {
    let at = from;
    for (; at < this.source.length; at++) {
      const code = this.source.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN) break;
    }
    return at;
  }

  #word(): void {
    const { source, start } = this;
    let end = start + 1;
    while (classOf(source.charCodeAt(end)) !== 0) end++;
    const text = source.slice(start, end);
    this.text = text;
    if (source.charCodeAt(end) === DOLLAR && (text === 'switch' || text === 'foreach')) {
      this.#finish(`${text}$`, end + 1);
    } else if (text === 'true' || text === 'false') {
      this.value = text === 'true' ? 1 : 0;
      this.#finish('integer', end);
    } else this.#finish((text.length <= LONGEST_KEYWORD && KEYWORDS.get(text)) || 'word', end);
  }

  /** A name may hold colons but not end in one, so that `%a ? %b:%c` divides rightly. */
  #variable(): void {
    const { source, start } = this;
    let end = start + 2;
    for (let at = end; ; at++) {
      const code = source.charCodeAt(at);
      if (classOf(code) !== 0) end = at + 1;
      else if (code !== COLON) break;
    }
    this.text = source.slice(start, end);
    this.#finish('variable', end);
  }

  #number(): void {
    NUMBER.lastIndex = this.start;
    const text = NUMBER.exec(this.source)![0];
    const isInteger = /^\d+$|x/i.test(text);
    this.text = text;
    this.value = isInteger ? Number(text) | 0 : Number(text);
    this.#finish(isInteger ? 'integer' : 'float', this.start + text.length);
  }

  #string(quote: number): void {
    const { source, start } = this;
    let hasEscapes = false;
    let isEscaped = false;
    let at = start + 1;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN || (code === quote && !isEscaped)) break;
      isEscaped = code === BACKSLASH && !isEscaped;
      hasEscapes ||= isEscaped;
    }
    const raw = source.slice(start + 1, at);
    if (source.charCodeAt(at) !== quote) {
      const cause = /[“”]/.test(raw) ? ': a curly quote does not close it' : '';
      this.#invalid(`this string is not closed on its line${cause}`, at);
      return;
    }
    const text = hasEscapes ? collapseEscapes(raw) : raw;
    if (text === undefined) {
      this.#invalid('this string has a malformed \\x or \\c escape; write paths with forward slashes', at + 1);
      return;
    }
    this.text = text;
    this.#finish(quote === QUOTE ? 'string' : 'tag', at + 1);
  }

  #operator(code: number): void {
    const { source, start } = this;
    for (const operator of OPERATORS_BY_START[code] ?? []) {
      if (operator.length === 1 || source.startsWith(operator, start)) {
        this.#finish(operator, start + operator.length);
        return;
      }
    }
    CURLY_QUOTED.lastIndex = start;
    if (CURLY_QUOTED.test(source)) {
      this.#invalid('curly quotes do not make a string; use straight ones (")', CURLY_QUOTED.lastIndex);
    } else this.#invalid(`unexpected ${describeCharacter(code)}`, start + 1);
  }

  #invalid(problem: string, end: number): void {
    this.text = problem;
    this.#finish('invalid', end);
  }

  #finish(kind: string, end: number): void {
    this.kind = kind;
    this.end = end;
  }
}

function describeCharacter(code: number): string {
  const character = String.fromCharCode(code);
  if (code > SPACE && code < 127) return `character "${character}"`;
  return describeLookAlike(character)?.name ?? `character ${codePointName(character)}`;
}
