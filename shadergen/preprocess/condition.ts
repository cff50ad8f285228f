/**
 * The expression of an `#if`. Microsoft's compiler works in unsigned 32-bit integers, so `-1 < 0` is false; it has no
 * `%`, `~` or shifts; and it evaluates both sides of `&&`, `||` and `?:`.
 */
import type { Expander } from './expander.ts';
import { checkLimit, preprocessorError } from './limits.ts';
import type { MacroTable } from './macro-table.ts';
import type { Token } from './token.ts';

type Operation = (left: number, right: number) => number | boolean;

/** Loosest first. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': Math.imul, '/': (a, b) => a / b },
];
const OPERATORS = new Map(
  LEVELS.flatMap((level, precedence) =>
    Object.entries(level).map(([text, apply]) => [text, { precedence, apply }] as const),
  ),
);
const MISSING_OPERATORS = new Set(['%', '~', '<<', '>>']);

/** The value of an integer literal, cut to 32 bits; undefined for any other token. */
export function integerValue(token: Token): number | undefined {
  const digits = token.kind === 'number' ? /^(0x[\da-f]+|\d+)[ul]*$/i.exec(token.text)?.[1] : undefined;
  if (digits === undefined) return undefined;
  return Number(BigInt.asUintN(32, BigInt(digits.replace(/^0(?=\d)/, '0o'))));
}

class ConditionParser {
  #token: Token;
  #depth = 0;

  constructor(
    private readonly input: Expander,
    private readonly macros: MacroTable,
  ) {
    this.#token = input.next();
  }

  parse(): number {
    const value = this.#conditional();
    if (this.#token.kind !== 'end') this.#fail('an operator');
    return value;
  }

  #fail(expected: string, token = this.#token): never {
    if (MISSING_OPERATORS.has(token.text)) throw preprocessorError(`HLSL has no "${token.text}" in an #if`, token);
    const found = token.kind === 'end' ? 'the end of the line' : `"${token.text}"`;
    throw preprocessorError(`expected ${expected} in the condition, but found ${found}`, token);
  }

  #advance(): Token {
    const token = this.#token;
    this.#token = this.input.next();
    return token;
  }

  #accept(text: string): boolean {
    if (this.#token.text !== text) return false;
    this.#advance();
    return true;
  }

  #nested(parse: () => number): number {
    checkLimit('expressionDepth', ++this.#depth, 'levels in a condition', this.#token);
    const value = parse();
    this.#depth--;
    return value;
  }

  #conditional(): number {
    const condition = this.#binary(0);
    if (!this.#accept('?')) return condition;
    const whenTrue = this.#nested(() => this.#conditional());
    if (!this.#accept(':')) this.#fail('":"');
    const whenFalse = this.#nested(() => this.#conditional());
    return condition ? whenTrue : whenFalse;
  }

  #binary(loosest: number): number {
    let left = this.#unary();
    for (;;) {
      const operator = OPERATORS.get(this.#token.text);
      if (!operator || operator.precedence < loosest) return left;
      const token = this.#advance();
      const right = this.#binary(operator.precedence + 1);
      if (token.text === '/' && right === 0) throw preprocessorError('the condition divides by zero', token);
      left = Number(operator.apply(left, right)) >>> 0;
    }
  }

  #unary(): number {
    if (this.#accept('!')) return Number(this.#nested(() => this.#unary()) === 0);
    if (this.#accept('-')) return -this.#nested(() => this.#unary()) >>> 0;
    if (this.#accept('+')) return this.#nested(() => this.#unary());
    if (this.#accept('(')) {
      const value = this.#nested(() => this.#conditional());
      return this.#accept(')') ? value : this.#fail('")"');
    }
    let value = this.#token.kind === 'identifier' ? 0 : integerValue(this.#token);
    if (value === undefined) this.#fail('a whole number');
    if (this.#token.text === 'defined') value = this.#defined();
    this.#advance();
    return value;
  }

  #defined(): number {
    const first = this.input.nextUnexpanded();
    const name = first.text === '(' ? this.input.nextUnexpanded() : first;
    if (name.kind !== 'identifier') this.#fail('the name of a macro', name);
    if (first !== name) {
      const close = this.input.nextUnexpanded();
      if (close.text !== ')') this.#fail('")"', close);
    }
    return Number(this.macros.get(name.text) !== undefined);
  }
}

export function evaluateCondition(input: Expander, macros: MacroTable): boolean {
  return new ConditionParser(input, macros).parse() !== 0;
}
