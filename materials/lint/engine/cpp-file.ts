import { type LexedFile, lex, nextLine, startsDirective } from '../../../shadergen/preprocess/lexer.ts';
import type { Token } from '../../../shadergen/preprocess/token.ts';
import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import type { Span } from '../../../shadergen/source/span.ts';

const OPENERS = new Map(Object.entries({ ')': '(', ']': '[', '}': '{' }));
const ACCESS = new Set(['.', '->', '::']);

/** Without directives, and without what `#if 0` turns off. Of other conditionals, every branch is kept. */
function codeTokens(lexed: LexedFile): Token[] {
  const code: Token[] = [];
  let skippedDepth = 0;
  for (let at = 0; at < lexed.tokens.length; ) {
    if (!startsDirective(lexed, at)) {
      if (skippedDepth === 0) code.push(lexed.tokens[at]!);
      at++;
      continue;
    }
    const end = nextLine(lexed, at);
    const [directive = '', ...words] = lexed.tokens.slice(at + 1, end).map(({ text }) => text);
    if (directive.startsWith('if') && (skippedDepth > 0 || words.join() === '0')) skippedDepth++;
    else if (directive === 'endif' || (directive.startsWith('el') && skippedDepth === 1)) {
      skippedDepth = Math.max(skippedDepth - 1, 0);
    }
    at = end;
  }
  return code;
}

/** A C++ file as tokens, with its brackets paired. Every position is an index of a token. */
export class CppFile {
  readonly tokens: readonly Token[];
  /** The other bracket of a pair, or -1. */
  readonly #partners: Int32Array;
  /** The bracket that is open around each token, or -1. */
  readonly #enclosers: Int32Array;
  readonly #positions = new Map<string, number[]>();

  constructor(readonly source: SourceFile) {
    this.tokens = codeTokens(lex(source));
    this.#partners = new Int32Array(this.tokens.length).fill(-1);
    this.#enclosers = new Int32Array(this.tokens.length);
    const open: number[] = [];
    this.tokens.forEach(({ kind, text }, at) => {
      if (OPENERS.has(text) && this.text(open.at(-1) ?? -1) === OPENERS.get(text)) {
        this.#partners[at] = open.at(-1)!;
        this.#partners[open.pop()!] = at;
      }
      this.#enclosers[at] = open.at(-1) ?? -1;
      if (text === '(' || text === '[' || text === '{') open.push(at);
      if (kind === 'identifier' && !this.#positions.get(text)?.push(at)) this.#positions.set(text, [at]);
    });
  }

  text(at: number): string {
    return this.tokens[at]?.text ?? '';
  }

  isName(at: number): boolean {
    return this.tokens[at]?.kind === 'identifier';
  }

  span(first: number, last = first): Span {
    return { file: this.source, start: this.tokens[first]!.start, end: this.tokens[last]!.end };
  }

  partner(at: number): number {
    return this.#partners[at] ?? -1;
  }

  encloser(at: number): number {
    return this.#enclosers[at] ?? -1;
  }

  positionsOf(name: string): readonly number[] {
    return this.#positions.get(name) ?? [];
  }

  /** Where one of the names is followed by a pair of parentheses: a call or a declaration. */
  callsOf(...names: readonly string[]): number[] {
    const all = names.flatMap((name) => this.positionsOf(name));
    return all.filter((at) => this.text(at + 1) === '(' && this.partner(at + 1) >= 0);
  }

  /** The tokens of each argument of the call whose name is at `at`. */
  argumentsOf(at: number): Token[][] {
    const list: Token[][] = [[]];
    for (let inner = at + 2; inner < this.partner(at + 1); inner++) {
      if (this.text(inner) === ',' && this.encloser(inner) === at + 1) list.push([]);
      else list.at(-1)!.push(this.tokens[inner]!);
    }
    return list[0]!.length > 0 ? list : [];
  }

  /** The start of the chain that ends in the name at `at`: `a->b(c)[0].name`. */
  chainStart(at: number): number {
    let start = at;
    for (let owner = this.ownerOf(start); owner >= 0; owner = this.ownerOf(start)) start = owner;
    return start;
  }

  /** The name whose member is at `at`, passing over any subscript or call; -1 if there is none. */
  ownerOf(at: number): number {
    return ACCESS.has(this.text(at - 1)) ? this.#nameEndingAt(at - 2) : -1;
  }

  /** The variable to which the call at `at` is assigned; -1 if there is none. */
  targetOf(at: number): number {
    const start = this.chainStart(at);
    return this.text(start - 1) === '=' ? this.#nameEndingAt(start - 2) : -1;
  }

  /** The position after the name at `at` and its subscripts. */
  afterSubscripts(at: number): number {
    let next = at + 1;
    while (this.text(next) === '[' && this.partner(next) >= 0) next = this.partner(next) + 1;
    return next;
  }

  /** Whether the name at `at` is being declared with a type that matches. */
  declares(at: number, type: RegExp): boolean {
    let before = at - 1;
    while (['*', '&', 'const'].includes(this.text(before))) before--;
    return this.isName(before) && type.test(this.text(before));
  }

  #nameEndingAt(end: number): number {
    let at = end;
    while ((this.text(at) === ']' || this.text(at) === ')') && this.partner(at) >= 0) at = this.partner(at) - 1;
    return this.isName(at) ? at : -1;
  }
}
