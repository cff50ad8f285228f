/** Statements are lists of lines. Every variable ends up in `trace`, from which the shader makes its output. */
import { type Random, times } from '../random.ts';
import {
  type Aggregate,
  type AggregateVariable,
  type Context,
  choose,
  leavesOf,
  nested,
  type Place,
  VARIABLE_BOUND,
  variable,
} from './context.ts';
import { components, expression, invoke, storable } from './expressions.ts';
import { positive } from './intrinsics.ts';
import { leaf, partOf } from './leaves.ts';
import { clamped } from './term.ts';
import { nameOf, randomType, scalarType, sizeOf, type Type, vectorType } from './types.ts';

export const TRACES = 4;
const EXPRESSION_DEPTH = 3;

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `   ${line}`);
}

/** Each component goes to a channel of its own, with a weight of its row's own, so that no mix-up cancels out. */
export function observe(random: Random, { text, type }: Place): string[] {
  return times(type.rows, (row) => {
    const channels = random
      .shuffled([...'xyzw'])
      .slice(0, type.columns)
      .join('');
    const value = type.form === 'matrix' ? `${text}[${row}]` : text;
    return `trace${random.whole(0, TRACES - 1)}.${channels} += ${value} * ${random.between(0.15, 0.45).toFixed(2)};`;
  });
}

export function randomAggregate(random: Random, structs: readonly Aggregate[]): Aggregate {
  const type = random.chance(0.15)
    ? randomType(random)
    : vectorType(random.whole(1, 3), random.pick(['float', 'float', 'float', 'int', 'bool']));
  const isStruct = structs.length > 0 && random.chance(0.5);
  const element = isStruct
    ? random.pick(structs)
    : { typeName: nameOf(type), suffix: '', leaves: [{ path: '', type }] };
  if (isStruct && (element.leaves.length > 3 || random.chance(0.7))) return element;
  const length = random.whole(2, 3);
  const leaves = times(length, (i) => element.leaves.map(({ path, type }) => ({ path: `[${i}]${path}`, type })));
  return { typeName: element.typeName, suffix: `[${length}]`, leaves: leaves.flat() };
}

export function declarator({ name, aggregate }: Omit<AggregateVariable, 'writable'>): string {
  return `${aggregate.typeName} ${name}${aggregate.suffix}`;
}

function scalarsOf(types: readonly Type[]): Type['scalar'][] {
  return types.flatMap((type) => times(sizeOf(type), () => type.scalar));
}

function list(context: Context, types: readonly Type[]): string {
  return `{ ${components(context, scalarsOf(types), context.random.whole(0, 1))
    .map(({ text }) => text)
    .join(', ')} }`;
}

/** Lets `make` use side effects, and declares before its lines the variables that they change. */
function withSideEffects(context: Context, make: (context: Context) => string[]): string[] {
  const victims: NonNullable<Context['victims']> = [];
  const lines = make({ ...context, victims });
  return [
    ...victims.map(({ place, initial }) => `${nameOf(place.type)} ${place.text} = ${initial};`),
    ...lines,
    ...victims.flatMap(({ place }) => observe(context.random, place)),
  ];
}

function declaration(context: Context): string[] {
  const { random } = context;
  const place = variable(context.newName('local'), randomType(random), random.chance(0.85));
  const { type } = place;
  const value =
    type.form !== 'scalar' && random.chance(0.15)
      ? list(context, [type])
      : storable(context, type, EXPRESSION_DEPTH).text;
  context.places.push(place);
  const typeName = random.chance(0.1) ? nameOf(type).replace('float', 'half') : nameOf(type);
  return [`${place.writable ? '' : 'const '}${typeName} ${place.text} = ${value};`];
}

function aggregateDeclaration(context: Context): string[] {
  const { random } = context;
  const original = context.aggregates.length > 0 && random.chance(0.3) ? random.pick(context.aggregates) : undefined;
  const aggregate = original?.aggregate ?? randomAggregate(random, context.structs);
  const made = { name: context.newName('group'), aggregate, writable: true };
  const filled =
    aggregate.suffix === '' && random.chance(0.3) ? `(${aggregate.typeName})${random.whole(0, 2)}` : undefined;
  const value =
    original?.name ??
    filled ??
    list(
      context,
      aggregate.leaves.map(({ type }) => type),
    );
  context.aggregates.push(made);
  context.places.push(...leavesOf(made));
  return [`${declarator(made)} = ${value};`];
}

function assignment(context: Context): string[] {
  const { random } = context;
  const writable = context.places.filter((place) => place.writable);
  const whole = random.pick(random.chance(0.6) ? writable.slice(-5) : writable);
  const { text, type } = partOf(random, whole);
  const restore = `${whole.text} = clamp(${whole.text}, -${VARIABLE_BOUND}, ${VARIABLE_BOUND});`;
  const value = (): string => storable(context, type, EXPRESSION_DEPTH).text;
  const divisor = (): string => (type.scalar === 'int' ? '2' : positive(expression(context, type, 1)).text);
  const line = choose(random, [
    [5, () => `${text} = ${value()};`],
    [
      3,
      () =>
        type.scalar !== 'bool' &&
        `${text} ${random.pick(['+', '-', '*'])}= ${clamped(expression(context, type, 2), 2).text}; ${restore}`,
    ],
    [1, () => type.scalar !== 'bool' && `${text} /= ${divisor()}; ${restore}`],
    [1, () => type.scalar !== 'bool' && `${random.pick([`${text}++`, `--${text}`])}; ${restore}`],
  ]);
  return [line, ...observe(random, whole)];
}

function sineAndCosine(context: Context): string[] {
  const type = vectorType(context.random.whole(1, 4));
  const angle = expression(context, type, 1).text;
  const [sine, cosine] = ['sine', 'cosine'].map((stem) => variable(context.newName(stem), type)) as [Place, Place];
  context.places.push(sine, cosine);
  return [`${nameOf(type)} ${sine.text}, ${cosine.text}; sincos(${angle}, ${sine.text}, ${cosine.text});`];
}

function condition(context: Context): string {
  return expression(context, scalarType(context.random.chance(0.9) ? 'bool' : 'int'), 2).text;
}

function branch(context: Context, depth: number): string[] {
  const { random } = context;
  const attribute = random.chance(0.2) ? '[flatten] ' : '';
  const inner = (): string[] => indent(block(nested(context, { victims: undefined }), random.whole(1, 2), depth));
  return [
    `${attribute}if (${condition(context)}) {`,
    ...inner(),
    ...(random.chance(0.5) ? ['} else {', ...inner()] : []),
    '}',
  ];
}

function loop(context: Context, depth: number): string[] {
  const { random } = context;
  const counter = context.newName('i');
  const fixed = random.chance(0.6);
  const count = fixed
    ? String(random.whole(2, 3))
    : random.pick(['repeats', `clamp(${leaf(context, scalarType('int')).text}, 1, 3)`]);
  const inner = nested(context, { inLoop: true, gradients: context.gradients && fixed });
  inner.places.push(variable(counter, scalarType('int'), false));
  const body = indent(block(inner, random.whole(1, 2), depth));
  return choose(random, [
    [
      3,
      () => [
        `${fixed && random.chance(0.3) ? '[unroll] ' : ''}for (int ${counter} = 0; ${counter} < ${count}; ${counter}++) {`,
        ...body,
        '}',
      ],
    ],
    [1, () => [`for (int ${counter} = ${count}; ${counter} > 0; ${counter} -= 1) {`, ...body, '}']],
    [1, () => fixed && [`int ${counter} = 0;`, `while (${counter}++ < ${count}) {`, ...body, '}']],
    [1, () => fixed && [`int ${counter} = 0;`, 'do {', ...body, `} while (++${counter} < ${count});`]],
  ]);
}

function discard(context: Context): string[] {
  const { random } = context;
  const { text } = random.pick(context.linear);
  const limit = random.between(0.1, 0.25).toFixed(3);
  return [
    random.pick([
      `clip(abs(${text}.x) - ${limit});`,
      `clip(${text} + 0.4${limit.slice(2)});`,
      `if (abs(${text}.x) < ${limit}) discard;`,
    ]),
  ];
}

function statement(context: Context, depth: number): string[] {
  const { random } = context;
  const usable = context.functions.filter(({ needsGradients }) => context.gradients || !needsGradients);
  return choose(random, [
    [6, () => withSideEffects(context, declaration)],
    [1.5, () => aggregateDeclaration(context)],
    [4, () => context.places.some(({ writable }) => writable) && withSideEffects(context, assignment)],
    [0.3, () => sineAndCosine(context)],
    [
      1,
      () =>
        usable.length > 0 && withSideEffects(context, (inner) => [`${invoke(inner, random.pick(usable), 1).text};`]),
    ],
    [2, () => depth > 0 && withSideEffects(context, (inner) => branch(inner, depth - 1))],
    [1.5, () => depth > 0 && loop(context, depth - 1)],
    [3, () => context.inLoop && [`if (${condition(context)}) ${random.pick(['break', 'continue'])};`]],
    [0.5, () => depth < 2 && [`if (${condition(context)}) ${context.returnStatement(context)}`]],
    [0.3, () => context.linear.length > 0 && !context.inLoop && discard(context)],
  ]);
}

/** Statements, and then a look at each variable that they declared. */
export function block(context: Context, count: number, depth: number): string[] {
  const known = context.places.length;
  const lines = times(count, () => statement(context, depth)).flat();
  return [...lines, ...context.places.slice(known).flatMap((place) => observe(context.random, place))];
}
