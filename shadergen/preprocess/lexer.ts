import type { SourceFile } from '../source/source-file.ts';
import type { Span } from '../source/span.ts';
import { PREPROCESSOR_LIMITS } from './limits.ts';
import type { Token, TokenKind } from './token.ts';

/** A file as tokens, directives included. Fits HLSL, GLSL and C++ alike. */
export interface LexedFile {
  /** Closes with an `end` token. An unclosed string or block comment is one `other` token. */
  readonly tokens: readonly Token[];
  /** For each token, whether it is the first of a logical line. True for the `end` token. */
  readonly startsLine: readonly boolean[];
  readonly comments: readonly Span[];
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;

// Numbers end where Microsoft's compiler ends them, not where C does: `1.0.xx` is a swizzle and `1f` is two tokens.
const NUMBER =
  /\d+\.#INF|(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)[fhl]?|(?:0x[\da-f]+|0[0-7]*|\d+)(?:ul{0,2}|l{1,2}u?)?/iy;
const CHARACTER = /'(?:[^'\\\r\n]|\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3}|.))'/y;
const LONG_PUNCTUATOR = /<<=|>>=|\.\.\.|[-+*/%&|^<>=!]=|\+\+|--|<<|>>|&&|\|\||->|::|##|#@/y;

enum Class {
  Other,
  Letter,
  Digit,
  Punctuator,
  /** Can begin a punctuator of several characters. */
  Operator,
}

const CLASSES = new Uint8Array(128);
for (const [characters, kind] of [
  ['abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_', Class.Letter],
  ['0123456789', Class.Digit],
  ['()[]{},;?~', Class.Punctuator],
  ['+-*/%&|^<>=!.:#', Class.Operator],
] as const) {
  for (const character of characters) CLASSES[character.charCodeAt(0)] = kind;
}

function classAt(text: string, at: number): Class {
  const code = text.charCodeAt(at);
  return code < 128 ? CLASSES[code]! : Class.Other;
}

/** Every token is made here, so that all have one shape. */
export function makeToken(kind: TokenKind, text: string, place: Span, expansion = place.expansion): Token {
  return newToken(kind, text, place.file, place.start, place.end, expansion);
}

function newToken(
  kind: TokenKind,
  text: string,
  file: SourceFile,
  start: number,
  end: number,
  expansion: Span['expansion'],
): Token {
  return { kind, text, file, start, end, expansion };
}

/** Where a match at `start` ends; `start` if there is none. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The length of the backslash and line end at `at`, or 0. */
function spliceLength(text: string, at: number): number {
  const next = text.charCodeAt(at + 1);
  if (next === CARRIAGE_RETURN) return text.charCodeAt(at + 2) === LINE_FEED ? 3 : 2;
  return next === LINE_FEED ? 2 : 0;
}

/** The offset of the first unescaped `closer`, or else of the end of the logical line. */
function scanLine(text: string, start: number, closer: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || code === CARRIAGE_RETURN || code === closer) return at;
    at += code === BACKSLASH ? spliceLength(text, at) || (closer === QUOTE ? 2 : 1) : 1;
  }
  return text.length;
}

function scan(file: SourceFile): LexedFile {
  const { text } = file;
  const { sourceTokens } = PREPROCESSOR_LIMITS;
  const tokens: Token[] = [];
  const startsLine: boolean[] = [];
  const comments: Span[] = [];
  let atLineStart = true;
  let at = 0;
  while (at < text.length && tokens.length < sourceTokens) {
    const start = at;
    const code = text.charCodeAt(at++);
    if (code <= SPACE) {
      if (code === LINE_FEED || code === CARRIAGE_RETURN) atLineStart = true;
      continue;
    }
    const first = classAt(text, start);
    let kind: TokenKind = 'other';
    if (first === Class.Letter) {
      kind = 'identifier';
      for (let next = classAt(text, at); next === Class.Letter || next === Class.Digit; ) next = classAt(text, ++at);
    } else if (first === Class.Punctuator) {
      kind = 'punctuator';
    } else if (first === Class.Digit || (code === DOT && classAt(text, at) === Class.Digit)) {
      kind = 'number';
      at = matchEnd(NUMBER, text, start);
    } else if (code === SLASH && text.charCodeAt(at) === SLASH) {
      at = scanLine(text, at, LINE_FEED);
      comments.push({ file, start, end: at });
      continue;
    } else if (code === SLASH && text.charCodeAt(at) === STAR) {
      const close = text.indexOf('*/', at + 1);
      at = close < 0 ? text.length : close + 2;
      if (close >= 0) {
        comments.push({ file, start, end: at });
        continue;
      }
    } else if (first === Class.Operator) {
      kind = 'punctuator';
      if (classAt(text, at) === Class.Operator || text[at] === '@') {
        at = Math.max(at, matchEnd(LONG_PUNCTUATOR, text, start));
      }
    } else if (code === QUOTE) {
      at = scanLine(text, at, QUOTE);
      if (text.charCodeAt(at) === QUOTE) {
        kind = 'string';
        at++;
      }
    } else if (code === APOSTROPHE) {
      at = Math.max(at, matchEnd(CHARACTER, text, start));
      if (at > start + 1) kind = 'number';
    } else if (code === BACKSLASH && spliceLength(text, start) > 0) {
      // Unlike C, a splice parts two tokens.
      at = start + spliceLength(text, start);
      continue;
    } else if (text.codePointAt(start)! > 0xffff) {
      at++;
    }
    const spelling = text.slice(start, at);
    const value = code === APOSTROPHE && kind === 'number' ? String(characterCode(spelling)) : spelling;
    tokens.push(newToken(kind, value, file, start, at, undefined));
    startsLine.push(atLineStart);
    atLineStart = false;
  }
  tokens.push(newToken('end', '', file, text.length, text.length, undefined));
  startsLine.push(true);
  return { tokens, startsLine, comments };
}

function characterCode(literal: string): number {
  const body = literal.slice(1, -1);
  if (body.length === 1) return body.charCodeAt(0);
  if (/^\\[0-7]/.test(body)) return Number.parseInt(body.slice(1), 8);
  if (/^\\x./.test(body)) return Number.parseInt(body.slice(2), 16);
  const control = 'abtnvfr'.indexOf(body[1]!);
  return control < 0 ? body.charCodeAt(1) : 7 + control;
}

const lexedFiles = new WeakMap<SourceFile, LexedFile>();

/**
 * Never fails, and reads each file once. A character literal becomes the `number` that it stands for. It stops
 * just past the limit on tokens, so that the preprocessor can refuse a file that would not fit in memory.
 */
export function lex(file: SourceFile): LexedFile {
  let lexed = lexedFiles.get(file);
  if (!lexed) {
    lexed = scan(file);
    if (lexed.tokens.length <= PREPROCESSOR_LIMITS.sourceTokens) lexedFiles.set(file, lexed);
  }
  return lexed;
}

export function startsDirective({ tokens, startsLine }: LexedFile, index: number): boolean {
  return startsLine[index]! && tokens[index]!.text === '#';
}

/** The index of the first token of the next logical line. */
export function nextLine({ startsLine }: LexedFile, index: number): number {
  let next = index + 1;
  while (next < startsLine.length && !startsLine[next]) next++;
  return next;
}
