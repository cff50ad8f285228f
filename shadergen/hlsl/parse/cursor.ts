import type { Token } from '../../preprocess/token.ts';
import { joinSpans, type Span } from '../../source/span.ts';
import { fail } from '../errors.ts';
import { MAX_NAME_LENGTH, MAX_NESTING, MAX_STATEMENTS } from '../limits.ts';
import { builtInType } from '../types.ts';

import { remarksBetween } from './remarks.ts';

const MODIFIERS: ReadonlySet<string> = new Set(
  `const static uniform extern shared volatile inline precise in out inout row_major column_major typedef unsigned
   centroid linear nointerpolation noperspective snorm unorm`.split(/\s+/),
);

const KEYWORDS = new Set([
  ...[...MODIFIERS].filter((modifier) => modifier !== 'precise'),
  ...`asm break case cbuffer class compile continue default discard do else false for if namespace register return
      sampler_state struct switch technique true while`.split(/\s+/),
]);

const CLOSERS: Readonly<Record<string, string>> = { '{': '}', '(': ')', '<': '>' };

/** The parser's place in the tokens, and what it must remember to tell a type from a variable. */
export class Cursor {
  /** Struct and typedef names so far. */
  readonly typeNames = new Set<string>();
  /** What `#pragma pack_matrix` last said. */
  rowMajor = false;
  /** Whether each typedef is row-major, for those that say either way. */
  readonly packedTypes = new Map<string, boolean>();
  #position = -1;
  #previous: Token;
  #depth = 0;
  #statements = 0;
  token: Token;

  constructor(private readonly tokens: readonly Token[]) {
    this.token = tokens[0]!;
    this.#previous = this.token;
    this.#step();
  }

  #step(): void {
    for (;;) {
      this.#position = Math.min(this.#position + 1, this.tokens.length - 1);
      this.token = this.tokens[this.#position]!;
      if (this.token.kind !== 'pragma') return;
      if (this.token.text.startsWith('pack_matrix')) this.rowMajor = this.token.text.includes('row_major');
    }
  }

  peek(distance: number): Token {
    return this.tokens[Math.min(this.#position + distance, this.tokens.length - 1)]!;
  }

  next(): Token {
    this.#previous = this.token;
    this.#step();
    return this.#previous;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): Token {
    if (this.at(text)) return this.next();
    return this.unexpected(`'${text}'`, text === ';' ? this.#previous : undefined);
  }

  /** `precise` came late to the language, so it is also a name. */
  atModifier(): boolean {
    return MODIFIERS.has(this.token.text) && (!this.at('precise') || this.peek(1).kind === 'identifier');
  }

  atStruct(): boolean {
    return this.at('struct') || this.at('class');
  }

  atName(): boolean {
    return this.token.kind === 'identifier' && !KEYWORDS.has(this.token.text);
  }

  name(what: string): Token {
    if (this.token.text.length > MAX_NAME_LENGTH)
      fail(`a name is longer than ${MAX_NAME_LENGTH} characters`, this.token);
    return this.atName() ? this.next() : this.unexpected(what);
  }

  /** How many tokens, from `distance` ahead, spell a type's name with its namespaces; 0 if they spell none. */
  typeNameLength(distance = 0): number {
    let last = distance;
    while (this.peek(last + 1).text === '::') last += 2;
    const { kind, text } = this.peek(last);
    return kind === 'identifier' && (this.typeNames.has(text) || builtInType(text)) ? last - distance + 1 : 0;
  }

  /** A name with any namespaces before it. */
  qualifiedName(what: string): string {
    let name = this.accept('::') ? '::' : '';
    name += this.name(what).text;
    while (this.accept('::')) name += `::${this.name(what).text}`;
    return name;
  }

  unexpected(wanted: string, after?: Span): never {
    const found = this.token.kind === 'end' ? 'the end of the file' : `'${this.token.text}'`;
    const notes = after && [{ message: `${wanted} may be missing after this`, span: after }];
    return fail(`expected ${wanted}, found ${found}`, this.token, { notes });
  }

  /** The comments and blank line before the present token. */
  remarks(): readonly string[] | undefined {
    return remarksBetween(this.#previous, this.token);
  }

  /** From a span to the last token taken. */
  since(start: Span): Span {
    return joinSpans(start, this.#previous);
  }

  /** Passes over a bracketed group whose contents mean nothing to a shader. */
  skipGroup(opener: string): void {
    const open = this.expect(opener);
    for (let depth = 1; depth > 0; this.next()) {
      if (this.token.kind === 'end') fail(`this '${opener}' is never closed`, open);
      if (opener === '<' && this.at('(')) this.skipGroup('(');
      if (this.at(opener)) depth++;
      else if (this.at(CLOSERS[opener]!)) depth--;
    }
  }

  /** Counts levels of the syntax tree, as every later step recurses over them. */
  descend(levels = 1): void {
    this.#depth += levels;
    if (this.#depth > MAX_NESTING) fail(`nested more than ${MAX_NESTING} levels deep`, this.token);
  }

  countStatement(): void {
    if (++this.#statements > MAX_STATEMENTS) fail(`a shader can have at most ${MAX_STATEMENTS} statements`, this.token);
  }

  ascend(levels = 1): void {
    this.#depth -= levels;
  }
}
