import { times } from '../random.ts';
import { type Callable, type Context, choose, type Place, read, VARIABLE_BOUND, variable } from './context.ts';
import { byComponent, derivative, geometric, type Operand, positive, sample } from './intrinsics.ts';
import { convertible, leaf, literal, offset, swizzled } from './leaves.ts';
import {
  binary,
  call,
  clamped,
  conditional,
  number,
  postfix,
  prefix,
  primary,
  product,
  sum,
  type Term,
} from './term.ts';
import {
  matrixType,
  nameOf,
  randomScalar,
  randomType,
  scalarType,
  sizeOf,
  type Type,
  vectorType,
  withScalar,
} from './types.ts';

const LARGEST_TERM = 24;

function isPlain({ form, columns }: Type): boolean {
  return form === 'scalar' || (form === 'vector' && columns > 1);
}

/** A shape that converts to `type` by itself: the same, a scalar, or a larger one. */
function looseShape({ random }: Context, type: Type): Type {
  if (random.chance(0.7)) return type;
  if (random.chance(0.5)) return scalarType(type.scalar);
  const columns = random.whole(type.columns, 4);
  if (type.form === 'matrix') return matrixType(Math.min(4, type.rows + random.whole(0, 1)), columns, type.scalar);
  return vectorType(columns, type.scalar);
}

/** Converts to `type` where it is assigned, passed or returned. */
export function assignable(context: Context, type: Type, depth: number): Term {
  const { random } = context;
  const from = withScalar(looseShape(context, type), random.chance(0.2) ? randomScalar(random) : type.scalar);
  return convertible(random, expression(context, from, depth), from, type);
}

/** As `assignable`, and no larger than a variable may be. */
export function storable(context: Context, type: Type, depth: number): Term {
  const term = assignable(context, type, depth);
  return type.scalar === 'bool' ? term : clamped(term, VARIABLE_BOUND);
}

/** Scalars and vectors with `count` components in all, for a constructor or an initialiser list. */
export function components(context: Context, scalars: readonly Type['scalar'][], depth: number): Term[] {
  const terms: Term[] = [];
  for (let at = 0; at < scalars.length; ) {
    const taken = scalars.slice(at, at + context.random.whole(1, 4));
    const type = vectorType(taken.length, taken.includes('bool') ? 'bool' : taken.includes('int') ? 'int' : 'float');
    terms.push(clamped(expression(context, type, depth), VARIABLE_BOUND));
    at += taken.length;
  }
  return terms;
}

function victim({ random, newName, victims }: Context, type: Type): Place {
  const place = variable(newName('changed'), type);
  victims!.push({ place, initial: literal(random, type).text });
  return place;
}

function sideEffect(context: Context, type: Type, depth: number): Term {
  const { random } = context;
  const place = victim(context, type);
  const { text, bound } = place;
  const assigned = (): string => `${text} = ${storable(context, type, depth).text}`;
  const isFloat = type.scalar === 'float' && type.form !== 'matrix';
  return choose(random, [
    [2, () => primary(`(${assigned()})`, bound)],
    [1, () => primary(`(${assigned()}, ${text})`, bound)],
    [
      2,
      () =>
        type.scalar !== 'bool' && primary(random.pick([`${text}++`, `${text}--`, `(++${text})`, `(--${text})`]), bound),
    ],
    [
      1,
      () =>
        type.scalar !== 'bool' && primary(`(${text} -= ${clamped(expression(context, type, depth), 1).text})`, bound),
    ],
    [1, () => isFloat && call('modf', [offset(random, clamped(expression(context, type, depth), 4)), read(place)], 1)],
    [
      1,
      () =>
        isFloat &&
        call('frexp', [offset(random, positive(clamped(expression(context, type, depth), 4))), read(place)], 1),
    ],
  ]);
}

export function invoke(context: Context, callable: Callable, depth: number): Term {
  const { random } = context;
  const given = callable.parameters.filter(({ optional }) => !optional || random.chance(0.5));
  const args = given.map(({ type, direction }) => {
    if (direction === 'in' && !callable.overloaded) return storable(context, type, depth);
    if (direction === 'in') return prefix(`(${nameOf(type)})`, storable(context, type, depth));
    if (callable.overloaded || !isPlain(type) || random.chance(0.6)) return read(victim(context, type));
    // Through a swizzle, and for an integer through a conversion too.
    const wider = victim(context, vectorType(4, type.scalar === 'int' && direction === 'out' ? 'float' : type.scalar));
    return postfix(
      read(wider),
      `.${random
        .shuffled([...'xyzw'])
        .slice(0, type.columns)
        .join('')}`,
    );
  });
  if (callable.takesSampler) args.unshift(primary(random.pick(context.flatSamplers), 0));
  if (callable.aggregate) args.unshift(primary(callable.aggregate.name, 0));
  return call(callable.name, args, VARIABLE_BOUND);
}

function userCall(context: Context, type: Type, depth: number): Term | undefined {
  const { random, functions, gradients } = context;
  const usable = functions.filter(({ needsGradients }) => gradients || !needsGradients);
  const callable = usable.length > 0 && isPlain(type) ? random.pick(usable) : undefined;
  if (!callable) return undefined;
  const part = swizzled(random, invoke(context, callable, depth), callable.result, type.columns);
  return prefix(`(${nameOf(type)})`, convertible(random, part, callable.result, type));
}

/** An element of an array or a vector, or a matrix's row, at an index known only at run time. */
function indexed(context: Context, type: Type, operand: Operand): Term | undefined {
  const { random } = context;
  const at = (length: number): string => `[clamp(${operand(scalarType('int')).text}, 0, ${length - 1})]`;
  const arrays = context.aggregates.filter(({ aggregate }) => aggregate.suffix !== '');
  if (arrays.length > 0 && isPlain(type) && random.chance(0.6)) {
    const { name, aggregate } = random.pick(arrays);
    const { path, type: from } = random.pick(aggregate.leaves);
    const element = primary(name + path.replace(/^\[\d\]/, at(Number(aggregate.suffix[1]))), VARIABLE_BOUND);
    return prefix(`(${nameOf(type)})`, convertible(random, swizzled(random, element, from, type.columns), from, type));
  }
  if (type.form === 'matrix') return undefined;
  const length = random.whole(2, 4);
  const whole =
    type.form === 'scalar' ? vectorType(length, type.scalar) : matrixType(length, type.columns, type.scalar);
  return postfix(operand(whole), at(length));
}

/** Two operands whose common type is `type`. */
function operands(context: Context, type: Type, operand: Operand): [Term, Term] {
  const { random } = context;
  const weaker = {
    float: randomScalar(random),
    int: random.pick(['int', 'int', 'bool'] as const),
    bool: 'bool' as const,
  };
  const other = sizeOf(type) === 1 ? type : looseShape(context, type);
  return random.shuffled([type, withScalar(other, weaker[type.scalar])]).map(operand) as [Term, Term];
}

function floatTerm(context: Context, type: Type, operand: Operand): Term {
  const { random } = context;
  const swizzlable = isPlain(type);
  return choose(random, [
    [4, () => sum(...operands(context, type, operand), random.pick(['+', '-']))],
    [3, () => product(...operands(context, type, operand))],
    [1, () => prefix(random.pick(['-', '-', '+']), operand(type))],
    [
      1,
      () => {
        const dividend = operand(type);
        return binary(dividend, '/', positive(operand(random.pick([type, scalarType()]))), 2 * dividend.bound);
      },
    ],
    [0.5, () => binary(offset(random, operand(type)), '%', number(random.pick(['0.7', '-1.3', '2'])), 2)],
    [7, () => byComponent(context, type, operand)],
    [4, () => geometric(context, type, operand)],
    [2, () => swizzlable && swizzled(random, sample(context, operand), vectorType(4), type.columns)],
    [0.5, () => swizzlable && context.gradients && context.linear.length > 0 && derivative(context, type)],
  ]);
}

function intTerm(context: Context, type: Type, operand: Operand): Term {
  const { random } = context;
  const floats = withScalar(type, 'float');
  return choose(random, [
    [3, () => sum(...operands(context, type, operand), random.pick(['+', '-']))],
    [2, () => product(...operands(context, type, operand))],
    [1, () => prefix('-', operand(type))],
    // Direct3D 9 divides integers as floats, which is exact only for a power of two.
    [
      2,
      () => {
        const dividend = operand(type);
        return binary(dividend, random.pick(['/', '%']), number(random.pick(['2', '4', '-2'])), dividend.bound);
      },
    ],
    [1, () => call('abs', [operand(type)])],
    [1, () => call(random.pick(['min', 'max']), [operand(type), operand(type)])],
    [1, () => call('sign', [random.chance(0.5) ? operand(type) : offset(random, operand(floats))], 1)],
    [
      1,
      () => {
        if (type.form !== 'scalar') return undefined;
        const [left, right] = times(2, () => operand(vectorType(2, 'int'))) as [Term, Term];
        return call('dot', [left, right], 2 * left.bound * right.bound);
      },
    ],
  ]);
}

function boolTerm(context: Context, type: Type, operand: Operand): Term {
  const { random } = context;
  const [floats, ints] = [withScalar(type, 'float'), withScalar(type, 'int')];
  const order = ['<', '>', '<=', '>='];
  const pair = (of: Type, operator: string): Term => {
    const [left, right] = operands(context, of, operand);
    return binary(left, operator, of.scalar === 'float' ? offset(random, right) : right, 1);
  };
  return choose(random, [
    [5, () => pair(floats, random.pick(order))],
    [2, () => pair(ints, random.pick([...order, '==', '!=']))],
    [3, () => pair(random.chance(0.8) ? type : ints, random.pick(['&&', '||']))],
    [1, () => pair(type, random.pick(['==', '!=']))],
    [1, () => prefix('!', operand(random.pick([type, ints])), 1)],
    [
      2,
      () =>
        type.form === 'scalar' &&
        call(random.pick(['any', 'all']), [operand(withScalar(randomType(random), random.pick(['bool', 'int'])))], 1),
    ],
    [0.2, () => call(random.pick(['isnan', 'isinf', 'isfinite']), [operand(floats)], 1)],
  ]);
}

/** Has exactly the type asked for. */
export function expression(context: Context, type: Type, depth: number): Term {
  const { random, victims } = context;
  if (depth <= 0) return leaf(context, type);
  const below = depth - random.whole(1, 2);
  const operand: Operand = (of) => expression(context, of, below);
  const term = choose<Term>(random, [
    [14, () => ({ float: floatTerm, int: intTerm, bool: boolTerm })[type.scalar](context, type, operand)],
    [2, () => prefix(`(${nameOf(type)})`, assignable(context, type, below))],
    [
      1.5,
      () =>
        sizeOf(type) > 1 &&
        call(
          nameOf(type),
          components(
            context,
            times(sizeOf(type), () => type.scalar),
            below,
          ),
        ),
    ],
    [
      1.5,
      () =>
        conditional(
          operand(random.pick([withScalar(type, 'bool'), scalarType('bool')])),
          ...operands(context, type, operand),
        ),
    ],
    [
      1,
      () => {
        const from = withScalar(randomType(random), type.scalar);
        return isPlain(type) && swizzled(random, operand(from), from, type.columns);
      },
    ],
    [1, () => indexed(context, type, operand)],
    [1, () => victims && sideEffect(context, type, below)],
    [1.5, () => victims && userCall(context, type, below)],
  ]);
  if (type.scalar === 'bool') return { ...term, bound: 1 };
  if (term.bound <= LARGEST_TERM) return term;
  return clamped(type.scalar === 'float' ? product(term, number('0.25')) : term, VARIABLE_BOUND);
}
