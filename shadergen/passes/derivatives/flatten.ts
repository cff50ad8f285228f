/**
 * A texture's mip level and `ddx` come from neighbouring pixels, so they are undefined where those take another branch.
 * Microsoft's compiler ran both sides of such a branch for every pixel and chose afterwards. So do we.
 *
 *     if (wet > 0)                             bool taken = wet > 0;
 *       color *= tex2D(map, uv);      ->       float4 colorBefore = color;
 *                                              color *= tex2D(map, uv);
 *                                              if (!taken) color = colorBefore;
 */
import { fail } from '../../hlsl/errors.ts';
import { MAX_PARTIAL_EXITS } from '../../hlsl/limits.ts';
import { assign, binary, declare, int, reference, temporary, unary, when } from '../../ir/build.ts';
import { declaredBy, hasJump, rootOf, someExpression, someStatement } from '../../ir/inspect.ts';
import type { Block, Expression, If, Loop, Shader, Statement, Variable } from '../../ir/nodes.ts';
import { mapBodies, rewriteBlock, type Site } from '../../ir/rewrite.ts';
import { INT } from '../../ir/types.ts';
import type { Span } from '../../source/span.ts';
import { removeDeadCode } from '../dead-code.ts';
import { initialiseVariables } from '../initialisation.ts';
import { deferDiscards, discardTest } from './discard.ts';
import { evenOutLoop, hasPartialJump, removeEarlyReturns } from './exits.ts';
import { Derivatives } from './order.ts';
import { Uniformity } from './uniformity.ts';

export function isLogical(node: Expression): boolean {
  return node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
}

/** An operator that other languages cut short, where HLSL always ran every operand. */
function shortCircuits(node: Expression): boolean {
  return node.kind === 'select' ? node.args[0]!.type.kind === 'scalar' : isLogical(node);
}

function scoped(block: Block): Block {
  return block.some(declaredBy) ? [{ kind: 'block', body: block }] : block;
}

/** Direct3D 9 ended a loop after this many rounds. */
const MAX_ROUNDS = 255;
const ROUNDS = 'rounds';

/** A loop may never end for the pixels that its branch was meant to keep out, as in `if (d > 0) while (x < 1) x += d;` */
function limitRounds(block: Block, uniformity: Uniformity): Block {
  const isLimit = (one: Statement): boolean =>
    one.kind === 'assign' && !!rootOf(one.target)?.generated && rootOf(one.target)?.name === ROUNDS;
  return rewriteBlock(block, {
    statement(loop) {
      if (loop.kind !== 'loop' || loop.repeatIf?.kind === 'literal' || loop.step.some(isLimit)) return undefined;
      if (loop.condition && !uniformity.varies(loop.condition)) return undefined;
      const counter = temporary(ROUNDS, INT);
      const rounds = reference(counter);
      const within = binary('<', rounds, int(MAX_ROUNDS));
      const condition = loop.condition ? binary('&&', loop.condition, within) : within;
      return [
        declare(counter, int(0)),
        { ...loop, condition, step: [...loop.step, assign(rounds, binary('+', rounds, int(1)))] },
      ];
    },
  });
}

function runBothSides(statement: If, uniformity: Uniformity, derivatives: Derivatives): Block {
  const { condition, accept, reject } = statement;
  if (!derivatives.inBlock(accept))
    return runBothSides(when(unary('!', condition), reject, accept), uniformity, derivatives);
  const taken = temporary('taken', condition.type);
  const copies = (variables: readonly Variable[], suffix: string): { save: Block; restore: Block } => {
    const pairs = variables.map((variable) => [variable, temporary(variable.name + suffix, variable.type)] as const);
    return {
      save: pairs.map(([variable, copy]) => declare(copy, reference(variable))),
      restore: pairs.map(([variable, copy]) => assign(reference(variable), reference(copy))),
    };
  };
  const before = copies(uniformity.changedBy(accept), 'Before');
  const opening = [declare(taken, condition), ...before.save, ...scoped(limitRounds(accept, uniformity))];
  if (!derivatives.inBlock(reject))
    return [...opening, when(unary('!', reference(taken)), [...before.restore, ...reject])];
  const ifTaken = copies(uniformity.changedBy([...accept, ...reject]), 'IfTaken');
  return [
    ...opening,
    ...ifTaken.save,
    ...before.restore,
    ...scoped(limitRounds(reject, uniformity)),
    when(reference(taken), ifTaken.restore),
  ];
}

/** `unbounded` are the loops in which derivatives stay undefined. Microsoft's compiler could not unroll them either. */
export function flattenAroundDerivatives(original: Shader): { shader: Shader; unbounded: Span[] } {
  const unbounded: Span[] = [];
  const branches = (body: Block): boolean =>
    someStatement(body, (statement) => statement.kind === 'if' || statement.kind === 'loop') ||
    someExpression(body, shortCircuits);
  if (original.stage !== 'pixel' || ![...original.functions.values()].some(branches))
    return { shader: original, unbounded };

  const derivatives = new Derivatives(original);
  let shader = original;
  let uniformity = new Uniformity(shader);
  const splits = (statement: Statement): statement is If =>
    statement.kind === 'if' &&
    uniformity.varies(statement.condition) &&
    derivatives.inBlock([...statement.accept, ...statement.reject]);
  const isUneven = (statement: Statement): statement is Loop =>
    statement.kind === 'loop' &&
    derivatives.inBlock([statement]) &&
    (uniformity.varies(statement.condition) ||
      uniformity.varies(statement.repeatIf) ||
      hasPartialJump(statement.body, uniformity));
  const returnsEarly = (body: Block): boolean =>
    derivatives.follow(body, (statement) => statement.kind === 'return' && uniformity.partialExits.has(statement));
  const reshapes = (body: Block): boolean =>
    returnsEarly(body) || someStatement(body, (statement) => splits(statement) || isUneven(statement));

  const reshaping = [...shader.functions.values()].some(reshapes);
  if (reshaping && uniformity.partialExits.size > MAX_PARTIAL_EXITS) {
    fail(`a shader that samples textures can have at most ${MAX_PARTIAL_EXITS} early exits`, shader.entry.span!);
  }
  if (reshaping && discardTest(shader)) {
    shader = deferDiscards(shader);
    uniformity = new Uniformity(shader);
  }

  const hoist = (node: Expression, site: Site): Expression | undefined => {
    if (
      !shortCircuits(node) ||
      !uniformity.varies(node.args[0]) ||
      !node.args.slice(1).some((arg) => derivatives.inExpression(arg))
    )
      return undefined;
    return {
      ...node,
      args: node.args.map((arg, i) => (i > 0 && derivatives.inExpression(arg) ? site.share(arg, 'sampled') : arg)),
    };
  };
  // Only a loop that could not be evened out still has jumps.
  const canFlatten = (statement: If): boolean => !hasJump([statement], 'break') && !hasJump([statement], 'continue');

  shader = mapBodies(shader, (body, signature) => {
    if (!derivatives.functions.has(signature)) return body;
    const evened = rewriteBlock(returnsEarly(body) ? removeEarlyReturns(body, signature, uniformity) : body, {
      statement(loop) {
        if (!isUneven(loop)) return undefined;
        const even = evenOutLoop(loop, uniformity);
        if (!even && loop.span) unbounded.push(loop.span);
        return even;
      },
    });
    const flattened = rewriteBlock(evened, {
      statement: (one) => (splits(one) && canFlatten(one) ? runBothSides(one, uniformity, derivatives) : undefined),
    });
    return rewriteBlock(flattened, { expression: hoist });
  });
  return { shader: reshaping ? initialiseVariables(removeDeadCode(shader)).shader : shader, unbounded };
}
