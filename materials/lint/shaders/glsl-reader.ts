/**
 * Reads the declarations of GLSL 1.10 to 1.50. Statements are followed only as far as scopes need, and expressions are
 * only searched for names, so this is no judge of whether a shader compiles.
 */
import type { UniformDeclaration } from '../../../shadergen/analysis.ts';
import type { Token } from '../../../shadergen/preprocess/token.ts';
import { SourceError } from '../../../shadergen/source/diagnostic.ts';
import type { Span } from '../../../shadergen/source/span.ts';
import { hlslTypeOf, QUALIFIERS } from './glsl-types.ts';

export type GlslUniform = Omit<UniformDeclaration, 'stage' | 'register' | 'hasDeclaredRegister' | 'registerMacro'>;

export interface GlslDeclarations {
  /** One is `used` if `main`, or a function that it can reach, names it. */
  readonly uniforms: readonly GlslUniform[];
  readonly names: ReadonlySet<string>;
}

interface Binding {
  readonly references: Span[];
  /** Of a constant that can size an array. */
  readonly value?: string | undefined;
}

interface Declared extends Omit<GlslUniform, 'used' | 'references'> {
  readonly binding: Binding;
}

export const MAX_NESTING = 200;
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']' }));
/** Words that a name can follow in a statement that declares nothing. */
const STATEMENT_WORDS = new Set(['return', 'case', 'else', 'do']);

class Reader {
  readonly names = new Set<string>();
  readonly declared: Declared[] = [];
  /** What each function names: variables by their binding, and functions by name. */
  readonly mentions = new Map<string, Set<Binding | string>>();
  readonly #tokens: readonly Token[];
  readonly #scopes: Map<string, Binding>[] = [new Map()];
  /** Initialisers of globals count as part of `main`. */
  #function = 'main';
  #at = 0;
  #depth = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens.filter(({ kind }) => kind !== 'pragma');
    while (this.#peek().kind !== 'end') if (!this.#take(';')) this.#declaration();
  }

  #peek(ahead = 0): Token {
    return this.#tokens[this.#at + ahead] ?? this.#tokens.at(-1)!;
  }

  #take(text: string): boolean {
    const matches = this.#peek().text === text;
    if (matches) this.#at++;
    return matches;
  }

  #fail(wanted: string): never {
    const token = this.#peek();
    const found = token.kind === 'end' ? 'the end of the file' : `'${token.text.slice(0, 40)}'`;
    throw new SourceError('shader-compile', `expected ${wanted}, found ${found}`, token);
  }

  #expect(text: string): void {
    if (!this.#take(text)) this.#fail(`'${text}'`);
  }

  #identifier(wanted: string): Token {
    if (this.#peek().kind !== 'identifier') this.#fail(wanted);
    return this.#tokens[this.#at++]!;
  }

  #nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_NESTING) {
      throw new SourceError('shader-compile', `nesting is deeper than the limit of ${MAX_NESTING}`, this.#peek());
    }
    const result = read();
    this.#depth--;
    return result;
  }

  #scoped(read: () => void): void {
    this.#scopes.push(new Map());
    this.#nested(read);
    this.#scopes.pop();
  }

  #lookUp(name: string): Binding | undefined {
    return this.#scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  #bind({ text }: Token, value?: string): Binding {
    const binding = { references: [], value };
    this.#scopes.at(-1)!.set(text, binding);
    this.names.add(text);
    return binding;
  }

  /** Passes over an expression, up to one of `stops` outside brackets, and resolves its names. */
  #expression(...stops: readonly string[]): void {
    if (!this.mentions.has(this.#function)) this.mentions.set(this.#function, new Set());
    const mentions = this.mentions.get(this.#function)!;
    const open: string[] = [];
    for (let token = this.#peek(); open.length > 0 || !stops.includes(token.text); token = this.#peek()) {
      if (CLOSERS.has(token.text)) open.push(CLOSERS.get(token.text)!);
      else if (token.text === open.at(-1)) open.pop();
      else if (token.kind === 'end' || /^[)\]{};]$/.test(token.text)) this.#fail(`'${open.at(-1) ?? stops[0]}'`);
      else if (token.kind === 'identifier' && this.#peek(-1).text !== '.') {
        const binding = this.#lookUp(token.text);
        binding?.references.push(token);
        mentions.add(binding ?? token.text);
      }
      this.#at++;
    }
  }

  /** The value of the expression from `start` to here, if that is one number or constant. */
  #valueFrom(start: number): string | undefined {
    const { kind, text } = this.#tokens[start]!;
    if (this.#at !== start + 1) return undefined;
    return kind === 'number' ? text : this.#lookUp(text)?.value;
  }

  /** `[3]`, or `[]` for a size that is left out or computed. */
  #arraySizes(): string {
    let sizes = '';
    while (this.#take('[')) {
      const start = this.#at;
      this.#expression(']');
      sizes += `[${this.#valueFrom(start) ?? ''}]`;
      this.#at++;
    }
    return sizes;
  }

  #qualifiers(): Set<string> {
    const qualifiers = new Set<string>();
    for (let { text } = this.#peek(); ; { text } = this.#peek()) {
      if (text === 'layout' && this.#peek(1).text === '(') {
        while (!this.#take(')')) this.#peek().kind === 'end' ? this.#fail("')'") : this.#at++;
      } else if (QUALIFIERS.has(text) && this.#take(text)) qualifiers.add(text);
      else return qualifiers;
    }
  }

  /** The members of a struct or an interface block, which are in no scope. */
  #members(): Omit<Declared, 'binding'>[] {
    const members: Omit<Declared, 'binding'>[] = [];
    this.#expect('{');
    while (!this.#take('}')) {
      this.#qualifiers();
      const type = this.#nested(() => this.#type());
      do members.push(this.#declarator(type));
      while (this.#take(','));
      this.#expect(';');
    }
    return members;
  }

  #type(): { name: string; span: Span } {
    const span = this.#identifier('a type');
    if (span.text !== 'struct') return { name: hlslTypeOf(span.text) + this.#arraySizes(), span };
    const name = this.#peek().kind === 'identifier' ? this.#identifier('a name').text : 'struct';
    this.names.add(name);
    this.#members();
    return { name, span };
  }

  #declarator({ name, span }: { name: string; span: Span }): Omit<Declared, 'binding'> {
    const nameSpan = this.#identifier('a name');
    const kind = /^[iu]?sampler/.test(name) ? 'sampler' : 'constant';
    return { name: nameSpan.text, type: name + this.#arraySizes(), kind, hasDefault: false, nameSpan, typeSpan: span };
  }

  /** Without a name for the block, its members are globals. */
  #interfaceBlock(isUniform: boolean): void {
    this.#at++;
    const members = this.#members();
    if (this.#peek().kind === 'identifier') {
      this.#bind(this.#identifier('a name'));
      this.#arraySizes();
    } else {
      for (const member of members) {
        const binding = this.#bind(member.nameSpan as Token);
        if (isUniform) this.declared.push({ ...member, binding });
      }
    }
    this.#expect(';');
  }

  #functionRest(): void {
    const outer = this.#function;
    this.#function = this.#identifier('a name').text;
    this.names.add(this.#function);
    this.#expect('(');
    this.#scoped(() => {
      while (this.#peek().text !== ')') {
        this.#qualifiers();
        const type = this.#type();
        if (this.#peek().kind === 'identifier') this.#bind(this.#declarator(type).nameSpan as Token);
        if (!this.#take(',')) break;
      }
      this.#expect(')');
      if (this.#take(';')) return;
      this.#expect('{');
      this.#blockRest();
    });
    this.#function = outer;
  }

  /** `closer` is `)` in the head of a `while`. */
  #declaration(closer = ';'): void {
    const qualifiers = this.#qualifiers();
    if (this.#take(closer)) return;
    if (qualifiers.size > 0 && this.#peek(1).text === '{' && this.#peek().text !== 'struct') {
      this.#interfaceBlock(qualifiers.has('uniform'));
      return;
    }
    const type = this.#type();
    if (this.#peek().kind === 'identifier' && this.#peek(1).text === '(') {
      this.#functionRest();
      return;
    }
    // `precision highp float;`, a struct alone, or `invariant a, b;`.
    if (this.#peek().kind !== 'identifier') this.#expression(closer);
    else {
      do this.#variable(type, qualifiers, closer);
      while (this.#take(','));
    }
    this.#expect(closer);
  }

  /** Unlike in C, a name's scope starts after its initialiser: `vec3 a = a;` reads an outer `a`. */
  #variable(type: { name: string; span: Span }, qualifiers: ReadonlySet<string>, closer: string): void {
    const declared = this.#declarator(type);
    const hasDefault = this.#take('=');
    const start = this.#at;
    if (hasDefault && this.#peek().text === '{') this.#fail('a constructor, as GLSL 1.50 has no braced initialisers');
    if (hasDefault) this.#expression(closer, ',');
    const binding = this.#bind(
      declared.nameSpan as Token,
      qualifiers.has('const') ? this.#valueFrom(start) : undefined,
    );
    if (qualifiers.has('uniform')) this.declared.push({ ...declared, hasDefault, binding });
  }

  #startsDeclaration(): boolean {
    const { kind, text } = this.#peek();
    if (kind !== 'identifier' || STATEMENT_WORDS.has(text)) return false;
    if (QUALIFIERS.has(text) || text === 'struct') return true;
    let ahead = 1;
    if (this.#peek(1).text === '[')
      while (this.#peek(ahead).kind !== 'end' && !/^[\];]$/.test(this.#peek(ahead++).text));
    return this.#peek(ahead).kind === 'identifier';
  }

  #simpleStatement(closer: string): void {
    if (this.#startsDeclaration()) this.#declaration(closer);
    else {
      this.#expression(closer);
      this.#at++;
    }
  }

  #blockRest(): void {
    while (!this.#take('}')) this.#peek().kind === 'end' ? this.#fail("'}'") : this.#statement();
  }

  #controlled(heads: readonly string[]): void {
    this.#scoped(() => {
      if (heads.length > 0) this.#expect('(');
      for (const closer of heads) this.#simpleStatement(closer);
      this.#statement();
    });
  }

  /** The `while` of a `do` reads as a loop with an empty body. */
  #statement(): void {
    if (this.#take('{')) this.#scoped(() => this.#blockRest());
    else if (this.#take('for')) this.#controlled([';', ';', ')']);
    else if (this.#take('while') || this.#take('switch')) this.#controlled([')']);
    else if (this.#take('do')) {
      this.#controlled([]);
      this.#nested(() => this.#statement());
    } else if (this.#take('if')) this.#ifRest();
    else if (this.#take('case') || this.#take('default')) this.#simpleStatement(':');
    else this.#simpleStatement(';');
  }

  #ifRest(): void {
    this.#controlled([')']);
    while (this.#take('else')) {
      const isChained = this.#take('if');
      this.#controlled(isChained ? [')'] : []);
      if (!isChained) return;
    }
  }
}

/**
 * @param tokens from the preprocessor.
 * @throws {SourceError} if the declarations cannot be read.
 */
export function readGlslDeclarations(tokens: readonly Token[]): GlslDeclarations {
  const { declared, mentions, names } = new Reader(tokens);
  const reached = new Set<Binding | string>(['main']);
  for (const item of reached) {
    if (typeof item === 'string') for (const mentioned of mentions.get(item) ?? []) reached.add(mentioned);
  }
  const uniforms = declared.map(({ binding, ...uniform }) => ({
    ...uniform,
    used: reached.has(binding),
    references: binding.references,
  }));
  return { uniforms, names };
}
