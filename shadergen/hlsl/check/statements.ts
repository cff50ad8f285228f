import { assign, binary, declare, FALSE, int, reference, TRUE, temporary, when } from '../../ir/build.ts';
import { evaluate } from '../../ir/evaluate.ts';
import { declaredBy, fallsThrough } from '../../ir/inspect.ts';
import type { Block, Expression, Statement } from '../../ir/nodes.ts';
import { withPreparedTest } from '../../ir/rewrite.ts';
import { BOOL } from '../../ir/types.ts';
import type { Span } from '../../source/span.ts';
import { fail } from '../errors.ts';
import type { ExpressionSyntax, LoopSyntax, StatementSyntax, SwitchSyntax } from '../parse/ast.ts';
import { describe, scalar, sizeOf } from '../types.ts';
import type { Breakable, Context } from './context.ts';
import { convertValue } from './conversions.ts';
import { checkConstantInteger, checkExpression, checkForEffect } from './expressions.ts';
import { Scope } from './scope.ts';
import { checkVariables } from './variables.ts';

/** Checks statements in the present scope. What follows a `return` or a jump is checked, then dropped. */
export function checkStatements(context: Context, statements: readonly StatementSyntax[]): Block {
  const block = context.collect(() => {
    let remarks: readonly string[] | undefined;
    for (const statement of statements) {
      const start = context.output.length;
      if (statement.kind !== 'remarks') context.attempt(() => checkStatement(context, statement));
      if (remarks && context.output[start]) context.output[start] = { ...context.output[start], remarks };
      remarks = statement.kind === 'remarks' ? statement.lines : undefined;
    }
  });
  const last = block.findIndex((statement) => !fallsThrough(statement));
  return last < 0 ? block : block.slice(0, last + 1);
}

function checkScoped(context: Context, statement: StatementSyntax | undefined): Block {
  if (!statement) return [];
  return context.within(new Scope(context.scope), () =>
    checkStatements(context, statement.kind === 'block' ? statement.body : [statement]),
  );
}

function emitBlock(context: Context, body: Block): void {
  if (body.some(declaredBy)) context.emit({ kind: 'block', body });
  else for (const statement of body) context.emit(statement);
}

function checkCondition(context: Context, syntax: ExpressionSyntax): Expression {
  const value = checkExpression(context, syntax);
  if (value.type.kind !== 'numeric' || sizeOf(value.type) !== 1) {
    fail(`a condition must be a scalar, not ${describe(value.type)}`, syntax.span, {
      hint: 'Reduce it with any() or all().',
    });
  }
  return convertValue(context, value, scalar('bool')).ir;
}

function inBreakable<Result>(context: Context, breakable: Breakable, work: () => Result): Result {
  context.breakables.push(breakable);
  try {
    return work();
  } finally {
    context.breakables.pop();
  }
}

/** The variable of a `for` belongs to the scope around the loop, and outlives it. */
function checkLoop(context: Context, syntax: LoopSyntax): void {
  const { init, attribute, span, testsLast } = syntax;
  if (init?.kind === 'variables') checkVariables(context, init, true);
  else if (init) checkStatement(context, init);
  let test: Expression | undefined;
  const preparation = context.collect(() => {
    test = syntax.condition && checkCondition(context, syntax.condition);
  });
  if (test && evaluate(test)?.[0] && preparation.length === 0) test = undefined;
  const step = context.collect(() => syntax.step && checkForEffect(context, syntax.step));
  const body = inBreakable(context, { kind: 'loop' }, () => checkScoped(context, syntax.body));
  if (testsLast)
    context.emit({ kind: 'loop', condition: undefined, body, step: preparation, repeatIf: test, attribute, span });
  else
    context.emit(
      withPreparedTest(
        { kind: 'loop', condition: test, body, step, repeatIf: undefined, attribute, span },
        preparation,
      ),
    );
}

function checkJump(context: Context, kind: 'break' | 'continue', span: Span): void {
  const target = context.breakables.at(-1);
  if (!target || (kind === 'continue' && !context.breakables.some((one) => one.kind === 'loop')))
    fail(`'${kind}' must be inside a loop`, span);
  if (target.kind === 'loop') {
    context.emit({ kind });
    return;
  }
  target.left = true;
  if (kind === 'continue') {
    target.continues ??= temporary('continues', BOOL);
    context.emit(assign(reference(target.continues), TRUE));
  }
  context.emit({ kind: 'break' });
}

function withoutFinalBreak(body: readonly StatementSyntax[]): readonly StatementSyntax[] | undefined {
  const last = body.at(-1);
  if (last?.kind === 'break') return body.slice(0, -1);
  const inner = last?.kind === 'block' ? withoutFinalBreak(last.body) : undefined;
  return inner && [...body.slice(0, -1), { kind: 'block', body: inner }];
}

/** A `switch` becomes a chain of `if`s, as it did in Direct3D 9. */
function checkSwitch(context: Context, { selector, cases }: SwitchSyntax): void {
  const value = context.share(convertValue(context, checkExpression(context, selector), scalar('int')).ir, 'selector');
  const breakable: Breakable = { kind: 'switch', left: false };
  const seen = new Set<number | undefined>();
  const branches = cases.map(({ labels, body, span }, i) => {
    const numbers = labels.map((label) => label && checkConstantInteger(context, label, 'a case'));
    if (numbers.some((number) => seen.size === seen.add(number).size)) fail('this case appears twice', span);
    const trimmed = withoutFinalBreak(body);
    const block = inBreakable(context, breakable, () => checkScoped(context, { kind: 'block', body: trimmed ?? body }));
    if (!trimmed && i < cases.length - 1 && block.every(fallsThrough))
      fail('a case that has statements must end in break or return', span);
    return { numbers, block };
  });
  const chain = branches
    .filter(({ numbers }) => !numbers.includes(undefined))
    .reduceRight<Block>(
      (rest, { numbers, block }) => {
        const tests = numbers.map((number) => binary('==', value, int(number!)));
        return [
          when(
            tests.reduce((a, b) => binary('||', a, b)),
            block,
            rest,
          ),
        ];
      },
      branches.find(({ numbers }) => numbers.includes(undefined))?.block ?? [],
    );
  if (!breakable.left) {
    emitBlock(context, chain);
    return;
  }
  const { continues } = breakable;
  if (continues) context.emit(declare(continues, FALSE));
  context.emit({ kind: 'loop', condition: undefined, body: chain, step: [], repeatIf: FALSE });
  if (continues)
    context.emit(
      when(
        reference(continues),
        context.collect(() => checkJump(context, 'continue', selector.span)),
      ),
    );
}

function checkReturn(context: Context, syntax: ExpressionSyntax | undefined, span: Span): Statement {
  const { result, signature } = context.function!;
  if (result && !syntax) fail(`'${signature.name}' must return a ${describe(result.type)}`, span);
  if (!result && syntax) fail(`'${signature.name}' is void and cannot return a value`, span);
  return {
    kind: 'return',
    value: syntax && convertValue(context, checkExpression(context, syntax), result!.type).ir,
    span,
  };
}

function checkIf(context: Context, syntax: Extract<StatementSyntax, { kind: 'if' }>): void {
  const condition = checkCondition(context, syntax.condition);
  const [accept, reject] = [checkScoped(context, syntax.accept), checkScoped(context, syntax.reject)];
  const known = evaluate(condition);
  if (known) emitBlock(context, known[0] ? accept : reject);
  else context.emit({ kind: 'if', condition, accept, reject, attribute: syntax.attribute });
}

function checkStatement(context: Context, syntax: StatementSyntax): void {
  switch (syntax.kind) {
    case 'variables':
      checkVariables(context, syntax);
      break;
    case 'expression':
      checkForEffect(context, syntax.expression);
      break;
    case 'block':
      emitBlock(context, checkScoped(context, syntax));
      break;
    case 'if':
      checkIf(context, syntax);
      break;
    case 'loop':
      checkLoop(context, syntax);
      break;
    case 'switch':
      checkSwitch(context, syntax);
      break;
    case 'return':
      context.emit(checkReturn(context, syntax.value, syntax.span));
      break;
    case 'discard':
      context.emitEffect({ kind: 'discard', span: syntax.span });
      break;
    case 'remarks':
      break;
    default:
      checkJump(context, syntax.kind, syntax.span);
  }
}
