import type { Token } from '../../preprocess/token.ts';
import type { Span } from '../../source/span.ts';

export type TypeSyntax = { readonly span: Span } & (
  | { readonly kind: 'named'; readonly name: string }
  /** `vector<float, 3>` or `matrix<float, 3, 4>`. */
  | { readonly kind: 'template'; readonly element: Token; readonly sizes: readonly ExpressionSyntax[] }
  | StructSyntax
);

export interface StructSyntax {
  readonly kind: 'struct';
  readonly name: Token | undefined;
  readonly parent: TypeSyntax | undefined;
  readonly members: readonly VariablesSyntax[];
  readonly methods: readonly FunctionSyntax[];
}

/** An entry is undefined for `[]`. */
export type ArraySizes = readonly (ExpressionSyntax | undefined)[];

export type ExpressionSyntax = { readonly span: Span } & (
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'bool'; readonly value: boolean }
  | { readonly kind: 'string' }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'member'; readonly base: ExpressionSyntax; readonly name: Token }
  | { readonly kind: 'index'; readonly base: ExpressionSyntax; readonly index: ExpressionSyntax }
  | CallSyntax
  | { readonly kind: 'construct'; readonly type: TypeSyntax; readonly args: readonly ExpressionSyntax[] }
  | { readonly kind: 'cast'; readonly type: TypeSyntax; readonly sizes: ArraySizes; readonly operand: ExpressionSyntax }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: ExpressionSyntax }
  | {
      readonly kind: 'step';
      readonly operator: '+' | '-';
      readonly postfix: boolean;
      readonly operand: ExpressionSyntax;
    }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: ExpressionSyntax;
      readonly right: ExpressionSyntax;
    }
  /** `operator` is empty for a plain `=`. */
  | {
      readonly kind: 'assign';
      readonly operator: string;
      readonly target: ExpressionSyntax;
      readonly value: ExpressionSyntax;
    }
  | { readonly kind: 'conditional'; readonly operands: readonly [ExpressionSyntax, ExpressionSyntax, ExpressionSyntax] }
  | { readonly kind: 'comma'; readonly left: ExpressionSyntax; readonly right: ExpressionSyntax }
  /** A braced initialiser, with inner braces flattened away as HLSL ignores them. */
  | { readonly kind: 'list'; readonly items: readonly ExpressionSyntax[] }
);

export interface CallSyntax {
  readonly kind: 'call';
  readonly name: string;
  /** The object, for a method. */
  readonly receiver: ExpressionSyntax | undefined;
  readonly args: readonly ExpressionSyntax[];
  readonly span: Span;
}

export interface RegisterSyntax {
  /** As in `register(ps_3_0, c4)`. */
  readonly profile: string | undefined;
  readonly name: Token;
  /** As in `register(c4[2])`. */
  readonly offset: number;
}

export interface DeclaratorSyntax {
  readonly name: Token;
  readonly sizes: ArraySizes;
  readonly semantic: Token | undefined;
  readonly registers: readonly RegisterSyntax[];
  readonly initialiser: ExpressionSyntax | undefined;
}

/** Variables, members, a parameter or (with the modifier `typedef`) type names. A bare struct has no declarators. */
export interface VariablesSyntax {
  readonly kind: 'variables';
  readonly modifiers: ReadonlySet<string>;
  readonly type: TypeSyntax;
  readonly declarators: readonly DeclaratorSyntax[];
}

export interface FunctionSyntax {
  readonly kind: 'function';
  readonly name: Token;
  readonly modifiers: ReadonlySet<string>;
  readonly returnType: TypeSyntax;
  /** Each has one declarator. */
  readonly parameters: readonly VariablesSyntax[];
  readonly semantic: Token | undefined;
  readonly body: readonly StatementSyntax[] | undefined;
}

export type DeclarationSyntax =
  | VariablesSyntax
  | FunctionSyntax
  | { readonly kind: 'namespace'; readonly name: Token; readonly declarations: readonly DeclarationSyntax[] };

export interface LoopSyntax {
  readonly kind: 'loop';
  readonly init: StatementSyntax | undefined;
  readonly condition: ExpressionSyntax | undefined;
  readonly step: ExpressionSyntax | undefined;
  readonly body: StatementSyntax;
  readonly testsLast: boolean;
  readonly attribute: string | undefined;
  readonly span: Span;
}

export interface SwitchSyntax {
  readonly kind: 'switch';
  readonly selector: ExpressionSyntax;
  /** A label is undefined for `default`. */
  readonly cases: readonly {
    readonly labels: readonly (ExpressionSyntax | undefined)[];
    readonly body: readonly StatementSyntax[];
    readonly span: Span;
  }[];
}

export type StatementSyntax =
  | { readonly kind: 'remarks'; readonly lines: readonly string[] }
  | VariablesSyntax
  | LoopSyntax
  | SwitchSyntax
  | { readonly kind: 'expression'; readonly expression: ExpressionSyntax }
  | { readonly kind: 'block'; readonly body: readonly StatementSyntax[] }
  | {
      readonly kind: 'if';
      readonly condition: ExpressionSyntax;
      readonly accept: StatementSyntax;
      readonly reject: StatementSyntax | undefined;
      readonly attribute: string | undefined;
    }
  | { readonly kind: 'return'; readonly value: ExpressionSyntax | undefined; readonly span: Span }
  | { readonly kind: 'break' | 'continue' | 'discard'; readonly span: Span };
