import { BUILT_INS } from '../built-ins/index.ts';
import { callBuiltInMethod } from '../built-ins/objects.ts';
import type { Call, Range } from '../syntax/ast.ts';
import { evaluate } from './expressions.ts';
import { findObject } from './fields.ts';
import type { ScriptFunction } from './functions.ts';
import type { Machine, Store } from './machine.ts';
import { runBlock } from './statements.ts';
import { type ScriptValue, toText, Unknown } from './values.ts';

export function evaluateCall(machine: Machine, node: Call): ScriptValue {
  const self = node.object && evaluate(machine, node.object);
  const args = node.args.map((argument) => evaluate(machine, argument));
  if (self !== undefined) return callMethod(machine, self, node, args);
  if (node.namespace?.toLowerCase() !== 'parent') {
    return callByName(machine, node.namespace ? `${node.namespace}::${node.name}` : node.name, args, node);
  }
  const caller = machine.frame.function;
  const key = `${caller?.key.match(/^.*::/)?.[0] ?? ''}${node.name.toLowerCase()}`;
  const hidden = caller?.package === undefined ? undefined : machine.functions.find(key, caller.package);
  return hidden ? invoke(machine, hidden, args, node) : callBuiltIn(machine, key, args, node);
}

export function callByName(machine: Machine, name: string, args: readonly ScriptValue[], call: Range): ScriptValue {
  const own = machine.functions.find(name.toLowerCase());
  return own ? invoke(machine, own, args, call) : callBuiltIn(machine, name, args, call);
}

/** Any other function belongs to the engine. It is not run, and its result is unknown. */
function callBuiltIn(machine: Machine, name: string, args: readonly ScriptValue[], call: Range): ScriptValue {
  const builtIn = BUILT_INS.get(name.toLowerCase());
  machine.budget.descend(2);
  const result = builtIn?.(args, machine, call);
  machine.budget.depth -= 2;
  return result ?? machine.unknown(`${name}()`, call);
}

function callMethod(machine: Machine, self: ScriptValue, node: Call, args: readonly ScriptValue[]): ScriptValue {
  if (self instanceof Unknown) return self;
  const object = findObject(machine, self);
  if (object) {
    const { name, fields, className } = object;
    for (const namespace of [name, fields.store.get('class'), fields.store.get('superclass'), className]) {
      const own = typeof namespace === 'string' && machine.functions.find(`${namespace}::${node.name}`.toLowerCase());
      if (own) return invoke(machine, own, [object.id, ...args], node);
    }
  }
  return (object && callBuiltInMethod(machine, object, node, args)) ?? machine.unknown(`${node.name}()`, node);
}

export function invoke(
  machine: Machine,
  { declaration, code }: ScriptFunction,
  args: readonly ScriptValue[],
  call: Range,
): ScriptValue {
  const { runningFunctions, budget, branch } = machine;
  const isRecursive = runningFunctions.has(declaration);
  // Recursion that an unknown condition should end would never end.
  if (isRecursive && runningFunctions.get(declaration) !== branch)
    return branch?.condition ?? machine.unknown('a recursive call', call);
  const locals: Store = new Map();
  for (const [i, parameter] of declaration.parameters.entries()) {
    const value = args[i] ?? '';
    // Arguments travel as text, which rounds a float.
    locals.set(parameter, value instanceof Unknown ? value : toText(value));
  }
  budget.spend(4 + locals.size);
  budget.descend(3);
  machine.calledFunctions.add(declaration);
  runningFunctions.set(declaration, branch);
  try {
    return machine.inFrame(code, locals, declaration, (frame) => {
      const flow = runBlock(machine, declaration.body);
      return frame.mayHaveReturned ?? (flow === 'return' ? frame.result : '');
    });
  } finally {
    budget.depth -= 3;
    if (!isRecursive) runningFunctions.delete(declaration);
    machine.branch?.overwritten.delete(locals);
  }
}
