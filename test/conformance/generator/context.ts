import type { Random } from '../random.ts';
import { primary, type Term } from './term.ts';
import type { Type } from './types.ts';

/** No variable holds more than this. */
export const VARIABLE_BOUND = 6;

/** A variable, or a member or element of one. */
export interface Place {
  readonly text: string;
  readonly type: Type;
  readonly bound: number;
  readonly writable: boolean;
}

/** A struct or an array, as the paths from a variable of it to its leaves. */
export interface Aggregate {
  readonly typeName: string;
  /** `[3]`, or nothing. */
  readonly suffix: string;
  readonly leaves: readonly { readonly path: string; readonly type: Type }[];
}

export interface AggregateVariable {
  readonly name: string;
  readonly aggregate: Aggregate;
  readonly writable: boolean;
}

export interface Parameter {
  readonly type: Type;
  readonly direction: 'in' | 'out' | 'inout';
  readonly optional: boolean;
}

export interface Callable {
  readonly name: string;
  readonly result: Type;
  readonly parameters: readonly Parameter[];
  /** Passed before the others. */
  readonly aggregate: AggregateVariable | undefined;
  readonly takesSampler: boolean;
  readonly overloaded: boolean;
  readonly needsGradients: boolean;
}

/** What the code at one point of a program may use. A block works on a copy. */
export interface Context {
  readonly random: Random;
  readonly newName: (stem: string) => string;
  readonly structs: Aggregate[];
  readonly functions: Callable[];
  readonly places: Place[];
  readonly aggregates: AggregateVariable[];
  /** Interpolants that nothing writes: on them, all ways to take a derivative agree. */
  readonly linear: readonly Place[];
  readonly flatSamplers: readonly string[];
  readonly isPixel: boolean;
  /** False in a vertex shader, and in a loop that Microsoft's compiler cannot unroll. */
  readonly gradients: boolean;
  readonly inLoop: boolean;
  readonly returnStatement: (context: Context) => string;
  /**
   * Variables to declare before the statement being made, for its side effects to change. Nothing else in the
   * statement reads them, so the order of evaluation does not matter. Absent where there may be no side effects.
   */
  readonly victims?: { readonly place: Place; readonly initial: string }[] | undefined;
}

export function nested(context: Context, changes: Partial<Context> = {}): Context {
  return { ...context, places: [...context.places], aggregates: [...context.aggregates], ...changes };
}

export function read({ text, bound }: Place): Term {
  return primary(text, bound);
}

export function variable(text: string, type: Type, writable = true): Place {
  return { text, type, bound: type.scalar === 'bool' ? 1 : VARIABLE_BOUND, writable };
}

export function leavesOf({ name, aggregate, writable }: AggregateVariable): Place[] {
  return aggregate.leaves.map(({ path, type }) => variable(name + path, type, writable));
}

/** Runs one of the choices, by weight, until one gives something. */
export function choose<T>(
  random: Random,
  choices: readonly (readonly [weight: number, make: () => T | undefined | false])[],
): T {
  const total = choices.reduce((sum, [weight]) => sum + weight, 0);
  for (;;) {
    let roll = random.between(0, total);
    const [, make] = choices.find(([weight]) => {
      roll -= weight;
      return roll < 0;
    })!;
    const made = make();
    if (made) return made;
  }
}
