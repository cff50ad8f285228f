import { checkLimit, preprocessorError } from './limits.ts';
import type { Token } from './token.ts';

export interface Macro {
  readonly name: Token;
  /** Undefined for a macro that takes no arguments. */
  readonly parameters: readonly string[] | undefined;
  readonly body: readonly Token[];
}

function parseParameters(words: readonly Token[]): { parameters: string[]; bodyStart: number } {
  const parameters = new Set<string>();
  for (let at = 2; ; at += 2) {
    const parameter = words[at];
    if (parameter?.kind !== 'identifier') {
      const hint = 'An HLSL macro with brackets takes a fixed number of parameters, one or more.';
      throw preprocessorError('expected the name of a macro parameter', parameter ?? words[at - 1]!, hint);
    }
    if (parameters.has(parameter.text)) {
      throw preprocessorError(`the macro has two parameters named ${parameter.text}`, parameter);
    }
    parameters.add(parameter.text);
    const separator = words[at + 1];
    if (separator?.text === ')') return { parameters: [...parameters], bodyStart: at + 2 };
    if (separator?.text !== ',') throw preprocessorError('expected "," or ")"', separator ?? parameter);
  }
}

/** Reads what follows `#define`, which begins with an identifier. */
export function parseMacro(words: readonly Token[]): Macro {
  const name = words[0]!;
  if (name.text === 'defined') throw preprocessorError('"defined" cannot be the name of a macro', name);
  if (words[1]?.text !== '(' || words[1].start !== name.end) {
    return { name, parameters: undefined, body: words.slice(1) };
  }
  const { parameters, bodyStart } = parseParameters(words);
  return { name, parameters, body: words.slice(bodyStart) };
}

export function sameDefinition(a: Macro, b: Macro): boolean {
  return (
    a.parameters?.join() === b.parameters?.join() &&
    a.body.length === b.body.length &&
    a.body.every((token, i) => token.text === b.body[i]!.text)
  );
}

/** The macros in force, and the budget that their expansions share. */
export class MacroTable {
  /** Every name that was ever defined. */
  readonly names = new Set<string>();
  readonly #macros = new Map<string, Macro>();
  readonly #circular = new Map<Macro, boolean>();
  #spentTokens = 0;

  get(name: string): Macro | undefined {
    return this.#macros.get(name);
  }

  define(macro: Macro): void {
    this.#macros.set(macro.name.text, macro);
    this.names.add(macro.name.text);
    if (this.#circular.size > 0) this.#circular.clear();
  }

  undefine(name: string): void {
    this.#macros.delete(name);
    this.#circular.clear();
  }

  spend(tokens: number, use: Token): void {
    this.#spentTokens += tokens;
    checkLimit('expandedTokens', this.#spentTokens, 'tokens from macros', use);
  }

  /**
   * Whether a macro's body leads, through any others, to one that names itself. C expands such a macro once;
   * Microsoft's compiler not at all, so that after `#define A A * 2`, `A` is just `A`.
   */
  isCircular(macro: Macro, use: Token, depth = 1): boolean {
    const known = this.#circular.get(macro);
    if (known !== undefined) return known;
    checkLimit('macroDepth', depth, 'macros inside one another', use);
    this.spend(macro.body.length, use);
    this.#circular.set(macro, true);
    const circular = macro.body.some((token) => {
      const inner = token.kind === 'identifier' ? this.#macros.get(token.text) : undefined;
      return inner !== undefined && this.isCircular(inner, use, depth + 1);
    });
    this.#circular.set(macro, circular);
    return circular;
  }
}
