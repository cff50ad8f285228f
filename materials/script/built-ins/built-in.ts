import type { Machine } from '../run/machine.ts';
import { type ScriptValue, toText, Unknown } from '../run/values.ts';
import type { Range } from '../syntax/ast.ts';

/** An engine function that the evaluator can stand in for. It returns undefined when the result cannot be known. */
export type BuiltIn = (args: readonly ScriptValue[], machine: Machine, call: Range) => ScriptValue | undefined;

type Result = ScriptValue | boolean | undefined;

/** The engine's functions take at most a handful of arguments; a missing one reads as empty. */
export type Texts = readonly [string, string, string, string, ...string[]];

/** A function of text that is not called at all if an argument is unknown. */
export function onText(run: (args: Texts, machine: Machine, call: Range) => Result): BuiltIn {
  return (args, machine, call) => {
    const texts: string[] = [];
    for (const argument of args) {
      if (argument instanceof Unknown) return argument;
      texts.push(toText(argument));
    }
    while (texts.length < 4) texts.push('');
    const result = run(texts as unknown as Texts, machine, call);
    return typeof result === 'boolean' ? Number(result) : result;
  };
}
