/** Calls of the intrinsics, with arguments kept where each is smooth or clear of its steps. */
import { times } from '../random.ts';
import { type Context, choose, read } from './context.ts';
import { offset, swizzled } from './leaves.ts';
import { call, clamped, number, prefix, primary, product, sum, type Term } from './term.ts';
import { matrixType, scalarType, type Type, vectorType } from './types.ts';

/** Makes an operand of exactly this type. */
export type Operand = (type: Type) => Term;

/** At least a half from zero. */
export function positive(term: Term): Term {
  return sum(call('abs', [term]), number('0.5'));
}

export function byComponent({ random }: Context, type: Type, operand: Operand): Term {
  const any = (): Term => operand(type);
  const anyOrScalar = (): Term => operand(random.chance(0.3) ? scalarType() : type);
  const within = (limit: number): Term => clamped(any(), limit);
  const stepped = (): Term => offset(random, any());
  const eitherSign = (term: Term): Term => (random.chance(0.3) ? prefix('-', term) : term);
  // Microsoft's compiler refuses a root or a logarithm of a number that it knows to be negative.
  const inDomain = (): Term => product(positive(within(2)), primary(random.chance(0.3) ? 'minusOne' : '1.0', 1));
  const rounded = (name: string): Term => {
    const argument = stepped();
    return call(name, [argument], argument.bound + 1);
  };
  return random.pick([
    () => call('abs', [any()]),
    () => call('saturate', [any()], 1),
    () => call(random.pick(['min', 'max']), [any(), anyOrScalar()]),
    () => call('clamp', [any(), prefix('-', positive(anyOrScalar())), positive(anyOrScalar())]),
    () => {
      const ends = [any(), anyOrScalar()];
      return call('lerp', [...ends, clamped(anyOrScalar(), 1)], 2 * ends[0]!.bound + ends[1]!.bound);
    },
    () => call('smoothstep', [...random.shuffled([prefix('-', positive(anyOrScalar())), number('0.8')]), any()], 1),
    () => call(random.pick(['sin', 'cos']), [any()], 1),
    () => call('tan', [within(1)], 1.6),
    () => call(random.pick(['asin', 'acos']), [within(0.9)], 2.7),
    () => call('atan', [any()], 1.6),
    () => call('atan2', [stepped(), eitherSign(positive(any()))], 3.2),
    () => call(random.pick(['sinh', 'cosh', 'tanh', 'exp', 'exp2']), [within(1.5)], 4.5),
    () => call(random.pick(['log', 'log2', 'log10', 'sqrt', 'rsqrt']), [inDomain()], 1.6),
    () => call('pow', [inDomain(), sum(clamped(anyOrScalar(), 1), primary('minusOne * 0.37', 0.37))], 4),
    () => call('pow', [within(1.4), number(random.pick(['2', '3', '4', '2.0', '1']))], 4),
    () => call('ldexp', [within(2), within(1)], 4),
    () => product(call('degrees', [within(2)], 115), number('0.02')),
    () => call('radians', [product(within(2), number('40'))], 1.4),
    () => rounded(random.pick(['floor', 'ceil', 'round', 'trunc'])),
    () => call('frac', [stepped()], 1),
    () => call('step', [anyOrScalar(), stepped()], 1),
    () => call('fmod', [stepped(), eitherSign(positive(clamped(anyOrScalar(), 1)))], 1.5),
  ])();
}

/** `mul` in each of its forms. */
function multiplication({ random }: Context, type: Type, operand: Operand): Term {
  const inner = random.whole(2, 4);
  const { form, rows, columns } = type;
  const pairs = {
    scalar: [[vectorType(inner), vectorType(inner)]],
    vector: [
      [vectorType(inner), matrixType(inner, columns)],
      [matrixType(columns, inner), vectorType(inner)],
    ],
    matrix: [[matrixType(rows, inner), matrixType(inner, columns)]],
  }[form];
  const types = random.chance(0.15) ? random.shuffled([type, scalarType()]) : random.pick(pairs);
  const [left, right] = types.map(operand) as [Term, Term];
  return call('mul', [left, right], inner * left.bound * right.bound);
}

function toScalar({ random }: Context, operand: Operand): Term {
  const size = random.whole(2, 4);
  const vector = (): Term => clamped(operand(vectorType(size)), 2);
  return random.pick([
    () => call('dot', [vector(), clamped(operand(vectorType(random.whole(1, 4))), 2)], 4 * size),
    () => call('length', [vector()], 4),
    () => call('distance', [vector(), vector()], 8),
    () => call('determinant', [clamped(operand(matrixType(size, size)), 1)], 16),
  ])();
}

function toVector({ random }: Context, type: Type, operand: Operand): Term {
  const vector = (): Term => clamped(operand(type), 1.5);
  const unit = (): Term => call('normalize', [positive(operand(type))], 1);
  const scalar = (): Term => clamped(operand(scalarType()), 1);
  return choose(random, [
    [2, unit],
    [1, () => call('reflect', [vector(), unit()], 8)],
    [1, () => call('refract', [product(unit(), number('-1')), unit(), number(random.pick(['0.6', '0.85', '1.4']))], 3)],
    [1, () => call('faceforward', [vector(), offset(random, vector()), unit()])],
    [3, () => type.columns === 3 && call('cross', [vector(), vector()], 4.5)],
    [1, () => type.columns === 4 && call('dst', [vector(), vector()], 2.3)],
    [
      2,
      () =>
        type.columns === 4 &&
        call('lit', [offset(random, scalar()), offset(random, scalar()), sum(positive(scalar()), number('1'))], 4),
    ],
  ]);
}

export function geometric(context: Context, type: Type, operand: Operand): Term | undefined {
  if (type.form === 'vector' && type.columns === 1) return undefined;
  if (context.random.chance(0.45)) return multiplication(context, type, operand);
  if (type.form === 'matrix') return call('transpose', [operand(matrixType(type.columns, type.rows))]);
  return type.form === 'scalar' ? toScalar(context, operand) : toVector(context, type, operand);
}

/** A `float4` from a texture. Only `mipMap` has levels, and its level is always given. */
export function sample({ random, gradients, isPixel, flatSamplers }: Context, operand: Operand): Term {
  const coordinate = (size: number): Term => product(clamped(operand(vectorType(size)), 3), number('0.3'));
  if (random.chance(0.15)) {
    const level = positive(clamped(operand(scalarType()), 2));
    return call('tex2Dlod', [primary('mipMap', 0), call('float4', [coordinate(2), number('0'), level])], 1);
  }
  const [kind, sampler, size] = random.pick([
    ['2D', random.pick(flatSamplers), 2],
    ['2D', random.pick(flatSamplers), 2],
    ...(isPixel ? [['1D', 'ramp', 1] as const, ['3D', 'volume', 3] as const, ['CUBE', 'sky', 3] as const] : []),
  ] as const);
  const place =
    kind === 'CUBE'
      ? call('float3', random.shuffled([coordinate(1), coordinate(1), number(random.pick(['0.7', '-0.7']))]))
      : coordinate(size);
  const withW = (w: Term): Term => call('float4', [place, ...times(3 - size, () => number('0')), w]);
  const gradient = (): Term => prefix(`(float${size > 1 ? size : ''})`, number('0.01'));
  const form = random.pick(
    gradients ? ['', '', '', 'proj', 'bias', 'lod', 'grad'] : isPixel ? ['lod', 'grad'] : ['lod'],
  );
  const args = {
    '': () => [place],
    proj: () => [withW(sum(positive(coordinate(1)), number('0.5')))],
    bias: () => [withW(coordinate(1))],
    lod: () => [withW(number('0'))],
    grad: () => [place, gradient(), gradient()],
  }[form]!();
  const name = form === 'grad' && random.chance(0.4) ? `tex${kind}` : `tex${kind}${form}`;
  return call(name, [primary(sampler, 0), ...args], 1);
}

export function derivative({ random, linear }: Context, type: Type): Term {
  const place = random.pick(linear);
  const slope = call(random.pick(['ddx', 'ddy', 'fwidth']), [read(place)], 0.25);
  return product(swizzled(random, slope, place.type, type.columns), number('8'));
}
