import type { Span } from '../../../shadergen/source/span.ts';
import type { BinaryOperator } from '../syntax/ast.ts';

/** A value that only the running game could give. Whatever is computed from it is unknown too. */
export class Unknown {
  constructor(
    /** A noun phrase: `getPixelShaderVersion()`. */
    readonly cause: string,
    readonly span: Span,
  ) {}
}

/** A number stands for the engine's float, which turns into text with six significant digits. */
export type Known = string | number;
export type ScriptValue = Known | Unknown;

const LEADING_NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;

/** C's `atof`. */
export function toNumber(value: Known): number {
  return typeof value === 'number' ? value : Number(LEADING_NUMBER.exec(value)?.[0] ?? 0);
}

/** C's `atoi`, or a cast. */
export function toInteger(value: Known): number {
  return (typeof value === 'number' ? value : Number.parseInt(value, 10)) | 0;
}

/** C's `%g`. */
export function toText(value: Known): string {
  if (typeof value === 'string') return value;
  if (Number.isInteger(value) && Math.abs(value) < 1e6) return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const [digits, power] = value.toExponential(5).split('e').map(Number) as [number, number];
  if (power >= -4 && power < 6) return String(Number(value.toPrecision(6)));
  return `${digits}e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
}

/** An integer keeps all its digits as text, so a large one is held as text. */
export function fromInteger(integer: number): Known {
  return Math.abs(integer) < 1e6 ? integer : String(integer);
}

const SEPARATORS = { '@': '', SPC: ' ', TAB: '\t', NL: '\n' } as const;

export function takesText(operator: BinaryOperator): boolean {
  return operator in SEPARATORS || operator === '$=' || operator === '!$=';
}

export function applyOperator(operator: BinaryOperator, left: Known, right: Known): Known {
  switch (operator) {
    case '@':
    case 'SPC':
    case 'TAB':
    case 'NL':
      return toText(left) + SEPARATORS[operator] + toText(right);
    case '$=':
    case '!$=':
      return Number((toText(left).toLowerCase() === toText(right).toLowerCase()) === (operator === '$='));
    case '+':
      return toNumber(left) + toNumber(right);
    case '-':
      return toNumber(left) - toNumber(right);
    case '*':
      return toNumber(left) * toNumber(right);
    case '/':
      return toNumber(left) / toNumber(right);
    case '==':
      return Number(toNumber(left) === toNumber(right));
    case '!=':
      return Number(toNumber(left) !== toNumber(right));
    case '<':
      return Number(toNumber(left) < toNumber(right));
    case '<=':
      return Number(toNumber(left) <= toNumber(right));
    case '>':
      return Number(toNumber(left) > toNumber(right));
    case '>=':
      return Number(toNumber(left) >= toNumber(right));
    case '%':
      return fromInteger((toInteger(left) % toInteger(right)) | 0);
    case '&':
      return fromInteger(toInteger(left) & toInteger(right));
    case '|':
      return fromInteger(toInteger(left) | toInteger(right));
    case '^':
      return fromInteger(toInteger(left) ^ toInteger(right));
    case '<<':
      return fromInteger(toInteger(left) << toInteger(right));
    case '>>':
      return fromInteger((toInteger(left) >>> toInteger(right)) | 0);
    case '&&':
      return fromInteger(toInteger(left) && toInteger(right));
    case '||':
      return fromInteger(toInteger(left) || toInteger(right));
  }
}
