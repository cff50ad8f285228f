/** Literals, and parts of variables. */
import { type Random, times } from '../random.ts';
import { type Context, type Place, read } from './context.ts';
import { call, number, postfix, prefix, primary, sum, type Term } from './term.ts';
import { nameOf, scalarType, sizeOf, type Type, vectorType, withScalar } from './types.ts';

export function literal(random: Random, type: Type): Term {
  if (type.form !== 'scalar')
    return call(
      nameOf(type),
      times(sizeOf(type), () => literal(random, scalarType(type.scalar))),
    );
  if (type.scalar === 'bool') return primary(random.pick(['true', 'false']), 1);
  if (type.scalar === 'int') return number(String(random.whole(-4, 5)));
  const digits = random.between(-1.5, 1.5).toFixed(2);
  return number(random.pick([digits, digits, `${digits}f`, digits.replace('0.', '.')]));
}

/** Keeps a value off the round numbers at which `floor` or a comparison would hang on the last bit. */
export function offset(random: Random, term: Term): Term {
  return sum(term, number(`0.${random.whole(11, 48)}37`), random.pick(['+', '-']));
}

/** The components of a type that a swizzle can name. */
function componentNames(random: Random, { form, rows, columns }: Type): string[] {
  if (form !== 'matrix') return [...random.pick(['xyzw', 'xyzw', 'rgba']).slice(0, columns)];
  const fromOne = random.chance(0.5);
  return times(rows * columns, (i) => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    return fromOne ? `_${row + 1}${column + 1}` : `_m${row}${column}`;
  });
}

export function swizzled(random: Random, term: Term, from: Type, length: number): Term {
  const names = componentNames(random, from);
  return postfix(term, `.${times(length, () => random.pick(names)).join('')}`);
}

/** A place, or a part of it that can be assigned to. */
export function partOf(random: Random, place: Place): Place {
  const { text, type } = place;
  if (type.form === 'scalar' || random.chance(0.35)) return place;
  if (random.chance(0.3)) {
    const isMatrix = type.form === 'matrix';
    const index = random.whole(0, (isMatrix ? type.rows : type.columns) - 1);
    const part = isMatrix ? { ...type, form: 'vector' as const, rows: 1 } : scalarType(type.scalar);
    return partOf(random, { ...place, text: `${text}[${index}]`, type: part });
  }
  const names = random.shuffled(componentNames(random, type)).slice(0, random.whole(1, 4));
  return { ...place, text: `${text}.${names.join('')}`, type: vectorType(names.length, type.scalar) };
}

/** An explicit or implicit conversion from float to int rounds, so it needs an offset. */
export function convertible(random: Random, term: Term, from: Type, to: Type): Term {
  if (from.scalar !== 'float' || to.scalar === 'float') return term;
  const moved = offset(random, term);
  return to.scalar === 'int' ? moved : call('max', [moved, number('0')]);
}

/** Has exactly the type asked for. */
export function leaf(context: Context, type: Type): Term {
  const { random, places } = context;
  if (random.chance(0.12)) return literal(random, type);
  const recent = random.chance(0.5) ? places.slice(-6) : places;
  const exact = recent.filter((place) => nameOf(place.type) === nameOf(type));
  if (exact.length > 0 && random.chance(0.6)) return read(random.pick(exact));
  if (type.form === 'matrix' || (type.form === 'vector' && type.columns === 1)) {
    const row = (): Term => leaf(context, vectorType(type.columns, type.scalar));
    return call(nameOf(type), times(type.rows, row));
  }
  const alike = recent.filter((place) => place.type.scalar === type.scalar);
  const place = random.pick(alike.length > 0 && random.chance(0.85) ? alike : places);
  const part = swizzled(random, read(place), place.type, type.columns);
  if (place.type.scalar === type.scalar) return part;
  const converted = convertible(random, part, withScalar(type, place.type.scalar), type);
  return prefix(`(${nameOf(type)})`, converted, type.scalar === 'bool' ? 1 : converted.bound);
}
