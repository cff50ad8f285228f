/** The intrinsic functions of shader models 1 to 3: their types, and what they become in the IR. */
import {
  binary,
  construct,
  convert,
  flatTypeOf,
  float,
  intrinsic,
  select,
  splat,
  swizzle,
  unary,
  when,
  zero,
} from '../../ir/build.ts';
import type { Expression, Intrinsic } from '../../ir/nodes.ts';
import { FLOAT4, flatType } from '../../ir/types.ts';
import type { Span } from '../../source/span.ts';
import { fail } from '../errors.ts';
import { type Base, describe, isGrid, type Numeric, scalar, scalarOf, sizeOf, vector, withBase } from '../types.ts';
import { store } from './access.ts';
import type { Context, Value } from './context.ts';
import { asNumeric, convertValue, split } from './conversions.ts';
import { checkDeterminant, checkDot, checkMul, checkTranspose } from './matrices.ts';
import { applyBinary, byRows, commonType, finite, LARGEST_FLOAT } from './operators.ts';
import { TEXTURE_INTRINSICS } from './textures.ts';

type Check = (context: Context, args: readonly Value[], span: Span) => Value | undefined;
type Operation = (args: Expression[], context: Context, span: Span) => Expression;

export interface IntrinsicRule {
  readonly arities: readonly number[];
  readonly check: Check;
}

/** The scale that Microsoft's compiler uses, a little over 255 so that truncation finds the byte. */
const UBYTE_SCALE = 255.001953;

const rule = (arity: number, check: Check): IntrinsicRule => ({ arities: [arity], check });
const direct =
  (name: Intrinsic): Operation =>
  (args, _, span) =>
    intrinsic(name, args, span);
const like = (shape: Expression, value: number): Expression => splat(float(value), flatTypeOf(shape).size);
const asFloats = (type: Numeric): Numeric => (scalarOf(type.base) === 'float' ? type : withBase(type, 'float'));

/** Works on each component of arguments that meet in one type, which is a float type unless `integers` lets them stay. */
function byComponent(operation: Operation, options: { integers?: boolean; result?: Base } = {}): Check {
  return (context, args, span) => {
    const common = commonType(args, span);
    const type = options.integers && common.base !== 'bool' ? common : asFloats(common);
    const result = withBase(type, options.result ?? type.base);
    const operands = args.map((arg) => convertValue(context, arg, type));
    const ir = byRows(context, operands, result, (row) => operation(row, context, span));
    return { type: result, ir: finite(context, ir, span), span };
  };
}

/** Works on whole float vectors, followed by `scalars` scalars. */
function onVectors(name: Intrinsic, options: { reduces?: boolean; scalars?: number; size?: number } = {}): Check {
  return (context, args, span) => {
    const vectors = args.slice(0, args.length - (options.scalars ?? 0));
    const common = asFloats(commonType(vectors, span));
    if (isGrid(common)) fail(`'${name}' takes vectors, not ${describe(common)}`, span);
    const type = options.size ? vector(common.base, options.size) : common;
    // WGSL has none of these for scalars: a second component of zero changes no result.
    const widen = (arg: Expression): Expression =>
      sizeOf(type) > 1 ? arg : construct(flatType('float', 2), [arg, float(0)]);
    const operands = args.map((arg, i) =>
      i < vectors.length ? widen(convertValue(context, arg, type).ir) : convertValue(context, arg, scalar('float')).ir,
    );
    const ir = finite(context, intrinsic(name, operands), span);
    if (options.reduces) return { type: scalar(type.base), ir, span };
    return { type, ir: sizeOf(type) > 1 ? ir : swizzle(ir, [0]), span };
  };
}

function reduceBools(context: Context, value: Value, name: 'all' | 'any'): Expression {
  const type = withBase(asNumeric(value, `the argument of '${name}'`), 'bool');
  const bools = convertValue(context, value, type);
  if (!isGrid(type)) return sizeOf(type) === 1 ? bools.ir : intrinsic(name, [bools.ir]);
  const rows = split(context, bools).map((row) => intrinsic(name, [row.ir]));
  return rows.reduce((left, right) => binary(name === 'all' ? '&&' : '||', left, right));
}

const checkClip: Check = (context, [value], span) => {
  const negative = applyBinary(context, '<', value!, { type: scalar('float'), ir: float(0), span }, span);
  context.emitEffect(when(reduceBools(context, negative, 'any'), [{ kind: 'discard', span }]));
  return undefined;
};

/** For the intrinsics with `out` arguments: the input is read once, before any output is stored. */
function withOutputs(outputs: readonly Operation[], returned?: Operation): Check {
  return (context, [input, ...targets], span) => {
    const type = asFloats(asNumeric(input!, 'the argument'));
    const held = { type, ir: context.snapshot(convertValue(context, input!, type).ir, 'argument'), span };
    for (const [i, output] of outputs.entries())
      store(context, targets[i]!, byComponent(output)(context, [held], span)!);
    return returned && byComponent(returned)(context, [held], span);
  };
}

/** Rounded up, so that a power of two has the mantissa 1, where C gives 0.5. */
const exponentOf: Operation = ([x]) =>
  select(binary('==', x!, zero(x!.type)), zero(x!.type), intrinsic('ceil', [intrinsic('log2', [x!])]));

function onFloat4s(operation: (args: Expression[]) => Expression): Check {
  return (context, args, span) => {
    const type = vector('float', 4);
    const ir = operation(args.map((arg) => context.share(convertValue(context, arg, type).ir)));
    return { type: vector(flatTypeOf(ir).scalar, 4), ir, span };
  };
}

const checkLit: Check = (context, args, span) => {
  const ir = intrinsic(
    'lit',
    args.map((arg) => convertValue(context, arg, scalar('float')).ir),
  );
  return { type: vector('float', 4), ir, span };
};

function named(names: string, arity: number, make: (name: Intrinsic) => Check): [string, IntrinsicRule][] {
  return names.split(' ').map((name) => [name, rule(arity, make(name as Intrinsic))]);
}

const onFloats = (name: Intrinsic): Check => byComponent(direct(name));
const onNumbers = (name: Intrinsic): Check => byComponent(direct(name), { integers: true });

export const INTRINSICS: ReadonlyMap<string, IntrinsicRule> = new Map([
  ...named('acos asin atan ceil cos cosh ddx ddy degrees exp exp2 floor frac fwidth log log10 log2', 1, onFloats),
  ...named('radians round rsqrt saturate sin sinh sqrt tan tanh trunc', 1, onFloats),
  ...named('atan2 fmod pow step', 2, onFloats),
  ...named('lerp smoothstep', 3, onFloats),
  ...named('abs', 1, onNumbers),
  ...named('max min', 2, onNumbers),
  ...named('clamp', 3, onNumbers),
  ...(['all', 'any'] as const).map((name): [string, IntrinsicRule] => [
    name,
    rule(1, (context, [value], span) => ({ type: scalar('bool'), ir: reduceBools(context, value!, name), span })),
  ]),
  [
    'sign',
    rule(
      1,
      byComponent((args) => convert(intrinsic('sign', args), 'int'), { result: 'int' }),
    ),
  ],
  [
    'mad',
    rule(
      3,
      byComponent(([a, b, c]) => binary('+', binary('*', a!, b!), c!), { integers: true }),
    ),
  ],
  [
    'rcp',
    rule(
      1,
      byComponent(([x]) => binary('/', float(1), x!)),
    ),
  ],
  [
    'ldexp',
    rule(
      2,
      byComponent(([x, power]) => binary('*', x!, intrinsic('exp2', [power!]))),
    ),
  ],
  [
    'isnan',
    rule(
      1,
      byComponent(([x]) => binary('!=', x!, x!), { result: 'bool' }),
    ),
  ],
  [
    'isinf',
    rule(
      1,
      byComponent(([x]) => binary('>', intrinsic('abs', [x!]), like(x!, LARGEST_FLOAT)), { result: 'bool' }),
    ),
  ],
  [
    'isfinite',
    rule(
      1,
      byComponent(([x]) => binary('<=', intrinsic('abs', [x!]), like(x!, LARGEST_FLOAT)), { result: 'bool' }),
    ),
  ],
  ['sincos', rule(3, withOutputs([direct('sin'), direct('cos')]))],
  [
    'modf',
    rule(
      2,
      withOutputs([direct('trunc')], ([x]) => binary('-', x!, intrinsic('trunc', [x!]))),
    ),
  ],
  [
    'frexp',
    rule(
      2,
      withOutputs([exponentOf], (args, ...rest) =>
        binary('*', args[0]!, intrinsic('exp2', [unary('-', exponentOf(args, ...rest))])),
      ),
    ),
  ],
  ['length', rule(1, onVectors('length', { reduces: true }))],
  ['distance', rule(2, onVectors('distance', { reduces: true }))],
  ['normalize', rule(1, onVectors('normalize'))],
  ['reflect', rule(2, onVectors('reflect'))],
  ['refract', rule(3, onVectors('refract', { scalars: 1 }))],
  ['faceforward', rule(3, onVectors('faceforward'))],
  ['cross', rule(2, onVectors('cross', { size: 3 }))],
  ['dot', rule(2, checkDot)],
  ['mul', rule(2, checkMul)],
  ['transpose', rule(1, checkTranspose)],
  ['determinant', rule(1, checkDeterminant)],
  ['lit', rule(3, checkLit)],
  [
    'dst',
    rule(
      2,
      onFloat4s(([a, b]) =>
        construct(FLOAT4, [
          float(1),
          binary('*', swizzle(a!, [1]), swizzle(b!, [1])),
          swizzle(a!, [2]),
          swizzle(b!, [3]),
        ]),
      ),
    ),
  ],

  [
    'D3DCOLORtoUBYTE4',
    rule(
      1,
      onFloat4s(([color]) => convert(binary('*', swizzle(color!, [2, 1, 0, 3]), float(UBYTE_SCALE)), 'int')),
    ),
  ],
  ['clip', rule(1, checkClip)],
  [
    'noise',
    rule(1, (_context, _args, span) => fail("'noise' only exists in texture shaders, which run on the CPU", span)),
  ],
  ...TEXTURE_INTRINSICS,
]);
