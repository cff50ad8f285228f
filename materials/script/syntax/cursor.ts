import { type Diagnostic, diagnose } from '../../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import { SCRIPT_LIMITS } from '../limits.ts';
import type { Construct, Name, Outline, Range } from './ast.ts';
import { Lexer, T3D_KEYWORDS } from './lexer.ts';

const DECLARATION_STARTS = new Set(['new', 'datablock', 'function', 'package']);

/** Abandons a construct whose error is already recorded. Shared, since a stack trace for each would be slow. */
const ABANDONED = new Error('abandoned after a syntax error');

/** The parser's place in a script, and what it has gathered so far. */
export class Cursor {
  readonly token: Lexer;
  readonly errors: Diagnostic[] = [];
  readonly outline: Outline = { objects: [], functions: [], globals: new Set(), execs: [], constructs: new Map() };
  previousEnd = 0;
  tokenCount = 0;
  depth = 0;
  loopDepth = 0;
  /** Collects the calls of the function being parsed; undefined outside functions. */
  calls: Set<string> | undefined;
  #lastErrorAt = -1;
  #recoveries = 0;
  #hasGivenUp = false;

  constructor(
    readonly file: SourceFile,
    private readonly maxTokens: number,
  ) {
    this.token = new Lexer(file.text);
  }

  at(kind: string): boolean {
    return this.token.kind === kind;
  }

  atWord(text: string): boolean {
    return this.token.kind === 'word' && this.token.text === text;
  }

  /** A lexer standing on the token after this one. */
  peek(): Lexer {
    return new Lexer(this.file.text, this.token.end);
  }

  advance(): void {
    const { token } = this;
    if (token.docStart >= 0) this.note('misplaced-doc-comment', { start: token.docStart, end: token.docStart + 3 });
    if (++this.tokenCount > this.maxTokens) this.#refuseMoreTokens();
    this.previousEnd = token.end;
    token.next();
  }

  accept(kind: string): boolean {
    if (this.token.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: string): void {
    if (!this.accept(kind)) this.fail(`"${kind}"`);
  }

  /** `wanted` describes the token for the error message. */
  name(wanted: string, kind: 'word' | 'variable' = 'word'): Name {
    const { text, start, end } = this.token;
    if (!this.at(kind)) this.fail(wanted);
    if (T3D_KEYWORDS.has(text)) this.note('reserved-word', { start, end });
    this.advance();
    return { text, start, end };
  }

  note(construct: Construct, { start, end }: Range = this.token): void {
    if (!this.outline.constructs.has(construct)) this.outline.constructs.set(construct, { start, end });
  }

  /** Counts a level of nesting; the caller restores `depth` when it is done. */
  descend(): void {
    if (++this.depth <= SCRIPT_LIMITS.nesting) return;
    this.report(`nesting is deeper than the limit of ${SCRIPT_LIMITS.nesting}`, this.token, undefined, 'script-limit');
    throw ABANDONED;
  }

  fail(wanted: string, hint?: string): never {
    this.reportUnexpected(wanted, hint);
    throw ABANDONED;
  }

  reportUnexpected(wanted: string, hint?: string): void {
    const { kind, text, start, end, startsLine } = this.token;
    if (kind === 'invalid') this.report(text, this.token);
    else if (wanted === '";"' && (startsLine || kind === 'end')) {
      this.report('missing ";"', { start: this.previousEnd - 1, end: this.previousEnd });
    } else {
      const { text: source } = this.file;
      const spelled =
        end - start > 40 ? `${source.slice(start, start + 36)}...${source[end - 1]}` : source.slice(start, end);
      const found = kind === 'end' ? 'the end of the file' : kind === 'string' ? spelled : `"${spelled}"`;
      this.report(`expected ${wanted}, found ${found}`, this.token, this.#numberHint() ?? hint);
    }
  }

  report(message: string, { start, end }: Range, hint?: string, rule = 'script-syntax'): void {
    // Several enclosing constructs may trip over one token.
    if (this.#lastErrorAt === this.token.start || this.errors.length >= SCRIPT_LIMITS.shownErrors || this.#hasGivenUp)
      return;
    this.#lastErrorAt = this.token.start;
    const last =
      this.errors.length === SCRIPT_LIMITS.shownErrors - 1 ? ' (further errors in this file are not shown)' : '';
    this.errors.push(diagnose('error', rule, message + last, { file: this.file, start, end }, { hint }));
  }

  /** Runs `parse`. If it meets a syntax error, moves on to where the next statement or field should start. */
  recovering(parse: (cursor: Cursor) => void): boolean {
    const { depth, loopDepth } = this;
    const { start } = this.token;
    try {
      parse(this);
      return true;
    } catch (error) {
      if (error !== ABANDONED) throw error;
      this.depth = depth;
      this.loopDepth = loopDepth;
      if (++this.#recoveries < SCRIPT_LIMITS.errors) this.#skipStatement(start);
      else this.#skipRestOfFile(`after ${SCRIPT_LIMITS.errors} syntax errors`);
      return false;
    }
  }

  #refuseMoreTokens(): never {
    const { tokens, gameTokens } = SCRIPT_LIMITS;
    const limit = this.maxTokens === tokens ? `${tokens} tokens in a script` : `${gameTokens} tokens in a game`;
    this.#skipRestOfFile(`past the limit of ${limit}`);
    throw ABANDONED;
  }

  #skipRestOfFile(cause: string): void {
    if (this.#hasGivenUp) return;
    this.#hasGivenUp = true;
    const { file, token } = this;
    const message = `${cause}, the rest of this file is skipped`;
    this.errors.push(diagnose('error', 'script-limit', message, { file, start: token.start, end: token.end }));
    token.end = file.text.length;
    token.next();
  }

  #skipStatement(from: number): void {
    const { token } = this;
    for (let braces = 0; !this.at('end'); ) {
      const { kind, start } = token;
      if (start > from && ((kind === '}' && braces === 0) || this.#atFreshDeclaration(braces))) return;
      token.next();
      if (kind === '{') braces++;
      else if (kind === '}' && --braces <= 0 && !this.at(';') && !this.at('else')) return;
      else if (kind === ';' && braces <= 0) return;
    }
  }

  /** Inside skipped braces only an unindented declaration is trusted to be a new one. */
  #atFreshDeclaration(braces: number): boolean {
    const { kind, start, startsLine } = this.token;
    if (!startsLine || !(DECLARATION_STARTS.has(kind) || this.atWord('singleton'))) return false;
    return braces === 0 || '\r\n'.includes(this.file.text[start - 1]!);
  }

  #numberHint(): string | undefined {
    const { text } = this.file;
    const { start } = this.token;
    const around = text.slice(Math.max(start - 2, 0), start + 2);
    if (/^.\d,\d/s.test(around)) return 'This looks like a decimal comma: write a point, and quote a list of numbers.';
    if (/^.\d[fF]/s.test(around)) return 'A number takes no "f" suffix.';
    return /^\d\.\W/.test(around) ? 'A number needs a digit after its point.' : undefined;
  }
}
