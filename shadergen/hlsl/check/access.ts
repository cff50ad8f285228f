/** Members, swizzles and indices, and storing through them. */
import { assign, construct, flatTypeOf, index, int, member, parts, swizzle } from '../../ir/build.ts';
import { evaluate } from '../../ir/evaluate.ts';
import { rootOf } from '../../ir/inspect.ts';
import type { Expression } from '../../ir/nodes.ts';
import type { Token } from '../../preprocess/token.ts';
import type { Span } from '../../source/span.ts';
import { didYouMean } from '../../source/spelling.ts';
import { fail } from '../errors.ts';
import { describe, type HlslType, isGrid, type Numeric, scalar, vector } from '../types.ts';
import type { Context, Value } from './context.ts';
import { convertValue } from './conversions.ts';
import { vectorOrScalar } from './operators.ts';

const SWIZZLE_LETTERS = ['xyzw', 'rgba'];
const MATRIX_SWIZZLE = /^((_m[0-3][0-3]){1,4}|(_[1-4][1-4]){1,4})$/;

/** The same step taken on a value and, if it has one, on its place. */
function step(base: Value, type: HlslType, span: Span, take: (from: Expression) => Expression): Value {
  const ir = take(base.ir);
  const place = base.place === base.ir ? ir : base.place && !Array.isArray(base.place) ? take(base.place) : undefined;
  return { type, ir, span, place };
}

function isDistinct(components: readonly number[]): boolean {
  return new Set(components).size === components.length;
}

function pickComponents(base: Value, type: Numeric, components: readonly number[], span: Span, asColor = false): Value {
  const picked = step(base, type, span, (from) => swizzle(from, components, asColor));
  if (!isDistinct(components)) return { type, ir: picked.ir, span };
  const { place } = base;
  return Array.isArray(place) ? { ...picked, place: components.map((component) => place[component]!) } : picked;
}

/** The components that a swizzle names, counted row by row. */
function parseSwizzle(text: string, type: Numeric): number[] | undefined {
  if (type.shape !== 'matrix') {
    const letters = SWIZZLE_LETTERS.find((set) => set.includes(text[0]!)) ?? '';
    const components = [...text].map((letter) => letters.indexOf(letter));
    return text.length <= 4 && components.every((i) => i >= 0 && i < type.columns) ? components : undefined;
  }
  if (!MATRIX_SWIZZLE.test(text)) return undefined;
  const first = text[1] === 'm' ? 0 : 1;
  const cells = text
    .split('_')
    .slice(1)
    .map((cell) => [Number(cell.at(-2)) - first, Number(cell.at(-1)) - first] as const);
  if (cells.some(([row, column]) => row >= type.rows || column >= type.columns)) return undefined;
  return cells.map(([row, column]) => row * type.columns + column);
}

export function accessMember(context: Context, base: Value, name: Token, span: Span): Value {
  const from = base.type;
  if (from.kind === 'array' && name.text === 'Length') return { type: scalar('uint'), ir: int(from.length), span };
  if (from.kind === 'struct') {
    const position = from.fields.findIndex((field) => field.name === name.text);
    if (position >= 0) return step(base, from.fields[position]!.type, span, (struct) => member(struct, position));
    fail(`${describe(from)} has no member '${name.text}'`, name, {
      hint: didYouMean(
        name.text,
        from.fields.map((field) => field.name),
      ),
    });
  }
  const components = from.kind === 'numeric' ? parseSwizzle(name.text, from) : undefined;
  if (from.kind !== 'numeric' || !components) fail(`${describe(from)} has no component '${name.text}'`, name);
  const type = vectorOrScalar(from.base, components.length);
  if (!isGrid(from)) return pickComponents(base, type, components, span, 'rgba'.includes(name.text[0]!));
  const whole = components.length > 1 ? context.share(base.ir) : base.ir;
  const cells = components.map((i) => swizzle(index(whole, int(Math.floor(i / from.columns))), [i % from.columns]));
  const storable = base.place === whole && isDistinct(components);
  const ir = construct(type.ir, cells);
  return { type, ir, span, place: !storable ? undefined : cells.length === 1 ? ir : cells };
}

function indexedShape(type: HlslType, span: Span): { element: HlslType; length: number } {
  if (type.kind === 'array') return type;
  if (type.kind !== 'numeric' || type.shape === 'scalar') fail(`${describe(type)} cannot be indexed`, span);
  if (type.shape === 'matrix') return { element: vector(type.base, type.columns), length: type.rows };
  return { element: scalar(type.base), length: type.columns };
}

export function accessIndex(context: Context, base: Value, position: Value, span: Span): Value {
  const { element, length } = indexedShape(base.type, span);
  let at = convertValue(context, position, scalar('int')).ir;
  const known = evaluate(at)?.[0];
  if (known !== undefined && (known < 0 || known >= length))
    fail(`index ${known} is outside ${describe(base.type)}`, position.span);
  if (known !== undefined && at.kind !== 'variable') at = int(known);
  // A matrix of one row, or a vector of one component, is already its only element.
  if (base.type.kind === 'numeric' && length === 1) return { ...base, type: element, span };
  if (base.ir.type.kind === 'vector' && known !== undefined)
    return pickComponents(base, element as Numeric, [known], span);
  const indexed = step(base, element, span, (from) => index(from, at));
  // No target stores to a computed component of a swizzle.
  return base.ir.kind === 'swizzle' ? { ...indexed, place: undefined } : indexed;
}

export function placeOf(target: Value): Expression | Expression[] {
  return (
    target.place ?? fail('this cannot be assigned to: it is const, a repeated component, or no variable', target.span)
  );
}

/** Assigns, with the implicit conversion. */
export function store(context: Context, target: Value, value: Value): void {
  const place = placeOf(target);
  const { ir } = convertValue(context, value, target.type);
  const emit = (to: Expression, from: Expression): void => context.emitEffect(assign(to, from), [rootOf(to)]);
  if (!Array.isArray(place)) {
    if (!rootOf(place)) fail('a uniform that holds samplers cannot be assigned to as a whole', target.span);
    emit(place, ir);
    return;
  }
  // The value may read the very cells that it replaces.
  const components = flatTypeOf(ir).size === 1 ? [ir] : parts(evaluate(ir) ? ir : context.snapshot(ir, 'value'));
  for (const [i, cell] of place.entries()) emit(cell, components[i]!);
}
