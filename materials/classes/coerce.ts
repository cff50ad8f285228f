/** Text to a field's value, as the engine's setters did it. They never failed, so what they got wrong is reported. */
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { EnumType, FieldSpec } from './field.ts';
import { stockColor } from './stock-colors.ts';

export type PlainValue = boolean | number | string | readonly number[];

export interface Coerced {
  readonly value: PlainValue;
  /** Why the value is not what the text suggests. Completes `"<text>" ...`. */
  readonly problem?: string | undefined;
  readonly hint?: string | undefined;
  /** By luck the value is the one that was meant. */
  readonly isHarmless?: boolean;
}

const NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;
const LARGEST_FLOAT = 3.4028234663852886e38;
const COMMA_HINT = 'A comma ends the value: write a decimal point, and part numbers with spaces.';

/** As `sscanf` with up to `count` numbers: it stops at the first thing that is not one. */
export function scanNumbers(text: string, count: number): { numbers: number[]; rest: string } {
  const numbers: number[] = [];
  let rest = text;
  for (let match = NUMBER.exec(rest); match && numbers.length < count; match = NUMBER.exec(rest)) {
    numbers.push(Math.max(-LARGEST_FLOAT, Math.min(Number(match[0]), LARGEST_FLOAT)) + 0);
    rest = rest.slice(match[0].length);
  }
  // A C programmer's `"1.0f"` loses nothing.
  return { numbers, rest: rest.trim().replace(/^f$/i, numbers.length > 0 ? '' : '$&') };
}

function misread(value: PlainValue, text: string, detail = ''): Coerced {
  const hint = /\d\s*,\s*\d/.test(text) ? COMMA_HINT : undefined;
  return { value, problem: `${detail}is read as ${formatValue(value)}`, hint };
}

export function formatValue(value: PlainValue): string {
  return typeof value === 'object' ? value.join(' ') : String(value);
}

function toFloat(text: string): Coerced {
  const { numbers, rest } = scanNumbers(text, 1);
  const value = numbers[0] ?? 0;
  return rest === '' ? { value } : misread(value, text);
}

function toInt(text: string): Coerced {
  const value = Number.parseInt(text, 10) | 0;
  return (Number(text) | 0) === value && Number.isInteger(Number(text)) ? { value } : misread(value, text);
}

function toFlags(text: string, engine: Engine): Coerced {
  if (engine.readsHexFlags && /^0x[\da-f]+$/i.test(text)) return { value: Number(text) >>> 0 };
  const { value, problem } = toInt(text);
  return { value: Number(value) >>> 0, problem, hint: problem && 'Join flags without quotes, as in $scroll | $wave.' };
}

function toBool(text: string): Coerced {
  if (/^(?:true|false)$/i.test(text)) return { value: text.length === 4 };
  const { value, problem } = toFloat(text);
  return problem ? { ...misread(value !== 0, text), hint: 'Write true or false.' } : { value: value !== 0 };
}

function toLabel(text: string, { prefix, labels, takesModifiers }: EnumType): Coerced {
  const words = takesModifiers ? text.toLowerCase().split(' ') : [text.toLowerCase()];
  const found = words.map((word) => labels.find((label) => (prefix + label).toLowerCase() === word));
  if (!found.includes(undefined)) return { value: found.at(-1)! };
  const value = labels[0]!;
  const hint = `The labels are ${labels.map((label) => prefix + label).join(', ')}.`;
  const isHarmless = text.toLowerCase().endsWith(value.toLowerCase());
  return { value, problem: `is no label of this field, and is read as ${prefix}${value}`, hint, isHarmless };
}

/** The engine left missing red, green or blue undefined; they are 0 here. */
function toColor(text: string, engine: Engine, opaque: number, round: (x: number) => number): Coerced {
  const named = stockColor(text);
  if (engine.readsColorNames && /^[^ ]+$/.test(text)) {
    const value = (named ?? stockColor('White')!).map((byte) => (byte * opaque) / 255);
    return named ? { value } : misread(value, text, 'is one word but not the name of a colour, and ');
  }
  const { numbers, rest } = scanNumbers(text, 4);
  const [red = 0, green = 0, blue = 0, alpha = opaque] = numbers.map(round);
  const value = [red, green, blue, alpha];
  if (named) return { ...misread(value, text), hint: 'Colours have had names since Torque 3D 3.6. Write numbers.' };
  if (numbers.length < 3) return misread(value, text, 'has fewer than three components, and ');
  return rest === '' ? { value } : misread(value, text);
}

function toPoint(text: string, old: readonly number[], round: (x: number) => number): Coerced {
  const { numbers, rest } = scanNumbers(text, 2);
  const value = old.map((component, i) => round(numbers[i] ?? component));
  return numbers.length === 2 && rest === '' ? { value } : misread(value, text);
}

function coerceByKind({ type }: FieldSpec, text: string, engine: Engine, old: unknown): Coerced {
  switch (type.kind) {
    case 'bool':
      return toBool(text);
    case 'int':
      return toInt(text);
    case 'float':
      return toFloat(text);
    case 'flags':
      return toFlags(text, engine);
    case 'enum':
      return toLabel(text, type);
    case 'color':
      return toColor(text, engine, 1, Number);
    case 'byteColor':
      return toColor(text, engine, 255, (x) => x & 0xff);
    case 'point2':
    case 'int2':
      return toPoint(text, Array.isArray(old) ? old : [0, 0], type.kind === 'int2' ? (x) => x | 0 : Number);
    default:
      return { value: text };
  }
}

/** `old` is the value that the field held, which a short point partly keeps. Files and objects stay text. */
export function coerce(spec: FieldSpec, text: string, engine: Engine, old?: unknown): Coerced {
  const coerced = coerceByKind(spec, text, engine, old);
  const { value, problem } = coerced;
  if (problem || !spec.range || typeof value !== 'number') return coerced;
  const [min, max] = spec.range;
  return value >= min && value <= max ? coerced : { value, problem: `is outside the range ${min} to ${max}` };
}
