/**
 * The IR: typed, structured and immutable, with Direct3D 9's meaning until a pass says otherwise.
 *
 * Expressions have no side effects and no implicit conversions, so a pass may move, repeat or drop one.
 * Whatever changes a variable is a statement.
 */
import type { Stage } from '../reflection.ts';
import type { Span } from '../source/span.ts';
import type { SamplerDimension, Type } from './types.ts';

export type Space = 'local' | 'parameter' | 'private' | 'constant' | 'uniform' | 'input';
export type Direction = 'in' | 'out' | 'inout';

/** Identity matters, not the name: the writers choose identifiers. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly space: Space;
  readonly direction?: Direction | undefined;
  /** A constant expression: the value of a `constant` or a `const` local, or the first value of a `private`. */
  readonly value?: Expression | undefined;
  readonly span?: Span | undefined;
  /** Made by the compiler, so it gives way when a name is taken. */
  readonly generated?: boolean | undefined;
  /** The front end's variable, where a pass has changed its type. */
  readonly origin?: Variable | undefined;
}

/** What a call refers to. The body is in {@link Shader.functions}. */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly returnType: Type | undefined;
  readonly span?: Span | undefined;
}

export type UnaryOperator = '-' | '!' | '~';
export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '==' | '!=';
export type BinaryOperator =
  '+' | '-' | '*' | '/' | '%' | '&&' | '||' | '&' | '|' | '^' | '<<' | '>>' | ComparisonOperator;

/** HLSL's names. All arguments have one type, but for `refract`'s scalar and `lit`'s three. */
export type Intrinsic =
  | 'abs'
  | 'acos'
  | 'all'
  | 'any'
  | 'asin'
  | 'atan'
  | 'atan2'
  | 'ceil'
  | 'clamp'
  | 'cos'
  | 'cosh'
  | 'cross'
  | 'ddx'
  | 'ddy'
  | 'degrees'
  | 'determinant'
  | 'distance'
  | 'dot'
  | 'exp'
  | 'exp2'
  | 'faceforward'
  | 'floor'
  | 'fmod'
  | 'frac'
  | 'fwidth'
  | 'length'
  | 'lerp'
  | 'lit'
  | 'log'
  | 'log10'
  | 'log2'
  | 'max'
  | 'min'
  | 'normalize'
  | 'pow'
  | 'radians'
  | 'reflect'
  | 'refract'
  | 'round'
  | 'rsqrt'
  | 'saturate'
  | 'sign'
  | 'sin'
  | 'sinh'
  | 'smoothstep'
  | 'sqrt'
  | 'step'
  | 'tan'
  | 'tanh'
  | 'transpose'
  | 'trunc'
  // No HLSL has these. They ask a sampler for the size of its top level and the number of its levels, as floats.
  | 'textureSize'
  | 'levelCount';

/**
 * The arguments after the sampler. As in HLSL, `proj`, `bias` and `lod` take one float4 whose `w` is the divisor, bias
 * or level; after the `textureArguments` pass they take the coordinate and that scalar apart.
 */
export type SampleMode = 'plain' | 'proj' | 'bias' | 'lod' | 'grad';

interface Node<Kind> {
  readonly kind: Kind;
  readonly type: Type;
  /** Every operand, so that one walk serves all kinds. */
  readonly args: readonly Expression[];
}

/** A scalar; `bool` is 0 or 1. */
export interface Literal extends Node<'literal'> {
  readonly value: number;
}
export interface Reference extends Node<'variable'> {
  readonly variable: Variable;
  readonly span?: Span | undefined;
}
export interface Member extends Node<'member'> {
  readonly index: number;
}
export interface Swizzle extends Node<'swizzle'> {
  readonly components: readonly number[];
  /** The author wrote `rgba`, not `xyzw`. */
  readonly asColor?: boolean | undefined;
}
export interface Unary extends Node<'unary'> {
  readonly operator: UnaryOperator;
}
/**
 * By component, on operands of one type. Arithmetic may pair a vector with a scalar, and `*` a matrix with one;
 * two matrices only add and subtract. `%` is for integers.
 */
export interface Binary extends Node<'binary'> {
  readonly operator: BinaryOperator;
}
export interface IntrinsicCall extends Node<'intrinsic'> {
  readonly name: Intrinsic;
  readonly span?: Span | undefined;
}
/** `args[0]` is the sampler. */
export interface Sample extends Node<'sample'> {
  readonly dimension: SamplerDimension;
  readonly mode: SampleMode;
  readonly span: Span;
}
/** Of a function without side effects. */
export interface Call extends Node<'call'> {
  readonly callee: Signature;
}

export type Expression =
  | Literal
  | Reference
  | Member
  | Swizzle
  | Unary
  | Binary
  | IntrinsicCall
  | Sample
  | Call
  /** An element, a component or a matrix row, by an `int`. */
  | Node<'index'>
  /** A vector from scalars and vectors, or from one scalar repeated; a matrix from rows; an array; a struct. */
  | Node<'construct'>
  /** To another kind of scalar, or to the top left of a matrix. */
  | Node<'convert'>
  /** The product of linear algebra: matrix by vector, vector by matrix, or two matrices. */
  | Node<'product'>
  /** Condition, value if true, value if false. A vector condition selects by component. */
  | Node<'select'>;

export type Block = readonly Statement[];

/** Without a value, the variable starts undefined until the `initialisation` pass has run. */
export interface Declare {
  readonly kind: 'declare';
  readonly variable: Variable;
  readonly value: Expression | undefined;
}
/** The target is a variable, or a member, element or swizzle of one. */
export interface Assign {
  readonly kind: 'assign';
  readonly target: Expression;
  readonly value: Expression;
}
/** A call that may have side effects. It declares `result`. `out` arguments are places of the parameter's type. */
export interface Invoke {
  readonly kind: 'invoke';
  readonly callee: Signature;
  readonly args: readonly Expression[];
  readonly result: Variable | undefined;
}
export interface If {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly accept: Block;
  readonly reject: Block;
  /** `branch` or `flatten`. */
  readonly attribute?: string | undefined;
}
/** Each round: test `condition`, run `body`, run `step` (where `continue` goes), test `repeatIf`. */
export interface Loop {
  readonly kind: 'loop';
  readonly condition: Expression | undefined;
  readonly body: Block;
  readonly step: Block;
  readonly repeatIf: Expression | undefined;
  /** `loop` or `unroll`, with any count. */
  readonly attribute?: string | undefined;
  readonly span?: Span | undefined;
}
export interface Return {
  readonly kind: 'return';
  readonly value: Expression | undefined;
  readonly span?: Span | undefined;
}
/** Ends a linked entry point, giving each of the stage's outputs its value. */
export interface Emit {
  readonly kind: 'emit';
  readonly values: readonly Expression[];
}

export type Statement = Action & {
  /** The author's comments before it; an empty one is a blank line. */
  readonly remarks?: readonly string[] | undefined;
};

type Action =
  | Declare
  | Assign
  | Invoke
  | If
  | Loop
  | Return
  | Emit
  | { readonly kind: 'block'; readonly body: Block }
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'discard'; readonly span?: Span | undefined };

/** The code of one stage. Globals and structs are those that the functions mention. */
export interface Shader {
  readonly stage: Stage;
  readonly entry: Signature;
  readonly functions: ReadonlyMap<Signature, Block>;
}

/** A function that a pass brings along. It calls no other. */
export interface Helper {
  readonly signature: Signature;
  readonly body: Block;
}
