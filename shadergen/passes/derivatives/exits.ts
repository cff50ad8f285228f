/**
 * Turns early exits into flags, so that every pixel reaches the same statements.
 *
 *     if (done) break;  rest     ->     if (done) left = true; else rest
 */
import { assign, binary, declare, FALSE, reference, TRUE, temporary, unary, when, zero } from '../../ir/build.ts';
import { blocksOf, fallsThrough, hasJump, someNode, someStatement, variablesWritten } from '../../ir/inspect.ts';
import type { Block, Expression, Loop, Signature, Statement, Variable } from '../../ir/nodes.ts';
import { rewriteBlock } from '../../ir/rewrite.ts';
import { BOOL } from '../../ir/types.ts';
import type { Uniformity } from './uniformity.ts';

interface Exits {
  readonly holds: (statement: Statement) => boolean;
  /** What stands for an exit, or for a loop that holds one. */
  readonly replace: (statement: Statement) => Block;
  readonly taken: Expression;
}

/** Replaces the exits of a block, and has what follows one run only if it was not taken. */
function guard(block: Block, exits: Exits): Block {
  const first = block.findIndex(exits.holds);
  if (first < 0) return block;
  const [before, statement, after] = [block.slice(0, first), block[first]!, block.slice(first + 1)];
  if (statement.kind === 'if' && !statement.accept.every(fallsThrough) && statement.reject.length === 0) {
    return [...before, { ...statement, accept: guard(statement.accept, exits), reject: guard(after, exits) }];
  }
  let replaced: Block;
  if (statement.kind === 'if')
    replaced = [{ ...statement, accept: guard(statement.accept, exits), reject: guard(statement.reject, exits) }];
  else if (statement.kind === 'block') replaced = [{ kind: 'block', body: guard(statement.body, exits) }];
  else replaced = exits.replace(statement);
  return [...before, ...replaced, ...(after.length > 0 ? [when(unary('!', exits.taken), guard(after, exits))] : [])];
}

function newFlag(name: string, uniformity: Uniformity): Variable {
  const flag = temporary(name, BOOL);
  uniformity.varying.add(flag);
  return flag;
}

const isReturn = (statement: Statement): boolean => statement.kind === 'return';

/** Leaves one `return`, at the end. */
export function removeEarlyReturns(body: Block, { returnType }: Signature, uniformity: Uniformity): Block {
  const flag = newFlag('returned', uniformity);
  const result = returnType && temporary('result', returnType);
  const record = (statement: Statement): Block => [
    ...(statement.kind === 'return' && result ? [assign(reference(result), statement.value!)] : []),
    assign(reference(flag), TRUE),
  ];
  const leave = (): Statement => {
    const jump: Statement = { kind: 'break' };
    uniformity.partialExits.add(jump);
    return jump;
  };
  const setsFlag = (statement: Statement): boolean =>
    statement.kind === 'loop' && variablesWritten(statement.body).has(flag);
  const inLoop = (loop: Loop): Loop => ({
    ...loop,
    body: rewriteBlock(loop.body, {
      statement: (one) =>
        isReturn(one) ? [...record(one), leave()] : setsFlag(one) ? [one, when(reference(flag), [leave()])] : undefined,
    }),
  });
  const guarded = guard(body, {
    holds: (statement) => someStatement([statement], isReturn),
    replace: (statement) => (statement.kind === 'loop' ? [inLoop(statement)] : record(statement)),
    taken: reference(flag),
  });
  const opening = [declare(flag, FALSE), ...(result ? [declare(result, zero(result.type))] : [])];
  return [...opening, ...guarded, { kind: 'return', value: result && reference(result) }];
}

export function hasPartialJump(block: Block, uniformity: Uniformity): boolean {
  return block.some(
    (statement) =>
      (uniformity.partialExits.has(statement) && !isReturn(statement)) ||
      (statement.kind !== 'loop' && blocksOf(statement).some((inner) => hasPartialJump(inner, uniformity))),
  );
}

function conjuncts(condition: Expression): Expression[] {
  return condition.kind === 'binary' && condition.operator === '&&' ? condition.args.flatMap(conjuncts) : [condition];
}

/**
 * Has every pixel run every round of a loop, as Microsoft's compiler did by unrolling it. Returns nothing when no part of
 * the loop's condition bounds it alike for all pixels.
 */
export function evenOutLoop(loop: Loop, uniformity: Uniformity): Block | undefined {
  const tests = loop.condition ? conjuncts(loop.condition) : [];
  const [counters, changed] = [new Set(uniformity.changedBy(loop.step)), new Set(uniformity.changedBy(loop.body))];
  const reads = (test: Expression, variables: ReadonlySet<Variable>): boolean =>
    someNode(test, (node) => node.kind === 'variable' && variables.has(node.variable));
  const bounds = tests.filter((test) => !uniformity.varies(test) && reads(test, counters) && !reads(test, changed));
  const stops = tests
    .filter((test) => !bounds.includes(test))
    .map((test) => when(unary('!', test), [{ kind: 'break' }]));
  const body = [...stops, ...loop.body];
  const breaks = hasJump(body, 'break');
  const runsOnce = loop.repeatIf?.kind === 'literal';
  if ((breaks && bounds.length === 0 && !runsOnce) || uniformity.varies(loop.repeatIf)) return undefined;

  const [left, skipped] = [newFlag('left', uniformity), newFlag('skipped', uniformity)];
  const taken = reference(hasJump(body, 'continue') ? skipped : left);
  // The step goes on for a pixel that has left, so its counters are put back afterwards.
  const kept = [...counters]
    .filter((counter) => breaks && (counter.space !== 'local' || uniformity.readAfterLoop.has(counter)))
    .map((counter) => ({ counter: reference(counter), copy: temporary(`${counter.name}OnExit`, counter.type) }));
  const onBreak = [assign(reference(left), TRUE), ...kept.map(({ counter, copy }) => assign(reference(copy), counter))];
  const guarded = guard(body, {
    holds: (statement) => hasJump([statement], 'break') || hasJump([statement], 'continue'),
    replace: (statement) => [...(statement.kind === 'break' ? onBreak : []), assign(reference(skipped), TRUE)],
    taken,
  });
  const round = [declare(skipped, FALSE), ...guarded];
  return [
    declare(left, FALSE),
    ...kept.map(({ copy }) => declare(copy, zero(copy.type))),
    {
      ...loop,
      condition: bounds.length > 0 ? bounds.reduce((a, b) => binary('&&', a, b)) : undefined,
      body: breaks ? [when(unary('!', reference(left)), round)] : round,
    },
    when(
      reference(left),
      kept.map(({ counter, copy }) => assign(counter, reference(copy))),
    ),
  ];
}
