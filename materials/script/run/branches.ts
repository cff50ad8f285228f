/**
 * A condition that only the running game could decide is not guessed. Each side is run from the same starting state,
 * and a variable on which they then disagree becomes unknown.
 *
 *     if (getPixelShaderVersion() >= 2) { $a = 1; $b = "x"; } else { $a = 2; $b = "x"; }    // $a unknown, $b "x"
 */
import { LimitError } from './budget.ts';
import type { Branch, Machine, Store } from './machine.ts';
import { type ScriptValue, toText, Unknown } from './values.ts';

/** How a statement ended. */
export type Flow = 'next' | 'break' | 'continue' | 'return';

interface Outcome {
  readonly flow: Flow;
  readonly written: ReadonlyMap<Store, Store>;
}

function runAndUndo(machine: Machine, condition: Unknown, run: () => Flow): Outcome {
  const outer = machine.branch;
  const branch: Branch = { condition, firstObjectId: machine.objects.nextId, overwritten: new Map() };
  machine.branch = branch;
  machine.budget.descend(2);
  let flow: Flow;
  try {
    flow = run();
  } catch (error) {
    if (error instanceof LimitError) error.isDoubtful = true;
    throw error;
  } finally {
    machine.branch = outer;
  }
  machine.budget.depth -= 2;
  const written = new Map<Store, Store>();
  for (const [store, before] of branch.overwritten) {
    const after: Store = new Map();
    machine.budget.spend(4 * before.size);
    for (const [key, value] of before) {
      after.set(key, store.get(key)!);
      if (value === undefined) store.delete(key);
      else store.set(key, value);
    }
    written.set(store, after);
  }
  return { flow, written };
}

export function agree(a: ScriptValue, b: ScriptValue, condition: Unknown): ScriptValue {
  if (a instanceof Unknown) return a;
  if (b instanceof Unknown) return b;
  return toText(a) === toText(b) ? a : condition;
}

function mergeWrites(machine: Machine, condition: Unknown, first: Outcome, second: Outcome): void {
  for (const store of new Set([...first.written.keys(), ...second.written.keys()])) {
    // A side that returned has no say in the locals that the code below sees.
    const sides = [first, second].filter(({ flow }) => store !== machine.frame.locals || flow !== 'return');
    const writes = sides.map(({ written }) => written.get(store));
    for (const key of new Set(writes.flatMap((values) => [...(values?.keys() ?? [])]))) {
      const values = writes.map((side) => side?.get(key) ?? store.get(key) ?? '');
      machine.write(store, key, agree(values[0]!, values.at(-1)!, condition));
    }
  }
}

/** Runs both sides. If only one of them jumps away, the code below is taken to run. */
export function runBoth(machine: Machine, condition: Unknown, whenTrue: () => Flow, whenFalse: () => Flow): Flow {
  const { frame } = machine;
  const first = runAndUndo(machine, condition, whenTrue);
  const firstResult = frame.result;
  const second = runAndUndo(machine, condition, whenFalse);
  mergeWrites(machine, condition, first, second);
  if (first.flow === second.flow) {
    if (first.flow === 'return') frame.result = agree(firstResult, frame.result, condition);
    return first.flow;
  }
  const flows = [first.flow, second.flow];
  if (flows.includes('return')) frame.mayHaveReturned = condition;
  if (flows.includes('return') || flows.includes('break')) frame.mayHaveLeftLoop = condition;
  return flows.includes('next') ? 'next' : flows.includes('continue') ? 'continue' : 'break';
}

export function runMaybe(machine: Machine, condition: Unknown, run: () => Flow): Flow {
  return runBoth(machine, condition, run, () => 'next');
}
