import type { Diagnostic } from '../../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../../shadergen/source/source-file.ts';

/** Offsets into the script's text; `end` is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Range {
  readonly text: string;
}

export type BinaryOperator =
  | '||'
  | '&&'
  | '|'
  | '^'
  | '&'
  | '=='
  | '!='
  | '<'
  | '<='
  | '>'
  | '>='
  | '@'
  | 'SPC'
  | 'TAB'
  | 'NL'
  | '$='
  | '!$='
  | '<<'
  | '>>'
  | '+'
  | '-'
  | '*'
  | '/'
  | '%';

/** `word` is a bare word, which is a string; `tag` is a single-quoted network tag. */
export interface TextLiteral extends Range {
  readonly kind: 'string' | 'word' | 'tag';
  readonly text: string;
}

export interface NumberLiteral extends Range {
  readonly kind: 'integer' | 'float';
  readonly value: number;
}

/** `name` has its `$` or `%`. */
export interface Variable extends Range {
  readonly kind: 'variable';
  readonly name: string;
  readonly index: Index | undefined;
}

/** What stands between brackets. */
export interface Index extends Range {
  readonly parts: readonly Expression[];
}

export interface FieldAccess extends Range {
  readonly kind: 'field';
  readonly object: Expression;
  readonly name: Name;
  readonly index: Index | undefined;
}

/** `object->name` or `object-->name`: a child by its internal name. */
export interface ChildAccess extends Range {
  readonly kind: 'child';
  readonly object: Expression;
  readonly name: Expression;
}

export interface Unary extends Range {
  readonly kind: 'unary';
  readonly operator: '-' | '!' | '~' | '*';
  readonly operand: Expression;
}

/** Operators applied from left to right. Flat, so that a string joined from a thousand pieces is not a deep tree. */
export interface Chain extends Range {
  readonly kind: 'chain';
  readonly first: Expression;
  readonly rest: readonly { readonly operator: BinaryOperator; readonly operand: Expression }[];
}

export interface Conditional extends Range {
  readonly kind: 'conditional';
  readonly test: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** `x++` is held as `x += 1`, which is all that it means: it yields the new value. */
export interface Assign extends Range {
  readonly kind: 'assign';
  readonly target: Variable | FieldAccess;
  readonly operator: BinaryOperator | undefined;
  readonly value: Expression;
}

export interface Call extends Range {
  readonly kind: 'call';
  readonly namespace: string | undefined;
  /** Set for `object.method()`. */
  readonly object: Expression | undefined;
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface FieldInitializer extends Range {
  readonly name: Name;
  readonly index: Index | undefined;
  readonly value: Expression;
}

/** The forms of materials in JSON, which are read into the same tree. */
export type JsonFormat = 'openMbu' | 'beamNg';

export interface ObjectDeclaration extends Range {
  readonly kind: 'object';
  readonly format?: JsonFormat | undefined;
  readonly keyword: 'new' | 'singleton' | 'datablock';
  readonly className: Expression;
  readonly name: Expression | undefined;
  /** `new Class([name])`: the name is known only to the enclosing group. */
  readonly isInternalName: boolean;
  readonly parent: Name | undefined;
  readonly args: readonly Expression[];
  readonly headerEnd: number;
  readonly body: Range | undefined;
  /** The text of the plain fields that open the body, if the class is known to be none whose fields are checked. */
  readonly plainFields: string;
  /** The fields after those. */
  readonly fields: readonly FieldInitializer[];
  readonly children: readonly ObjectDeclaration[];
  /** A syntax error cost it some of its body. */
  readonly isBroken: boolean;
}

export interface FunctionExpression extends Range {
  readonly kind: 'lambda';
  readonly declaration: FunctionDeclaration;
}

export type Expression =
  | TextLiteral
  | NumberLiteral
  | Variable
  | FieldAccess
  | ChildAccess
  | Unary
  | Chain
  | Conditional
  | Assign
  | Call
  | ObjectDeclaration
  | FunctionExpression;

export type Block = readonly Statement[];

/** An `if` with its `else if`s, or a `switch`, whose arms compare `subject` with each of their tests. */
export interface Choice extends Range {
  readonly kind: 'choice';
  readonly subject: { readonly value: Expression; readonly operator: '==' | '$=' } | undefined;
  readonly arms: readonly { readonly tests: readonly Expression[]; readonly body: Block }[];
  readonly otherwise: Block;
}

/** `for`, `while` and `do`. */
export interface Loop extends Range {
  readonly kind: 'loop';
  readonly setup: Expression | undefined;
  readonly test: Expression | undefined;
  readonly step: Expression | undefined;
  readonly testsFirst: boolean;
  readonly body: Block;
}

export interface Foreach extends Range {
  readonly kind: 'foreach';
  readonly over: 'words' | 'objects';
  readonly variable: string;
  readonly collection: Expression;
  readonly body: Block;
}

export interface Jump extends Range {
  readonly kind: 'break' | 'continue' | 'return';
  readonly value: Expression | undefined;
}

export interface FunctionDeclaration extends Range {
  readonly kind: 'function';
  /** With its namespace, in lower case: `player::ondamage`. */
  readonly key: string;
  readonly package: string | undefined;
  readonly parameters: readonly string[];
  readonly body: Block;
  /** The lower-case names of the plain functions that it calls. */
  readonly calls: ReadonlySet<string>;
}

export type Statement = Assign | Call | ObjectDeclaration | Choice | Loop | Foreach | Jump | FunctionDeclaration;

/** Syntax that only some dialects take. */
export type Construct =
  | 'singleton'
  | 'foreach'
  | 'anonymous-function'
  | 'leading-dot'
  | 'child-access'
  | 'internal-name'
  | 'typed-field'
  | 'free-datablock'
  | 'reserved-word'
  | 'misplaced-doc-comment';

/** What can be told of a script without running it. */
export interface Outline {
  readonly objects: { readonly node: ObjectDeclaration; readonly owner: FunctionDeclaration | undefined }[];
  readonly functions: FunctionDeclaration[];
  /** The lower-case names of globals assigned outside any function, without their indices. */
  readonly globals: Set<string>;
  /** The paths given to `exec` as plain strings. */
  readonly execs: string[];
  /** The first use of each construct that not every dialect takes. */
  readonly constructs: Map<Construct, Range>;
}

export interface Script {
  readonly file: SourceFile;
  readonly format?: JsonFormat | undefined;
  readonly statements: Block;
  readonly outline: Outline;
  readonly errors: readonly Diagnostic[];
}

/** The text of a string or a bare word. */
export function literalText(expression: Expression | undefined): string | undefined {
  return expression?.kind === 'string' || expression?.kind === 'word' ? expression.text : undefined;
}
