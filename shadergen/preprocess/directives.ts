import { type Diagnostic, diagnose, SourceError } from '../source/diagnostic.ts';
import type { SourceFile } from '../source/source-file.ts';
import { joinSpans, type Span, writtenSpan } from '../source/span.ts';
import { evaluateCondition, integerValue } from './condition.ts';
import { Expander, type TokenSource } from './expander.ts';
import { halfLetterSplices } from './half-letters.ts';
import { type LexedFile, lex, makeToken, nextLine, startsDirective } from './lexer.ts';
import { checkLimit, PREPROCESSOR_LIMITS, preprocessorError } from './limits.ts';
import { type MacroTable, parseMacro, sameDefinition } from './macro-table.ts';
import type { IncludeResolver, Token } from './token.ts';

interface Conditional {
  readonly opening: Token;
  /** It stands in skipped text, where only its nesting counts. */
  readonly ignored: boolean;
  taken: boolean;
  hasElse: boolean;
}

interface OpenFile {
  readonly file: SourceFile;
  readonly lexed: LexedFile;
  readonly conditionals: Conditional[];
  index: number;
  /** From `#line`. They change `__LINE__` and `__FILE__` only: a diagnostic names the place that can be edited. */
  lineShift: number;
  claimedPath: string;
}

const MAX_WARNINGS = 100;

function rejectUnclosed(token: Token): void {
  if (token.kind !== 'other') return;
  const opening = { file: token.file, start: token.start, end: token.start + 1 };
  if (token.text.startsWith('"')) throw preprocessorError('the string is not closed on its line', opening);
  if (token.text.startsWith('/*')) throw preprocessorError('the comment is never closed', opening);
}

function rejectExtra(directive: Token, extra: Token | undefined): void {
  if (!extra) return;
  throw preprocessorError(`unexpected "${extra.text}" after #${directive.text}`, extra, 'Put // before a remark.');
}

function macroName(directive: Token, words: readonly Token[]): string {
  if (words[0]?.kind === 'identifier') return words[0].text;
  throw preprocessorError(`expected the name of a macro after #${directive.text}`, words[0] ?? directive);
}

/** Reads a file and its includes, obeys the directives, and gives the tokens that remain, macros unexpanded. */
export class DirectiveReader implements TokenSource {
  readonly warnings: Diagnostic[] = [];
  readonly includedFrom = new Map<SourceFile, Span>();
  readonly #includers: OpenFile[] = [];
  readonly #onceOnly = new Set<SourceFile>();
  #current: OpenFile;
  #skipping = false;
  #includes = 0;
  #sourceTokens = 0;

  constructor(
    file: SourceFile,
    private readonly macros: MacroTable,
    private readonly resolveInclude: IncludeResolver | undefined,
  ) {
    this.#current = this.#open(file, { file, start: 0, end: 0 });
  }

  next(): Token {
    for (;;) {
      const current = this.#current;
      const token = current.lexed.tokens[current.index]!;
      if (token.kind === 'end') {
        const unclosed = current.conditionals.at(-1)?.opening;
        if (unclosed) throw preprocessorError(`#${unclosed.text} has no #endif`, unclosed);
        if (this.#includers.length === 0) return token;
        this.#current = this.#includers.pop()!;
      } else if (startsDirective(current.lexed, current.index)) {
        const start = current.index;
        current.index = nextLine(current.lexed, start);
        const pragma = this.#obey(token, current.lexed.tokens.slice(start + 1, current.index));
        if (pragma) return pragma;
      } else {
        current.index++;
        rejectUnclosed(token);
        if (!this.#skipping) return token;
      }
    }
  }

  opensCall(): boolean {
    const { file, lexed, index } = this.#current;
    const token = lexed.tokens[index]!;
    return token.text === '(' && /^[ \t]*$/.test(file.text.slice(lexed.tokens[index - 1]!.end, token.start));
  }

  describePlace(name: Token): Token {
    if (name.text === '__FILE__') return makeToken('string', JSON.stringify(this.#current.claimedPath), name);
    const { file, start } = writtenSpan(name);
    return makeToken('number', String(file.positionAt(start).line + this.#current.lineShift), name);
  }

  #open(file: SourceFile, cause: Span): OpenFile {
    const lexed = lex(file);
    this.warnings.push(...halfLetterSplices(lexed).slice(0, MAX_WARNINGS - this.warnings.length));
    this.#sourceTokens += lexed.tokens.length;
    checkLimit('sourceTokens', this.#sourceTokens, 'tokens with its includes', cause);
    return { file, lexed, conditionals: [], index: 0, lineShift: 0, claimedPath: file.path };
  }

  /** Returns the token of a pragma that is the compiler's business. */
  #obey(hash: Token, words: Token[]): Token | undefined {
    const directive = words.shift() ?? hash;
    if (directive.text !== 'error' || this.#skipping) words.forEach(rejectUnclosed);
    if (this.#obeyConditional(directive, words) || this.#skipping) return undefined;
    switch (directive.text) {
      case 'define':
        this.#define(directive, words);
        return undefined;
      case 'undef':
        this.macros.undefine(macroName(directive, words));
        rejectExtra(directive, words[1]);
        return undefined;
      case 'include':
        this.#include(directive, words);
        return undefined;
      case 'line':
        this.#renumber(directive, words);
        return undefined;
      case 'pragma':
        return this.#pragma(hash, words);
      case 'error': {
        const whole = joinSpans(hash, words.at(-1) ?? directive);
        throw preprocessorError(`#error ${hash.file.text.slice(directive.end, whole.end).trim()}`.trim(), whole);
      }
      default:
        if (directive === hash) throw preprocessorError('expected a directive after "#"', hash);
        throw preprocessorError(`HLSL has no directive #${directive.text}`, directive);
    }
  }

  #obeyConditional(directive: Token, words: readonly Token[]): boolean {
    const { conditionals } = this.#current;
    const { text } = directive;
    if (text === 'if' || text === 'ifdef' || text === 'ifndef') {
      checkLimit('conditionalDepth', conditionals.length + 1, 'conditionals inside one another', directive);
      const taken = !this.#skipping && this.#test(directive, words);
      conditionals.push({ opening: directive, ignored: this.#skipping, taken, hasElse: false });
      this.#skipping = !taken;
      return true;
    }
    if (text !== 'elif' && text !== 'else' && text !== 'endif') return false;
    const conditional = conditionals.at(-1);
    if (!conditional) throw preprocessorError(`#${text} has no #if in this file`, directive);
    // Microsoft's compiler overlooks words after #else and #endif only where they end skipped text.
    if (text !== 'elif' && !this.#skipping) rejectExtra(directive, words[0]);
    if (text === 'endif') {
      conditionals.pop();
      this.#skipping = conditional.ignored;
      return true;
    }
    if (conditional.hasElse) throw preprocessorError(`#${text} comes after #else`, directive);
    conditional.hasElse = text === 'else';
    const holds = !conditional.ignored && (text === 'else' || this.#test(directive, words));
    this.#skipping = conditional.taken || !holds;
    conditional.taken ||= holds;
    return true;
  }

  #test(directive: Token, words: readonly Token[]): boolean {
    if (directive.text === 'ifdef' || directive.text === 'ifndef') {
      const defined = this.macros.get(macroName(directive, words)) !== undefined;
      rejectExtra(directive, words[1]);
      return defined === (directive.text === 'ifdef');
    }
    const end = makeToken('end', '', words.at(-1) ?? directive);
    let index = 0;
    const line: TokenSource = {
      next: () => words[index++] ?? end,
      opensCall: () => words[index]?.text === '(',
      describePlace: (name) => this.describePlace(name),
    };
    return evaluateCondition(new Expander(line, this.macros), this.macros);
  }

  #define(directive: Token, words: readonly Token[]): void {
    const earlier = this.macros.get(macroName(directive, words));
    const macro = parseMacro(words);
    if (earlier && this.warnings.length < MAX_WARNINGS && !sameDefinition(earlier, macro)) {
      const message = `macro ${macro.name.text} is defined again with another meaning, which holds from here on`;
      const notes = [{ message: 'the earlier definition', span: earlier.name }];
      this.warnings.push(diagnose('warning', 'shader-compile', message, macro.name, { notes }));
    }
    this.macros.define(macro);
  }

  #include(directive: Token, words: readonly Token[]): void {
    const first = words[0];
    const last = first?.kind === 'string' ? 0 : first?.text === '<' ? words.findIndex(({ text }) => text === '>') : -1;
    if (last < 0) throw preprocessorError('expected "file" or <file> after #include', first ?? directive);
    rejectExtra(directive, words[last + 1]);
    const span = joinSpans(first!, words[last]!);
    const name = span.file.text.slice(span.start + 1, span.end - 1);
    const file = this.resolveInclude?.(name, this.#current.file);
    if (!file) throw new SourceError('missing-file', `cannot find the included file "${name}"`, span);
    if (this.#onceOnly.has(file)) return;
    const depth = this.#includers.push(this.#current);
    if (depth > PREPROCESSOR_LIMITS.includeDepth && this.#includers.some((open) => open.file === file)) {
      throw preprocessorError(`"${name}" includes itself without end`, span, 'Guard the file with #ifndef.');
    }
    checkLimit('includeDepth', depth, 'includes inside one another', span);
    checkLimit('includes', ++this.#includes, 'includes', span);
    // Each file keeps its first includer and the root has none, so following the map always ends.
    if (file !== this.#includers[0]!.file && !this.includedFrom.has(file)) this.includedFrom.set(file, span);
    this.#current = this.#open(file, span);
  }

  #renumber(directive: Token, [number, path, extra]: readonly Token[]): void {
    const line = number && integerValue(number);
    if (line === undefined) throw preprocessorError('expected a line number after #line', number ?? directive);
    rejectExtra(directive, path?.kind === 'string' ? extra : path);
    this.#current.lineShift = line - directive.file.positionAt(directive.start).line - 1;
    if (path) this.#current.claimedPath = path.text.slice(1, -1);
  }

  #pragma(hash: Token, words: readonly Token[]): Token | undefined {
    const text = words.map((word) => word.text).join('');
    if (text === 'once') this.#onceOnly.add(this.#current.file);
    else if (text !== '') return makeToken('pragma', text, joinSpans(hash, words.at(-1)!));
    return undefined;
  }
}
