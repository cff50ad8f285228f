/**
 * Drops the variables, parameters, statements and functions that reach no output. Microsoft's compiler did too, and so
 * a sampler that only dead code reads needs no texture and takes no unit.
 */
import { blocksOf, isAccess, isGlobal, reachableFunctions, rootOf } from '../ir/inspect.ts';
import type { Block, Expression, Loop, Shader, Signature, Statement, Variable } from '../ir/nodes.ts';
import { memoise } from '../ir/retype.ts';
import { Rewriter } from '../ir/rewrite.ts';

/** Grows the set of what is needed, from the outputs backwards, until it stops growing. */
class Liveness {
  readonly variables = new Set<Variable>();
  readonly statements = new Set<Statement>();
  readonly #withEffects = new Set<Signature>();
  #function: Signature;

  constructor(shader: Shader) {
    this.#function = shader.entry;
    for (const { parameters } of shader.functions.keys()) {
      for (const parameter of parameters) if (parameter.direction !== 'in') this.variables.add(parameter);
    }
    for (let size = -1; size !== this.#size(); ) {
      size = this.#size();
      for (const [signature, body] of shader.functions) {
        this.#function = signature;
        this.#block(body, undefined);
      }
    }
  }

  #size(): number {
    return this.variables.size + this.statements.size + this.#withEffects.size;
  }

  #read(expression: Expression | undefined): void {
    if (!expression) return;
    if (expression.kind === 'variable') this.variables.add(expression.variable);
    else if (expression.kind === 'call') this.#pass(expression.callee, expression.args);
    else for (let i = 0; i < expression.args.length; i++) this.#read(expression.args[i]);
  }

  #pass(callee: Signature, args: readonly Expression[]): void {
    for (const [i, arg] of args.entries()) if (this.variables.has(callee.parameters[i]!)) this.#read(arg);
  }

  #writes(place: Expression): boolean {
    const root = rootOf(place)!;
    if (!this.variables.has(root)) return false;
    if (isGlobal(root)) this.#withEffects.add(this.#function);
    return true;
  }

  #block(block: Block, loop: Loop | undefined): boolean {
    let needed = false;
    for (let i = block.length - 1; i >= 0; i--) {
      if (!this.#statement(block[i]!, loop)) continue;
      this.statements.add(block[i]!);
      needed = true;
    }
    return needed;
  }

  #statement(statement: Statement, loop: Loop | undefined): boolean {
    switch (statement.kind) {
      case 'declare':
        if (!this.variables.has(statement.variable)) return false;
        this.#read(statement.value);
        return true;
      case 'assign':
        if (!this.#writes(statement.target)) return false;
        if (isAccess(statement.target)) this.#read(statement.target);
        this.#read(statement.value);
        return true;
      case 'invoke': {
        const { callee, args, result } = statement;
        const outputs = args.filter((arg, i) => callee.parameters[i]!.direction !== 'in' && this.#writes(arg));
        if (this.#withEffects.has(callee)) this.#withEffects.add(this.#function);
        else if (outputs.length === 0 && !(result && this.variables.has(result))) return false;
        this.#pass(callee, args);
        return true;
      }
      case 'if': {
        const reject = this.#block(statement.reject, loop);
        if (!this.#block(statement.accept, loop) && !reject) return false;
        this.#read(statement.condition);
        return true;
      }
      case 'loop': {
        const step = this.#block(statement.step, statement);
        if (!this.#block(statement.body, statement) && !step) return false;
        this.#read(statement.condition);
        this.#read(statement.repeatIf);
        return true;
      }
      case 'block':
        return this.#block(statement.body, loop);
      case 'break':
      case 'continue':
        return this.statements.has(loop!);
      case 'discard':
        this.#withEffects.add(this.#function);
        return true;
      case 'return':
        this.#read(statement.value);
        return true;
      case 'emit':
        for (const value of statement.values) this.#read(value);
        return true;
    }
  }
}

function keepNeeded(block: Block, live: Liveness): Block {
  if (
    block.every(
      (statement) => live.statements.has(statement) && statement.kind !== 'invoke' && blocksOf(statement).length === 0,
    )
  )
    return block;
  return block
    .filter((statement) => live.statements.has(statement))
    .map((statement) => {
      if (statement.kind === 'if')
        return { ...statement, accept: keepNeeded(statement.accept, live), reject: keepNeeded(statement.reject, live) };
      if (statement.kind === 'loop')
        return { ...statement, body: keepNeeded(statement.body, live), step: keepNeeded(statement.step, live) };
      if (statement.kind === 'invoke' && statement.result && !live.variables.has(statement.result))
        return { ...statement, result: undefined };
      return statement.kind === 'block' ? { ...statement, body: keepNeeded(statement.body, live) } : statement;
    });
}

export function removeDeadCode(shader: Shader): Shader {
  const live = new Liveness(shader);
  const isUsed = (parameter: Variable): boolean => live.variables.has(parameter);
  const trimmed = memoise((signature: Signature): Signature => {
    const keeps = signature === shader.entry || signature.parameters.every(isUsed);
    return keeps ? signature : { ...signature, parameters: signature.parameters.filter(isUsed) };
  });
  const trimCall = <Call extends { callee: Signature; args: readonly Expression[] }>(call: Call): Call => ({
    ...call,
    callee: trimmed(call.callee),
    args: call.args.filter((_, i) => isUsed(call.callee.parameters[i]!)),
  });
  const trimmer = new Rewriter({
    expression: (node) => (node.kind === 'call' ? trimCall(node) : undefined),
    statement: (statement) => (statement.kind === 'invoke' ? [trimCall(statement)] : undefined),
  });
  const anyTrimmed = [...shader.functions.keys()].some((signature) => trimmed(signature) !== signature);
  const functions = new Map<Signature, Block>();
  for (const [signature, body] of shader.functions) {
    const kept = keepNeeded(body, live);
    functions.set(trimmed(signature), anyTrimmed ? trimmer.block(kept) : kept);
  }
  return { ...shader, functions: reachableFunctions({ ...shader, functions }) };
}
