/**
 * A variable that may be read before it is set starts at zero, so that all targets agree. One that is certainly read
 * before it is set is an error, as it was for Microsoft's compiler.
 *
 *     float4 glow;  if (lit) glow = tint;  return glow;     ->     float4 glow = 0;  ...
 */
import { assign, reference, zero } from '../ir/build.ts';
import { expressionsOf, fallsThrough, forEachStatement, isAccess, placesWritten, rootOf } from '../ir/inspect.ts';
import type { Block, Expression, Loop, Shader, Signature, Statement, Variable } from '../ir/nodes.ts';
import { mapBodies, rewriteBlock } from '../ir/rewrite.ts';
import { componentCount, isFlat, memberOffset, type StructType } from '../ir/types.ts';
import type { Span } from '../source/span.ts';

/** One bit for each component of a variable. */
export type Mask = bigint;
type Masks = Map<Variable, Mask>;

function maskOf(offsets: readonly number[]): Mask {
  return offsets.reduce((mask, offset) => mask | (1n << BigInt(offset)), 0n);
}

const fullMask = (count: number): Mask => (1n << BigInt(count)) - 1n;

/** Components of a variable: a run from `start`, or those listed. Not `exact` when a computed index picks among them. */
interface Extent {
  readonly start: number;
  readonly count: number;
  readonly listed?: readonly number[];
  readonly exact: boolean;
}

function extentOf(access: Expression): Extent {
  const count = componentCount(access.type);
  if (!isAccess(access)) return { start: 0, count, exact: true };
  const [base, position] = access.args as [Expression, Expression | undefined];
  const outer = extentOf(base);
  if (!outer.exact) return outer;
  if (access.kind === 'member')
    return { start: outer.start + memberOffset(base.type as StructType, access.index), count, exact: true };
  if (access.kind === 'swizzle')
    return { ...outer, listed: access.components.map((component) => outer.start + component) };
  return position?.kind === 'literal'
    ? { start: outer.start + position.value * count, count, exact: true }
    : { ...outer, exact: false };
}

function extentMask({ start, count, listed }: Extent): Mask {
  return listed ? maskOf(listed) : fullMask(count) << BigInt(start);
}

/** A read of components that nothing can have set. Unless it is `certain`, they may never matter. */
export interface UnsetRead {
  readonly name: string;
  readonly span: Span;
  readonly certain: boolean;
}

/** What an entry point has set of its results by the time it returns. */
export interface WrittenOutputs {
  readonly returned: Mask;
  readonly parameters: ReadonlyMap<Variable, Mask>;
  readonly span: Span | undefined;
}

class FunctionAnalysis {
  readonly needZero = new Set<Variable>();
  readonly unsetReads: UnsetRead[] = [];
  /** Set on some path so far. */
  readonly maybe: Masks = new Map();
  returned: Mask = 0n;
  returnSpan: Span | undefined;
  /** Set on every path so far. */
  #sure: Masks = new Map();
  readonly #outputs: readonly Variable[];

  constructor(signature: Signature, body: Block) {
    this.#outputs = signature.parameters.filter((parameter) => parameter.direction === 'out');
    for (const output of this.#outputs) this.#track(output);
    this.#block(body);
    if (body.every(fallsThrough)) this.#leave();
  }

  #track(variable: Variable): void {
    this.#sure.set(variable, 0n);
    if (!this.maybe.has(variable)) this.maybe.set(variable, 0n);
  }

  #leave(): void {
    for (const output of this.#outputs) this.#read(reference(output), false);
  }

  #readIndices(access: Expression): Expression {
    let base = access;
    for (; isAccess(base); base = base.args[0]!) if (base.kind === 'index') this.#read(base.args[1]!, true);
    return base;
  }

  /** A value that is only handed on may never be looked at, so it is no error for it to be unset. */
  #read(expression: Expression, computesWith: boolean): void {
    const base = this.#readIndices(expression);
    if (base.kind !== 'variable') {
      for (const arg of base.args) this.#read(arg, base.kind !== 'call' && base.kind !== 'construct');
      return;
    }
    const sure = this.#sure.get(base.variable);
    if (sure === undefined) return;
    const extent = extentOf(expression);
    const wanted = extentMask(extent);
    if ((wanted & ~sure) === 0n) return;
    this.needZero.add(base.variable);
    const set = wanted & this.maybe.get(base.variable)!;
    const { span } = base;
    if (!span || !extent.exact || set === wanted || !(isFlat(expression.type) || expression.type.kind === 'matrix'))
      return;
    this.unsetReads.push({ name: base.variable.name, span, certain: computesWith && set === 0n });
  }

  #write(place: Expression, certain: boolean): void {
    const root = rootOf(place)!;
    if (!this.#sure.has(root)) return;
    const extent = extentOf(place);
    const mask = extentMask(extent);
    this.maybe.set(root, this.maybe.get(root)! | mask);
    if (certain && extent.exact) this.#sure.set(root, this.#sure.get(root)! | mask);
  }

  #block(block: Block): void {
    for (const statement of block) this.#statement(statement);
  }

  #branch(block: Block, from: Masks): Masks {
    this.#sure = new Map(from);
    this.#block(block);
    return this.#sure;
  }

  #loop(loop: Loop): void {
    forEachStatement([loop], (inner) => {
      for (const place of placesWritten(inner)) this.#write(place, false);
    });
    for (const test of expressionsOf(loop)) this.#read(test, true);
    const before = this.#sure;
    this.#branch(loop.body, before);
    this.#branch(loop.step, before);
    this.#sure = before;
  }

  #return(value: Expression | undefined, span: Span | undefined): void {
    this.#leave();
    if (!value) return;
    this.#read(value, true);
    const set = value.kind === 'variable' ? this.maybe.get(value.variable) : undefined;
    this.returned |= set ?? fullMask(componentCount(value.type));
    this.returnSpan = span;
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case 'declare':
        if (statement.value) this.#read(statement.value, false);
        else this.#track(statement.variable);
        break;
      case 'assign':
        this.#read(statement.value, false);
        this.#readIndices(statement.target);
        this.#write(statement.target, true);
        break;
      case 'invoke':
        for (const [i, arg] of statement.args.entries()) {
          if (statement.callee.parameters[i]!.direction === 'out') this.#readIndices(arg);
          else this.#read(arg, false);
        }
        for (const place of placesWritten(statement)) this.#write(place, true);
        break;
      case 'if': {
        this.#read(statement.condition, true);
        const before = this.#sure;
        const ends = [statement.accept, statement.reject].flatMap((block) => {
          const after = this.#branch(block, before);
          return block.every(fallsThrough) ? [after] : [];
        });
        this.#sure = new Map(
          [...before.keys()].map((variable) => [variable, ends.reduce((all, end) => all & end.get(variable)!, -1n)]),
        );
        break;
      }
      case 'loop':
        this.#loop(statement);
        break;
      case 'block':
        this.#block(statement.body);
        break;
      case 'return':
        this.#return(statement.value, statement.span);
        break;
      default:
    }
  }
}

export function initialiseVariables(shader: Shader): {
  shader: Shader;
  unsetReads: UnsetRead[];
  outputs: WrittenOutputs;
} {
  const unsetReads: UnsetRead[] = [];
  let outputs: WrittenOutputs | undefined;
  const initialised = mapBodies(shader, (body, signature) => {
    const analysis = new FunctionAnalysis(signature, body);
    const { needZero } = analysis;
    unsetReads.push(...analysis.unsetReads);
    if (signature === shader.entry)
      outputs = { returned: analysis.returned, parameters: analysis.maybe, span: analysis.returnSpan };
    if (needZero.size === 0) return body;
    const zeroed = rewriteBlock(body, {
      statement: (one) =>
        one.kind === 'declare' && needZero.has(one.variable) ? [{ ...one, value: zero(one.variable.type) }] : undefined,
    });
    return [
      ...signature.parameters.filter((one) => needZero.has(one)).map((one) => assign(reference(one), zero(one.type))),
      ...zeroed,
    ];
  });
  return { shader: initialised, unsetReads, outputs: outputs! };
}

/** How many of these components a mask holds. */
export function countSet(mask: Mask, offsets: readonly number[]): number {
  return offsets.filter((offset) => (mask >> BigInt(offset)) & 1n).length;
}
