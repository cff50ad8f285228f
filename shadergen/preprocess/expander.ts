/**
 * Macro expansion as Microsoft's HLSL compiler does it, which is not C's:
 * - arguments are expanded as they are read, so `#` and `##` see the result, and a comma in it parts arguments;
 * - `[]` and `{}` protect commas as `()` do, and no argument may be empty;
 * - the bracket of a call must follow the name on the same line;
 * - `#` and `##` act only in a macro with parameters;
 * - a macro that leads back to itself is left alone (see `MacroTable.isCircular`).
 */
import { SourceFile } from '../source/source-file.ts';
import type { Expansion } from '../source/span.ts';
import { lex, makeToken } from './lexer.ts';
import { checkLimit, preprocessorError } from './limits.ts';
import type { Macro, MacroTable } from './macro-table.ts';
import type { Token } from './token.ts';

/** Where an expander gets its input. */
export interface TokenSource {
  /** Gives `end` for ever once there is no more. */
  next(): Token;
  /** Whether the next token is a `(` that makes a call of the name before it. */
  opensCall(): boolean;
  /** What `__LINE__` or `__FILE__` stands for. */
  describePlace(name: Token): Token;
}

interface NestedExpansion extends Expansion {
  readonly depth: number;
}

const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);

/** The tokens of `text`, all standing at `place`. */
function relex(text: string, place: Token): Token[] {
  checkLimit('tokenLength', text.length, 'characters in a token made by a macro', place);
  const { tokens } = lex(new SourceFile('', text));
  return tokens.slice(0, -1).map((token) => makeToken(token.kind, token.text, place));
}

function quote(tokens: readonly Token[], operator: Token): Token[] {
  let text = '';
  for (const [i, token] of tokens.entries()) {
    text += i > 0 && tokens[i - 1]!.end !== token.start ? ` ${token.text}` : token.text;
    checkLimit('tokenLength', text.length, 'characters in a token made by a macro', operator);
  }
  return relex(operator.text === '#' ? `"${text.replace(/["\\]/g, '\\$&')}"` : `'${text}'`, operator);
}

export class Expander {
  /** Tokens to be read again, the next one last. */
  readonly #pending: Token[] = [];
  #openCalls = 0;

  constructor(
    private readonly source: TokenSource,
    private readonly macros: MacroTable,
  ) {}

  nextUnexpanded(): Token {
    return this.#pending.length > 0 ? this.#pending.pop()! : this.source.next();
  }

  next(): Token {
    for (;;) {
      const token = this.nextUnexpanded();
      if (token.kind !== 'identifier') return token;
      const macro = this.macros.get(token.text);
      if (!macro) {
        return token.text === '__LINE__' || token.text === '__FILE__' ? this.source.describePlace(token) : token;
      }
      if ((macro.parameters && !this.#opensCall()) || this.macros.isCircular(macro, token)) return token;
      this.#expand(macro, token);
    }
  }

  #opensCall(): boolean {
    return this.#pending.length > 0 ? this.#pending.at(-1)!.text === '(' : this.source.opensCall();
  }

  #expand(macro: Macro, name: Token): void {
    const depth = ((name.expansion as NestedExpansion | undefined)?.depth ?? 0) + 1;
    checkLimit('macroDepth', depth + this.#openCalls, 'macros inside one another', name);
    this.macros.spend(macro.body.length + 1, name);
    if (!macro.parameters) {
      const expansion: NestedExpansion = { macro: name.text, use: name, depth };
      for (let i = macro.body.length - 1; i >= 0; i--) {
        const token = macro.body[i]!;
        this.#pending.push(makeToken(token.kind, token.text, token, expansion));
      }
      return;
    }
    const { values, close } = this.#readArguments(name, macro.parameters.length);
    const whole = close.file === name.file && close.expansion === name.expansion && close.end > name.start;
    const use = { file: name.file, start: name.start, end: whole ? close.end : name.end, expansion: name.expansion };
    const result = this.#substitute(macro, values, { macro: name.text, use, depth }, name);
    for (let i = result.length - 1; i >= 0; i--) this.#pending.push(result[i]!);
  }

  #readArguments(name: Token, count: number): { values: Token[][]; close: Token } {
    const values: Token[][] = [[]];
    this.nextUnexpanded();
    this.#openCalls++;
    let token = this.next();
    for (let depth = 0; depth > 0 || token.text !== ')'; token = this.next()) {
      if (token.kind === 'end') throw preprocessorError(`the arguments of macro ${name.text} are never closed`, name);
      if (OPENERS.has(token.text)) depth++;
      else if (CLOSERS.has(token.text) && depth > 0) depth--;
      if (depth === 0 && token.text === ',') values.push([]);
      else values.at(-1)!.push(token);
    }
    this.#openCalls--;
    if (values.some((value) => value.length === 0)) {
      throw preprocessorError(`an argument of macro ${name.text} is empty, which HLSL does not allow`, name);
    }
    if (values.length !== count) {
      const expected = count === 1 ? '1 argument' : `${count} arguments`;
      throw preprocessorError(`macro ${name.text} takes ${expected}, not ${values.length}`, name);
    }
    return { values, close: token };
  }

  #substitute(macro: Macro, values: readonly Token[][], expansion: NestedExpansion, name: Token): Token[] {
    const { body } = macro;
    const replace = (token: Token): readonly Token[] => {
      const index = token.kind === 'identifier' ? macro.parameters!.indexOf(token.text) : -1;
      if (index < 0) return [makeToken(token.kind, token.text, token, expansion)];
      this.macros.spend(values[index]!.length, name);
      return values[index]!;
    };
    const result: Token[] = [];
    for (let i = 0; i < body.length; i++) {
      const token = body[i]!;
      const hasOperand = i + 1 < body.length;
      let tokens = replace(token);
      if (hasOperand && (token.text === '#' || token.text === '#@')) {
        tokens = quote(replace(body[++i]!), tokens[0]!);
      } else if (hasOperand && token.text === '##' && result.length > 0) {
        const [first, ...rest] = replace(body[++i]!);
        tokens = [...relex(result.pop()!.text + first!.text, tokens[0]!), ...rest];
      }
      for (const one of tokens) result.push(one);
    }
    return result;
  }
}
