/** Pieces of expression text that know how tightly they bind, so that brackets appear only where they are needed. */
import type { BinaryOperator } from '../ir/nodes.ts';
import type { Scalar } from '../ir/types.ts';

export interface Code {
  readonly text: string;
  readonly level: number;
}

/** Loosest first. All our targets order these alike. */
export const Level = {
  conditional: 0,
  logical: 1,
  bitwise: 2,
  comparison: 3,
  additive: 4,
  multiplicative: 5,
  unary: 6,
  primary: 7,
} as const;

const LEVELS: Readonly<Record<BinaryOperator, number>> = {
  '||': Level.logical,
  '&&': Level.logical,
  '&': Level.bitwise,
  '|': Level.bitwise,
  '^': Level.bitwise,
  '<<': Level.bitwise,
  '>>': Level.bitwise,
  '<': Level.comparison,
  '<=': Level.comparison,
  '>': Level.comparison,
  '>=': Level.comparison,
  '==': Level.comparison,
  '!=': Level.comparison,
  '+': Level.additive,
  '-': Level.additive,
  '*': Level.multiplicative,
  '/': Level.multiplicative,
  '%': Level.multiplicative,
};

export function primary(text: string): Code {
  return { text, level: Level.primary };
}

/** The text of an operand that must bind at least as tightly as `level`. */
export function operand(code: Code, level: number): string {
  return code.level >= level ? code.text : `(${code.text})`;
}

export function applied(name: string, args: readonly Code[]): Code {
  return primary(`${name}(${args.map(({ text }) => text).join(', ')})`);
}

export function suffixed(base: Code, suffix: string): Code {
  return primary(operand(base, Level.primary) + suffix);
}

export function prefixed(operator: string, code: Code): Code {
  const doubled = operator === '-' && code.text.startsWith('-');
  return { text: operator + operand(code, doubled ? Level.primary : Level.unary), level: Level.unary };
}

/**
 * WGSL demands brackets where `&&` meets `||`, around the operands of bit operators, and between comparisons. They help a
 * reader too, so every target gets them. `continuesLeft` says that the left operand has the same operator.
 */
export function infix(left: Code, operator: BinaryOperator, right: Code, continuesLeft = false): Code {
  const level = LEVELS[operator];
  const tighter = level === Level.bitwise ? Level.unary : level === Level.logical ? Level.comparison : level + 1;
  const chains = level >= Level.additive || (level === Level.logical && continuesLeft);
  return { text: `${operand(left, chains ? level : tighter)} ${operator} ${operand(right, tighter)}`, level };
}

export function conditional(condition: Code, accept: Code, reject: Code): Code {
  const text = `${operand(condition, Level.logical)} ? ${operand(accept, Level.logical)} : ${reject.text}`;
  return { text, level: Level.conditional };
}

/** The fewest digits that give the same 32-bit float. */
function floatText(value: number): string {
  let text = String(value);
  if (text.length > 6) {
    const rounded = Math.fround(value);
    let digits = 1;
    while (Math.fround(Number(rounded.toPrecision(digits))) !== rounded) digits++;
    text = String(Number(rounded.toPrecision(digits)));
  }
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export function literalCode(scalar: Scalar, value: number): Code {
  if (scalar === 'bool') return primary(value ? 'true' : 'false');
  return {
    text: scalar === 'float' ? floatText(value) : String(value),
    level: value < 0 ? Level.unary : Level.primary,
  };
}

export function swizzleText(components: readonly number[], asColor = false): string {
  let text = '.';
  for (const component of components) text += (asColor ? 'rgba' : 'xyzw')[component];
  return text;
}
