/** The frame of a pass: a bottom-up rewrite that keeps unchanged nodes. */
import { call, declare, index, member, reference, swizzle, temporary, unary, when } from './build.ts';
import { isCheap } from './inspect.ts';
import type { Block, Expression, Helper, Loop, Shader, Signature, Statement } from './nodes.ts';

/** What a rule may do beside returning a replacement. */
export interface Site {
  /** Adds a statement before the current one. */
  insert(statement: Statement): void;
  /** Names an expression that is about to be repeated. */
  share(expression: Expression, name: string): Expression;
  /** Adds a helper to the shader, where the same rules rewrite it. */
  include(helper: Helper): Signature;
  call(helper: Helper, args: readonly Expression[]): Expression;
}

/** Each rule returns a replacement, or nothing to keep the node. */
export interface Rules {
  /** Sees a node before its operands. What it returns is final. */
  readonly enter?: (expression: Expression, site: Rewriter) => Expression | undefined;
  /** Sees a node after its operands. */
  readonly expression?: (expression: Expression, site: Site) => Expression | undefined;
  /** Sees a statement after its expressions and blocks. */
  readonly statement?: (statement: Statement, site: Site) => Block | undefined;
}

/** A node with other operands. Accesses are built anew, as they may now be simpler or of another type. */
export function withArgs(expression: Expression, args: readonly Expression[]): Expression {
  switch (expression.kind) {
    case 'member':
      return member(args[0]!, expression.index);
    case 'index':
      return index(args[0]!, args[1]!);
    case 'swizzle':
      return swizzle(args[0]!, expression.components, expression.asColor);
    default:
      return { ...expression, args };
  }
}

export class Rewriter implements Site {
  #output: Statement[] = [];

  constructor(
    private readonly rules: Rules,
    private readonly functions = new Map<Signature, Block>(),
  ) {}

  insert(statement: Statement): void {
    this.#output.push(statement);
  }

  share(expression: Expression, name: string): Expression {
    if (isCheap(expression)) return expression;
    const variable = temporary(name, expression.type);
    this.insert(declare(variable, expression));
    return reference(variable);
  }

  include({ signature, body }: Helper): Signature {
    if (!this.functions.has(signature)) this.functions.set(signature, body);
    return signature;
  }

  call(helper: Helper, args: readonly Expression[]): Expression {
    return call(this.include(helper), args);
  }

  expression(expression: Expression): Expression {
    const early = this.rules.enter?.(expression, this);
    if (early) return early;
    const args = expression.args.length > 0 ? this.#list(expression.args) : expression.args;
    const rebuilt = args === expression.args ? expression : withArgs(expression, args);
    return this.rules.expression?.(rebuilt, this) ?? rebuilt;
  }

  block(block: Block): Block {
    const result = this.#collect(() => {
      for (let i = 0; i < block.length; i++) {
        const statement = block[i]!;
        const start = this.#output.length;
        const rebuilt = this.#inside(statement);
        const replacement = this.rules.statement?.(rebuilt, this);
        if (replacement) for (const one of replacement) this.insert(one);
        else this.insert(rebuilt);
        if (statement.remarks) this.#moveRemarks(statement.remarks, start);
      }
    });
    return result.length === block.length && result.every((statement, i) => statement === block[i]) ? block : result;
  }

  /** A statement's remarks go before the first of the statements that it became. */
  #moveRemarks(remarks: readonly string[], start: number): void {
    for (let i = start; i < this.#output.length; i++) {
      const made = this.#output[i]!;
      if ((i === start) !== (made.remarks === remarks))
        this.#output[i] = { ...made, remarks: i === start ? remarks : undefined };
    }
  }

  #collect(fill: () => void): Statement[] {
    const outer = this.#output;
    const inner: Statement[] = [];
    this.#output = inner;
    fill();
    this.#output = outer;
    return inner;
  }

  #list(expressions: readonly Expression[]): readonly Expression[] {
    if (!this.rules.enter && !this.rules.expression) return expressions;
    let changed: Expression[] | undefined;
    for (let i = 0; i < expressions.length; i++) {
      const rewritten = this.expression(expressions[i]!);
      if (rewritten === expressions[i]) continue;
      changed ??= expressions.slice();
      changed[i] = rewritten;
    }
    return changed ?? expressions;
  }

  #inside(statement: Statement): Statement {
    switch (statement.kind) {
      case 'declare':
      case 'return': {
        const value = statement.value && this.expression(statement.value);
        return value === statement.value ? statement : { ...statement, value };
      }
      case 'assign': {
        const target = this.expression(statement.target);
        const value = this.expression(statement.value);
        return target === statement.target && value === statement.value ? statement : { ...statement, target, value };
      }
      case 'invoke':
        return { ...statement, args: this.#list(statement.args) };
      case 'emit':
        return { kind: 'emit', values: this.#list(statement.values) };
      case 'if': {
        const condition = this.expression(statement.condition);
        return { ...statement, condition, accept: this.block(statement.accept), reject: this.block(statement.reject) };
      }
      case 'loop':
        return this.#loop(statement);
      case 'block':
        return { kind: 'block', body: this.block(statement.body) };
      default:
        return statement;
    }
  }

  #loop(loop: Loop): Loop {
    let { condition, repeatIf } = loop;
    const beforeTest = this.#collect(() => {
      condition &&= this.expression(condition);
    });
    const body = this.block(loop.body);
    const step = this.block(loop.step);
    const beforeRepeat = this.#collect(() => {
      repeatIf &&= this.expression(repeatIf);
    });
    return withPreparedTest({ ...loop, condition, body, step: [...step, ...beforeRepeat], repeatIf }, beforeTest);
  }
}

/** A condition that needs statements before it moves into the loop's body with them. */
export function withPreparedTest(loop: Loop, preparation: Block): Loop {
  if (preparation.length === 0 || !loop.condition) return loop;
  const test = when(unary('!', loop.condition), [{ kind: 'break' }]);
  return { ...loop, condition: undefined, body: [...preparation, test, ...loop.body] };
}

export function rewriteBlock(block: Block, rules: Rules): Block {
  return new Rewriter(rules).block(block);
}

export function rewriteShader(shader: Shader, rules: Rules): Shader {
  const functions = new Map(shader.functions);
  const rewriter = new Rewriter(rules, functions);
  for (const [signature, body] of functions) functions.set(signature, rewriter.block(body));
  return { ...shader, functions };
}

export function mapBodies(shader: Shader, change: (body: Block, signature: Signature) => Block): Shader {
  const functions = new Map<Signature, Block>();
  for (const [signature, body] of shader.functions) functions.set(signature, change(body, signature));
  return { ...shader, functions };
}
