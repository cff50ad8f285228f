/**
 * Joins the author's entry point to its stage: parameters read the inputs, and each `return` gives the outputs.
 * What Direct3D 9 did between and after the stages happens here too: the clamp of colours and the alpha test.
 */
import {
  binary,
  construct,
  declare,
  flatTypeOf,
  float,
  intrinsic,
  range,
  reference,
  select,
  splat,
  swizzle,
  temporary,
  when,
  zero,
} from '../ir/build.ts';
import { fallsThrough, forEachExpression, variablesWritten } from '../ir/inspect.ts';
import type { Block, Expression, Shader, Statement, Variable } from '../ir/nodes.ts';
import { Rewriter, type Site } from '../ir/rewrite.ts';
import { FLOAT, flatType, isFlat } from '../ir/types.ts';
import type { StageInterface } from './interface.ts';
import { gather, type Slot, scatter } from './semantics.ts';
import type { IoVariable, Wiring } from './wiring.ts';

export interface EntryOptions {
  /** Before shader model 3, colours were clamped to 0..1 as they left the vertex shader. */
  readonly oldColors: boolean;
  readonly alphaTest: { readonly compare: GPUCompareFunction; readonly reference: Variable } | undefined;
}

/** A stage whose entry point has no parameters: it reads `input` variables and ends in `emit`. */
export interface WiredStage extends Wiring {
  readonly shader: Shader;
  readonly ioVariableOf: ReadonlyMap<Variable, IoVariable>;
  /** What the author called the struct of inputs, where targets that have one may call it the same. */
  readonly inputName: string;
}

/** An alpha of 128/255 must pass a reference of 128 whichever way it was rounded; this is 1/40 of a step. */
const ALPHA_TOLERANCE: Variable = {
  name: 'ALPHA_TOLERANCE',
  type: FLOAT,
  space: 'constant',
  value: float(0.0001),
  generated: true,
};

function alphaTest(color: Expression, { compare, reference: limit }: NonNullable<EntryOptions['alphaTest']>): Block {
  const [alpha, value, tolerance] = [
    intrinsic('saturate', [swizzle(color, [3], true)]),
    reference(limit),
    reference(ALPHA_TOLERANCE),
  ];
  const [low, high] = [binary('-', value, tolerance), binary('+', value, tolerance)];
  const difference = intrinsic('abs', [binary('-', alpha, value)]);
  const fails: Record<GPUCompareFunction, Expression | undefined> = {
    'greater-equal': binary('<', alpha, low),
    greater: binary('<=', alpha, high),
    'less-equal': binary('>', alpha, high),
    less: binary('>=', alpha, low),
    equal: binary('>', difference, tolerance),
    'not-equal': binary('<=', difference, tolerance),
    never: binary('>=', value, float(0)),
    always: undefined,
  };
  const failed = fails[compare];
  return failed ? [when(failed, [{ kind: 'discard' }])] : [];
}

/** Cuts a vector, or fills it up with zeros as Direct3D 9 did between the stages. */
function resize(value: Expression, size: number): Expression {
  const have = flatTypeOf(value).size;
  if (have >= size) return swizzle(value, range(size));
  return construct(flatType('float', size), [value, ...range(size - have).map(() => float(0))]);
}

/** Whether a parameter is only read, and (if it is a struct) only by member, so that it needs no variable. */
function isReadInPlace(parameter: Variable, body: Block, written: ReadonlySet<Variable>): boolean {
  if (parameter.direction !== 'in' || written.has(parameter)) return false;
  if (isFlat(parameter.type)) return true;
  let wholeUses = 0;
  forEachExpression(body, (node) => {
    const subject = node.kind === 'member' ? node.args[0]! : node;
    if (subject.kind === 'variable' && subject.variable === parameter) wholeUses += subject === node ? 1 : -1;
  });
  return wholeUses === 0;
}

export function wireEntry(shader: Shader, io: StageInterface, wiring: Wiring, options: EntryOptions): WiredStage {
  const { parameters } = shader.entry;
  const body = shader.functions.get(shader.entry)!;
  const ioVariableOf = new Map(
    wiring.inputs.map((declared): [Variable, IoVariable] => [
      { name: declared.name, type: declared.type, space: 'input' },
      declared,
    ]),
  );

  const opening: Statement[] = [];

  function readSlot(slot: Slot): Expression {
    const { size } = slot.type;
    const [input, declared] = [...ioVariableOf].find(([, { semantic }]) => semantic === slot.semantic) ?? [];
    if (!input) return splat(float(Number(options.oldColors && slot.semantic === 'COLOR0' && io.used.has(slot))), size);
    if (declared?.builtIn === 'frontFacing') return splat(select(reference(input), float(1), float(-1)), size);
    if (declared?.builtIn !== 'pixelPosition') return resize(reference(input), size);
    // Direct3D 9 counted pixels from their corners, not their centres.
    const corner = temporary(slot.name, input.type);
    opening.push(declare(corner, intrinsic('floor', [reference(input)])));
    return resize(reference(corner), size);
  }

  function finish(result: Expression | undefined, site: Site): Block {
    const values = new Map<Slot, Expression>();
    const repeated = io.resultLayout?.kind !== 'slot' || options.alphaTest;
    if (result) scatter(io.resultLayout!, repeated ? site.share(result, 'result') : result, values);
    for (const [i, layout] of io.outputLayouts.entries())
      if (layout) scatter(layout, reference(parameters[i]!), values);
    const outputs = wiring.outputs.map(({ semantic, type }) => {
      const value = resize([...values].find(([slot]) => slot.semantic === semantic)![1], type.size);
      return options.oldColors && shader.stage === 'vertex' && semantic.startsWith('COLOR')
        ? intrinsic('saturate', [value])
        : value;
    });
    return [...(options.alphaTest ? alphaTest(outputs[0]!, options.alphaTest) : []), { kind: 'emit', values: outputs }];
  }

  const written = variablesWritten(body);
  const inPlace = new Map<Variable, Expression>();

  for (const [i, parameter] of parameters.entries()) {
    const layout = io.inputLayouts[i];
    const value = layout && gather(layout, parameter.type, readSlot);
    if (value && isReadInPlace(parameter, body, written)) inPlace.set(parameter, value);
    else opening.push(declare(parameter, value));
  }
  const rewriter = new Rewriter({
    expression: (node) => (node.kind === 'variable' ? inPlace.get(node.variable) : undefined),
    statement: (statement, site) => (statement.kind === 'return' ? finish(statement.value, site) : undefined),
  });
  const { returnType } = shader.entry;
  const closed: Block = body.every(fallsThrough)
    ? [...body, { kind: 'return', value: returnType && zero(returnType) }]
    : body;
  const entry = { ...shader.entry, parameters: [], returnType: undefined };
  const functions = new Map([...shader.functions].filter(([signature]) => signature !== shader.entry));
  functions.set(entry, [...opening, ...rewriter.block(closed)]);
  const inputName = [...inPlace.keys()].find(({ type }) => type.kind === 'struct')?.name ?? 'input';
  return { ...wiring, shader: { ...shader, entry, functions }, ioVariableOf, inputName };
}
