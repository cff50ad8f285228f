import type { Block, Choice, Foreach, Loop, Statement } from '../syntax/ast.ts';
import { type Flow, runBoth, runMaybe } from './branches.ts';
import { combine, evaluate, evaluateNumeric, evaluateTest, evaluateText } from './expressions.ts';
import type { Machine } from './machine.ts';
import { type ScriptValue, Unknown } from './values.ts';
import { writeVariable } from './variables.ts';

/** How long a loop goes on after a turn that may have left it. */
const DOUBTFUL_TURNS = 64;

export function runBlock(machine: Machine, block: Block): Flow {
  let flow: Flow = 'next';
  machine.budget.descend();
  for (let i = 0; i < block.length && flow === 'next'; i++) flow = runStatement(machine, block[i]!);
  machine.budget.depth--;
  return flow;
}

export function runStatement(machine: Machine, node: Statement): Flow {
  machine.budget.spend(1);
  switch (node.kind) {
    case 'choice':
      return runChoice(machine, node, node.subject && evaluate(machine, node.subject.value), 0);
    case 'loop':
      return runLoop(machine, node);
    case 'foreach':
      return runForeach(machine, node);
    case 'function':
      machine.functions.define(node, machine.frame.code);
      return 'next';
    case 'return':
      machine.frame.result = node.value ? evaluate(machine, node.value) : '';
      return 'return';
    case 'break':
    case 'continue':
      return node.kind;
    default:
      evaluate(machine, node);
      return 'next';
  }
}

function testArm(machine: Machine, node: Choice, subject: ScriptValue | undefined, arm: number): boolean | Unknown {
  const { tests } = node.arms[arm]!;
  if (!node.subject) return evaluateTest(machine, tests[0]!);
  const { operator } = node.subject;
  machine.budget.spend(tests.length);
  const matches = tests.map((test) =>
    combine(machine, operator, subject!, operator === '==' ? evaluateNumeric(machine, test) : evaluate(machine, test)),
  );
  return matches.includes(1) || (matches.find((match) => match instanceof Unknown) ?? false);
}

function runChoice(machine: Machine, node: Choice, subject: ScriptValue | undefined, firstArm: number): Flow {
  for (let arm = firstArm; arm < node.arms.length; arm++) {
    const test = testArm(machine, node, subject, arm);
    if (test === false) continue;
    const runArm = (): Flow => runBlock(machine, node.arms[arm]!.body);
    return test === true ? runArm() : runBoth(machine, test, runArm, () => runChoice(machine, node, subject, arm + 1));
  }
  return runBlock(machine, node.otherwise);
}

/**
 * `hasTurn` says whether there is another turn. If that cannot be known, the body is run once more, as a branch, and
 * any definition that it makes is reported, since the real loop may have made more.
 */
function repeat(machine: Machine, node: Loop | Foreach, hasTurn: () => boolean | Unknown): Flow {
  const { frame, objects } = machine;
  const turns = (limit: number, isDoubtful: boolean): Flow => {
    for (let turn = 0; turn < limit; turn++) {
      const test = hasTurn();
      if (test === false) break;
      if (test !== true) return inDoubt(test, () => (runBlock(machine, node.body) === 'return' ? 'return' : 'next'));
      frame.mayHaveLeftLoop = undefined;
      const flow = runBlock(machine, node.body);
      if (flow === 'break' || flow === 'return') return flow === 'return' ? flow : 'next';
      if (frame.mayHaveLeftLoop && !isDoubtful)
        return inDoubt(frame.mayHaveLeftLoop, () => turns(DOUBTFUL_TURNS, true));
    }
    return 'next';
  };
  const inDoubt = (condition: Unknown, run: () => Flow): Flow => {
    const before = objects.definitions.length;
    const flow = runMaybe(machine, condition, run);
    if (objects.definitions.length > before) {
      const message = `how often this loop runs depends on ${condition.cause}, so the game may define more or fewer objects`;
      machine.report(
        'warning',
        'script-unknown-value',
        message,
        machine.span({ start: node.start, end: node.start + 1 }),
      );
    }
    return flow;
  };
  const outer = frame.mayHaveLeftLoop;
  const returnedBefore = frame.mayHaveReturned;
  machine.budget.descend(2);
  const flow = turns(Number.POSITIVE_INFINITY, false);
  machine.budget.depth -= 2;
  frame.mayHaveLeftLoop = frame.mayHaveReturned === returnedBefore ? outer : frame.mayHaveReturned;
  return flow;
}

function runLoop(machine: Machine, node: Loop): Flow {
  let isFirst = true;
  return repeat(machine, node, () => {
    const prepare = isFirst ? node.setup : node.step;
    const skipsTest = isFirst && !node.testsFirst;
    isFirst = false;
    if (prepare) evaluate(machine, prepare);
    const test = skipsTest || !node.test || evaluateTest(machine, node.test);
    // The counter could end anywhere.
    if (test instanceof Unknown && node.step?.kind === 'assign' && node.step.target.kind === 'variable') {
      writeVariable(machine, node.step.target.name, test);
    }
    return test;
  });
}

function runForeach(machine: Machine, node: Foreach): Flow {
  const collection = evaluateText(machine, node.collection);
  const items: ScriptValue[] =
    collection instanceof Unknown
      ? [collection]
      : node.over === 'words'
        ? (collection.match(/\S+/g) ?? [])
        : [machine.unknown('the members of a group', node.collection)];
  let next = 0;
  return repeat(machine, node, () => {
    const item = items[next++];
    if (item === undefined) return false;
    writeVariable(machine, node.variable, item);
    return item instanceof Unknown ? item : true;
  });
}
