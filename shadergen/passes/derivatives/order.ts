/** Where derivatives are taken, and what may run before them. */
import {
  blocksOf,
  expressionsOf,
  functionsThat,
  someExpression,
  someNode,
  someStatement,
  takesDerivative,
} from '../../ir/inspect.ts';
import type { Block, Expression, Shader, Signature, Statement } from '../../ir/nodes.ts';

export class Derivatives {
  readonly functions: ReadonlySet<Signature>;

  constructor(shader: Shader) {
    this.functions = functionsThat(shader, (body) => someExpression(body, takesDerivative));
  }

  inExpression(expression: Expression): boolean {
    return someNode(
      expression,
      (node) => takesDerivative(node) || (node.kind === 'call' && this.functions.has(node.callee)),
    );
  }

  /** Not counting the blocks inside it. */
  inStatement(statement: Statement): boolean {
    const invokes = statement.kind === 'invoke' && this.functions.has(statement.callee);
    return invokes || expressionsOf(statement).some((expression) => this.inExpression(expression));
  }

  inBlock(block: Block): boolean {
    return someStatement(block, (statement) => this.inStatement(statement));
  }

  /** Whether a derivative follows a statement that passes `test`, or shares a branch or a loop with it. */
  follow(block: Block, test: (statement: Statement) => boolean): boolean {
    const first = block.findIndex((statement) => someStatement([statement], test));
    return (
      first >= 0 &&
      (this.inBlock(block.slice(first + 1)) || blocksOf(block[first]!).some((inner) => this.inBlock(inner)))
    );
  }
}
