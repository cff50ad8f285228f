import { blocksOf, declaredBy, expressionsOf, isGlobal, placesWritten, rootOf } from '../ir/inspect.ts';
import type { Block, Expression, Signature, Variable } from '../ir/nodes.ts';
import type { Type } from '../ir/types.ts';

/** What a function mentions. */
export class Usage {
  readonly globals = new Set<Variable | Signature>();
  readonly written = new Set<Variable>();
  /** Struct and array types. */
  readonly aggregates = new Set<Type>();
  readonly authorsNames: string[] = [];

  constructor(signature: Signature, body: Block) {
    for (const parameter of signature.parameters) this.#declares(parameter);
    this.#block(body);
  }

  #declares(variable: Variable): void {
    this.#uses(variable.type);
    if (!variable.generated) this.authorsNames.push(variable.name);
  }

  #block(block: Block): void {
    for (const statement of block) {
      const declared = declaredBy(statement);
      if (declared) this.#declares(declared);
      if (statement.kind === 'invoke') this.globals.add(statement.callee);
      for (const place of placesWritten(statement)) this.written.add(rootOf(place)!);
      for (const expression of expressionsOf(statement)) this.#expression(expression);
      for (const inner of blocksOf(statement)) this.#block(inner);
    }
  }

  #uses(type: Type | undefined): void {
    if (type?.kind === 'struct' || type?.kind === 'array') this.aggregates.add(type);
  }

  #expression(node: Expression): void {
    this.#uses(node.type);
    if (node.kind === 'variable' && isGlobal(node.variable) && !this.globals.has(node.variable)) {
      if (node.variable.value) this.#expression(node.variable.value);
      this.globals.add(node.variable);
    } else if (node.kind === 'call') this.globals.add(node.callee);
    for (let i = 0; i < node.args.length; i++) this.#expression(node.args[i]!);
  }
}
