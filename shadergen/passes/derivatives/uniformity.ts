/** Finds what may differ between neighbouring pixels. */
import {
  calleesOf,
  declaredBy,
  expressionsOf,
  forEachExpression,
  forEachNode,
  forEachStatement,
  isGlobal,
  placesWritten,
  rootOf,
  someNode,
  variablesWritten,
} from '../../ir/inspect.ts';
import type { Block, Expression, Loop, Shader, Signature, Statement, Variable } from '../../ir/nodes.ts';

/** Where a statement stands. */
interface Flow {
  readonly function: Signature;
  /** Inside a branch that only some pixels take: the variables declared since, which all of those pixels share. */
  readonly inner: Set<Variable> | undefined;
  /** Whether such a branch lies between here and the nearest loop. */
  readonly splitInLoop: boolean;
}

const NO_EXIT = 0;
const JUMPS = 1;
const RETURNS = 2;

export class Uniformity {
  /** A function stands for its return value, and an expression for one read of a scattered counter. */
  readonly varying = new Set<Variable | Signature | Expression>();
  /** Each `return`, `break` and `continue` that only some pixels take. */
  readonly partialExits = new Set<Statement>();
  /** The counters that are read once they are scattered. */
  readonly readAfterLoop = new Set<Variable>();
  readonly #globalsWritten = new Map<Signature, Variable[]>();
  /** Counters of loops that pixels left at different times. They vary from there on, until they are set anew. */
  #scattered = new Set<Variable>();

  constructor(private readonly shader: Shader) {
    for (const parameter of shader.entry.parameters) this.varying.add(parameter);
    for (let size = -1; size !== this.varying.size; ) {
      size = this.varying.size;
      for (const [signature, body] of shader.functions) {
        this.#scattered = new Set();
        this.#block(body, { function: signature, inner: undefined, splitInLoop: false });
        forEachExpression(body, (node) => node.kind === 'call' && this.#pass(node.callee, node.args));
      }
    }
  }

  varies(expression: Expression | undefined): boolean {
    const test = (node: Expression): boolean =>
      (node.kind === 'variable' && (this.varying.has(node.variable) || this.varying.has(node))) ||
      (node.kind === 'call' && this.varying.has(node.callee));
    return expression !== undefined && someNode(expression, test);
  }

  /** The variables from outside a block that it may change, through its calls too. */
  changedBy(block: Block): Variable[] {
    const changed = variablesWritten(block);
    for (const callee of calleesOf(block)) for (const global of this.#globalsOf(callee)) changed.add(global);
    forEachStatement(block, (statement) => changed.delete(declaredBy(statement)!));
    return [...changed];
  }

  #globalsOf(signature: Signature): Variable[] {
    if (!this.#globalsWritten.has(signature)) {
      this.#globalsWritten.set(signature, this.changedBy(this.shader.functions.get(signature)!).filter(isGlobal));
    }
    return this.#globalsWritten.get(signature)!;
  }

  #pass(callee: Signature, args: readonly Expression[]): void {
    for (const [i, arg] of args.entries()) if (this.varies(arg)) this.varying.add(callee.parameters[i]!);
  }

  #set(variable: Variable, varies: boolean, flow: Flow): void {
    if (varies || (flow.inner && !flow.inner.has(variable))) this.varying.add(variable);
  }

  /** Returns the kinds of partial exit that the block holds. */
  #block(block: Block, start: Flow): number {
    const scattered = new Set<Variable>();
    let flow = start;
    let exits = NO_EXIT;
    for (const statement of block) {
      for (const counter of this.#scattered) scattered.add(counter);
      const left = this.#statement(statement, flow);
      if (left !== NO_EXIT) flow = { ...flow, inner: new Set(), splitInLoop: true };
      exits |= left;
    }
    // The block may not run to its end, so a counter that it sets anew can still be scattered after it.
    for (const counter of scattered) this.#scattered.add(counter);
    return exits;
  }

  #readScattered(statement: Statement): void {
    if (this.#scattered.size === 0) return;
    const replaced = statement.kind === 'assign' && statement.target.kind === 'variable' ? statement.target : undefined;
    for (const expression of statement.kind === 'assign' && replaced ? [statement.value] : expressionsOf(statement)) {
      forEachNode(expression, (node) => {
        if (node.kind !== 'variable' || !this.#scattered.has(node.variable)) return;
        this.varying.add(node);
        this.readAfterLoop.add(node.variable);
      });
    }
    const fresh = replaced?.variable ?? declaredBy(statement);
    if (fresh) this.#scattered.delete(fresh);
  }

  #loop(loop: Loop, flow: Flow): number {
    const around = { ...flow, splitInLoop: false };
    const split = { ...around, inner: new Set<Variable>() };
    const uneven = this.varies(loop.condition) || this.varies(loop.repeatIf);
    const scattered = this.#scattered.size;
    let exits = this.#block(loop.body, uneven ? split : around);
    const splits = uneven || exits !== NO_EXIT;
    // What one round finds holds from the start of the next.
    if (splits !== uneven || this.#scattered.size > scattered) exits |= this.#block(loop.body, splits ? split : around);
    this.#readScattered(loop);
    // A counter stays the same for all pixels that are still in the loop.
    this.#block(loop.step, around);
    if (splits) for (const counter of this.changedBy(loop.step)) this.#scattered.add(counter);
    return exits & RETURNS;
  }

  #statement(statement: Statement, flow: Flow): number {
    this.#readScattered(statement);
    const declared = declaredBy(statement);
    if (declared) flow.inner?.add(declared);
    switch (statement.kind) {
      case 'declare':
        this.#set(statement.variable, this.varies(statement.value), flow);
        return NO_EXIT;
      case 'assign':
        this.#set(rootOf(statement.target)!, this.varies(statement.value) || this.varies(statement.target), flow);
        return NO_EXIT;
      case 'invoke': {
        const { callee, args, result } = statement;
        this.#pass(callee, args);
        const varies = this.varying.has(callee) || callee.parameters.some((parameter) => this.varying.has(parameter));
        for (const place of placesWritten(statement)) this.#set(rootOf(place)!, varies, flow);
        for (const global of this.#globalsOf(callee)) this.#set(global, false, flow);
        if (result) this.#set(result, varies, flow);
        return NO_EXIT;
      }
      case 'if': {
        const inside = this.varies(statement.condition)
          ? { ...flow, inner: new Set<Variable>(), splitInLoop: true }
          : flow;
        return this.#block(statement.accept, inside) | this.#block(statement.reject, inside);
      }
      case 'loop':
        return this.#loop(statement, flow);
      case 'block':
        return this.#block(statement.body, flow);
      case 'return':
        if (flow.inner || this.varies(statement.value)) this.varying.add(flow.function);
        if (flow.inner) this.partialExits.add(statement);
        return flow.inner ? RETURNS : NO_EXIT;
      case 'break':
      case 'continue':
        if (flow.splitInLoop) this.partialExits.add(statement);
        return flow.splitInLoop ? JUMPS : NO_EXIT;
      default:
        return NO_EXIT;
    }
  }
}
