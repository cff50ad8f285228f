/**
 * Seeded, well-typed HLSL programs, in the form of a case file. They are well conditioned: magnitudes are bounded,
 * arguments stay clear of poles, and nothing depends on the order of evaluation. So a difference means a fault.
 */
import { caseSubject } from '../case-files.ts';
import type { Subject } from '../judge.ts';
import { Random, times } from '../random.ts';
import {
  type Aggregate,
  type Callable,
  type Context,
  leavesOf,
  nested,
  type Parameter,
  type Place,
  variable,
} from './context.ts';
import { storable } from './expressions.ts';
import { literal } from './leaves.ts';
import { block, declarator, indent, observe, randomAggregate, TRACES } from './statements.ts';
import { nameOf, randomType, type Type, vectorType } from './types.ts';

/** Lines with this mark survive reduction. */
const KEEP = ' // keep';
/** The bound of the scenes' attributes and float constants. */
const INPUT_BOUND = 1.5;

const PRELUDE = [
  `static float4 ${times(TRACES, (i) => `trace${i} = 0`).join(', ')};`,
  'float minusOne = -1;',
  'int repeats;',
  'sampler1D ramp; sampler2D mipMap; sampler3D volume; samplerCUBE sky;',
  'sampler2D first; sampler untyped; sampler2D maps[2]; sampler2D heights;',
  'float4 fold(float4 trace) { return abs(frac(trace * 0.5 + 0.2) * 2 - 1); }',
];

function input(text: string, type: Type, writable: boolean): Place {
  const place = variable(text, type, writable);
  return writable || type.scalar !== 'float' ? place : { ...place, bound: INPUT_BOUND };
}

function structs(context: Context): string[] {
  const { random } = context;
  return times(random.whole(0, 2), () => {
    const members = times(random.whole(1, 3), (i): { name: string; aggregate: Aggregate } => {
      const type = random.chance(0.3) ? randomType(random) : vectorType(random.whole(1, 3));
      const plain = { typeName: nameOf(type), suffix: '', leaves: [{ path: '', type }] };
      const aggregate = random.chance(0.2) ? randomAggregate(random, context.structs) : plain;
      return { name: 'abc'[i]!, aggregate: aggregate.leaves.length > 3 ? plain : aggregate };
    });
    const leaves = members.flatMap(({ name, aggregate }) =>
      aggregate.leaves.map(({ path, type }) => ({ path: `.${name}${path}`, type })),
    );
    const typeName = context.newName('Record');
    context.structs.push({ typeName, suffix: '', leaves });
    return `struct ${typeName} { ${members.map((member) => `${declarator(member)}; `).join('')}};`;
  });
}

function global(context: Context): string {
  const { random } = context;
  const writable = random.chance(0.3);
  if (random.chance(0.3)) {
    const made = { name: context.newName('table'), aggregate: randomAggregate(random, context.structs), writable };
    context.aggregates.push(made);
    context.places.push(...leavesOf(made).map(({ text, type }) => input(text, type, writable)));
    return `${declarator(made)};`;
  }
  const type = randomType(random);
  const isStatic = random.chance(0.25);
  const name = context.newName(isStatic ? 'shared' : 'constant');
  context.places.push(input(name, type, writable));
  const storage = isStatic ? `static ${writable ? '' : 'const '}` : random.pick(['', 'uniform ']);
  const packing = type.form === 'matrix' ? random.pick(['', '', 'row_major ', 'column_major ']) : '';
  const initial = isStatic || random.chance(0.15) ? ` = ${literal(random, type).text}` : '';
  return `${storage}${packing}${nameOf(type)} ${name}${initial};`;
}

function parameters(random: Random, count: number): Parameter[] {
  return times(count, (i) => {
    const direction = random.pick(['in', 'in', 'in', 'out', 'inout'] as const);
    return {
      type: randomType(random),
      direction,
      optional: i === count - 1 && direction === 'in' && random.chance(0.4),
    };
  });
}

/** A function reads the globals but writes none, so that it can stand anywhere in an expression. */
function define(outer: Context, callable: Callable): string[] {
  const { random } = outer;
  const context = nested(outer, {
    places: outer.places.map((place) => ({ ...place, writable: false })),
    gradients: callable.needsGradients,
    flatSamplers: callable.takesSampler ? ['map'] : outer.flatSamplers,
    returnStatement: (inner) => `return ${storable({ ...inner, victims: undefined }, callable.result, 2).text};`,
  });
  const declared = callable.takesSampler ? ['sampler2D map'] : [];
  if (callable.aggregate) {
    const copy = { ...callable.aggregate, name: 'group', writable: true };
    declared.unshift(declarator(copy));
    context.aggregates.push(copy);
    context.places.push(...leavesOf(copy));
  }
  const opening: string[] = [];
  for (const { type, direction, optional } of callable.parameters) {
    const name = context.newName('argument');
    const initial = optional ? ` = ${literal(random, type).text}` : '';
    declared.push(
      `${direction === 'in' ? random.pick(['', 'in ']) : `${direction} `}${nameOf(type)} ${name}${initial}`,
    );
    if (direction === 'out') opening.push(`${name} = ${storable(context, type, 1).text};${KEEP}`);
    context.places.push(variable(name, type));
  }
  const body = [...opening, ...block(context, random.whole(1, 2), 1), context.returnStatement(context) + KEEP];
  return [`${nameOf(callable.result)} ${callable.name}(${declared.join(', ')}) {`, ...indent(body), '}'];
}

function functions(context: Context, count: number): string[] {
  const { random } = context;
  return times(count, () => {
    const callable: Callable = {
      name: context.newName('helper'),
      result: randomType(random),
      parameters: parameters(random, random.whole(1, 3)),
      aggregate: context.aggregates.length > 0 && random.chance(0.3) ? random.pick(context.aggregates) : undefined,
      takesSampler: random.chance(0.2),
      overloaded: random.chance(0.25),
      needsGradients: context.isPixel && random.chance(0.5),
    };
    // Overloads differ in their first parameter.
    const firsts = random.shuffled([
      vectorType(1),
      vectorType(2),
      vectorType(3),
      vectorType(3, 'int'),
      vectorType(1, 'bool'),
    ]);
    const overload = (type: Type): Callable => ({
      ...callable,
      parameters: [{ type, direction: 'in', optional: false }, ...callable.parameters.slice(1)],
    });
    const made = callable.overloaded ? firsts.slice(0, 2).map(overload) : [callable];
    const lines = made.flatMap((one) => define(context, one));
    context.functions.push(...made);
    return lines;
  }).flat();
}

interface Varying {
  readonly semantic: string;
  readonly width: number;
}

function vertexStage(shared: Context, varyings: readonly Varying[]): string[] {
  const { random } = shared;
  const context = nested(shared, {
    functions: [],
    flatSamplers: ['heights'],
    returnStatement: () => 'return finish(position);',
  });
  const helpers = functions(context, random.whole(0, 1));
  const attributes = random
    .shuffled(['TEXCOORD0', 'TEXCOORD1', 'NORMAL', 'COLOR', 'TANGENT'])
    .slice(0, 2)
    .map((semantic) => {
      const place = input(context.newName('attribute'), vectorType(random.whole(2, 4)), random.chance(0.3));
      context.places.push(place);
      return { place, declared: `${nameOf(place.type)} ${place.text} : ${semantic}` };
    });
  const members = varyings.map(({ semantic, width }, i) => `${nameOf(vectorType(width))} v${i} : ${semantic};`);
  const values = varyings.map(
    (_, i) => `result.v${i} = fold(trace${i} + position.${['xyyx', 'yxxy', 'yyxx'][i]} * 0.4) * 2 - 1;`,
  );
  const body = [...attributes.flatMap(({ place }) => observe(random, place)), ...block(context, random.whole(1, 2), 1)];
  return [
    `struct Output { ${random.shuffled([...members, 'float4 position : POSITION;']).join(' ')} };`,
    `Output finish(float4 position) { Output result; result.position = position; trace0 += trace3; ${values.join(' ')} return result; }`,
    ...helpers,
    `Output main(${random.shuffled([...attributes.map(({ declared }) => declared), 'float4 position : POSITION']).join(', ')}) {${KEEP}`,
    ...indent([...body, `return finish(position);${KEEP}`]),
    '}',
  ];
}

function pixelStage(shared: Context, varyings: readonly Varying[]): string[] {
  const { random } = shared;
  const flatSamplers = ['first', 'untyped', 'maps[0]', 'maps[1]'];
  const outer = nested(shared, { functions: [], flatSamplers, isPixel: true, gradients: true });
  const helpers = functions(outer, random.whole(0, 2));
  const inStruct = random.chance(0.5);
  const inputs = random.shuffled(varyings).map(({ semantic, width }, i) => {
    const place = input(
      `${inStruct ? 'IN.' : ''}in${i}`,
      vectorType(random.whole(Math.min(2, width), width)),
      i === 0 && random.chance(0.4),
    );
    return { place, declared: `${nameOf(place.type)} in${i} : ${semantic}` };
  });
  const places = inputs.map(({ place }) => place);
  const context = nested(outer, {
    linear: places.filter(({ writable }) => !writable),
    returnStatement: () => 'return finish();',
  });
  context.places.push(...places);
  const declared = inputs.map((one) => one.declared);
  const body = [...places.flatMap((place) => observe(random, place)), ...block(context, random.whole(3, 6), 2)];
  return [
    `struct Output { ${times(TRACES, (i) => `float4 color${i} : COLOR${i};`).join(' ')} };`,
    `Output finish() { Output result = { ${times(TRACES, (i) => `fold(trace${i} + trace${(i + 1) % TRACES}.wxyz * 0.5)`).join(', ')} }; return result; }`,
    ...(inStruct ? [`struct Input { ${declared.join('; ')}; };`] : []),
    ...helpers,
    `Output main(${inStruct ? 'Input IN' : declared.join(', ')}) {${KEEP}`,
    ...indent([...body, `return finish();${KEEP}`]),
    '}',
  ];
}

export function generateProgram(seed: number): string {
  const random = new Random(`program ${seed}`);
  let names = 0;
  const context: Context = {
    random,
    newName: (stem) => stem + names++,
    structs: [],
    functions: [],
    places: [],
    aggregates: [],
    linear: [],
    flatSamplers: [],
    isPixel: false,
    gradients: false,
    inLoop: false,
    returnStatement: () => '',
  };
  const semantics = random.shuffled(['TEXCOORD0', 'TEXCOORD1', 'TEXCOORD5', 'COLOR0', 'COLOR1', 'NORMAL']).slice(0, 3);
  const varyings = semantics.map((semantic) => ({ semantic, width: random.pick([1, 2, 3, 3, 4, 4]) }));
  return [
    ...PRELUDE,
    ...structs(context),
    ...times(random.whole(2, 5), () => global(context)),
    '#ifdef VERTEX',
    ...vertexStage(context, varyings),
    '#else',
    ...pixelStage(context, varyings),
    '#endif',
    '',
  ].join('\n');
}

export function generatedSubject(seed: number): Subject {
  return caseSubject(`generated-${seed}`, generateProgram(seed));
}
