import { declare, reference, temporary } from '../../ir/build.ts';
import { isCheap } from '../../ir/inspect.ts';
import type { Block, Expression, Signature, Statement, Variable } from '../../ir/nodes.ts';
import { type Diagnostic, diagnose, SourceError } from '../../source/diagnostic.ts';
import type { Span } from '../../source/span.ts';
import { COMPILE_RULE, fail } from '../errors.ts';
import { MAX_ERRORS, MAX_TOTAL_COMPONENTS } from '../limits.ts';
import type { RegisterSyntax } from '../parse/ast.ts';
import { type Field, type HlslType, type Struct, sizeOf } from '../types.ts';
import { Scope } from './scope.ts';

/** A checked expression. */
export interface Value {
  readonly type: HlslType;
  readonly ir: Expression;
  readonly span: Span;
  /** Where it can be stored: one place, or one for each component, as for `m._11_22`. */
  readonly place?: Expression | Expression[] | undefined;
  /** A number without a suffix, which takes the precision of what it meets. */
  readonly untyped?: boolean | undefined;
}

export interface Uniform {
  readonly name: string;
  readonly type: HlslType;
  /** One variable, unless the type holds samplers: then one for each sampler and each other member. */
  readonly leaves: readonly Variable[];
  readonly registers: readonly RegisterSyntax[];
  readonly rowMajor: boolean;
  readonly initial: readonly number[] | undefined;
  readonly nameSpan: Span;
  readonly typeSpan: Span;
  readonly references: Span[];
}

export interface Parameter extends Field {
  readonly variable: Variable;
  readonly fallback: Value | undefined;
}

export interface Overload {
  readonly signature: Signature;
  readonly parameters: readonly Parameter[];
  /** The return value, with the function's semantic. */
  readonly result: Field | undefined;
  /** Whether it writes a global or discards. Assumed until its body has been checked. */
  hasEffects: boolean;
}

/** A `break` target. A `switch` becomes a loop that runs once only if something needs to leave it early. */
export type Breakable = { readonly kind: 'loop' } | { readonly kind: 'switch'; left: boolean; continues?: Variable };

/** Thrown on meeting a name whose declaration had an error, which has been reported already. */
export class FollowOnError extends Error {}

/** What the checker knows so far, and the block that it is filling. */
export class Context {
  scope = new Scope(undefined);
  /** What runs before the entry point: the initialisers of statics. */
  readonly opening: Statement[] = [];
  output = this.opening;
  /** Counts statements with side effects, so that an operand can tell whether a later one had any. */
  effects = 0;
  function: Overload | undefined;
  readonly breakables: Breakable[] = [];
  readonly functions = new Map<Signature, Block>();
  readonly methods = new Map<Struct, Scope>();
  readonly uniforms: Uniform[] = [];
  readonly names = new Set<string>();
  readonly diagnostics: Diagnostic[] = [];
  entry: Overload | undefined;
  errors = 0;
  #components = 0;

  constructor(readonly entryName: string) {}

  emit(statement: Statement): void {
    this.output.push(statement);
  }

  /** Emits a statement that changes these variables, or (with none given) may change anything. */
  emitEffect(statement: Statement, changed?: readonly (Variable | undefined)[]): void {
    this.effects++;
    const local = changed?.every((variable) => variable?.space === 'local' || variable?.space === 'parameter');
    if (this.function && !local) this.function.hasEffects = true;
    this.emit(statement);
  }

  /** Copies the present value of an expression into a new variable. */
  snapshot(expression: Expression, name: string): Expression {
    const variable = temporary(name, expression.type);
    this.emit(declare(variable, expression));
    return reference(variable);
  }

  /** Names an expression that is about to be repeated. A constructor stays: its parts are taken apart instead. */
  share(expression: Expression, name = 'value'): Expression {
    if (isCheap(expression)) return expression;
    if (expression.kind !== 'construct') return this.snapshot(expression, name);
    return { ...expression, args: expression.args.map((arg) => this.share(arg, name)) };
  }

  /** Counts a struct or array that may be written out number by number. */
  spellsOut(type: HlslType, span: Span): void {
    if (type.kind === 'numeric') return;
    this.#components += sizeOf(type);
    if (this.#components <= MAX_TOTAL_COMPONENTS) return;
    this.errors = MAX_ERRORS;
    fail(`the structs and arrays of this shader hold more than ${MAX_TOTAL_COMPONENTS} numbers in all`, span);
  }

  collect(fill: () => void): Statement[] {
    const outer = this.output;
    const inner: Statement[] = [];
    this.output = inner;
    try {
      fill();
    } finally {
      this.output = outer;
    }
    return inner;
  }

  within<Result>(scope: Scope, work: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    try {
      return work();
    } finally {
      this.scope = outer;
    }
  }

  /** Reports an error in `work` and goes on, so that one run shows several. Returns whether there was none. */
  attempt(work: () => void): boolean {
    if (this.errors >= MAX_ERRORS) return false;
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof SourceError) this.diagnostics.push(error.toDiagnostic());
      else if (!(error instanceof FollowOnError)) throw error;
      this.errors++;
      return false;
    }
  }

  warn(message: string, span: Span, hint?: string): void {
    this.diagnostics.push(diagnose('warning', COMPILE_RULE, message, span, { hint }));
  }
}
