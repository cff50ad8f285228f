/** Walks over the IR, and questions about it. */
import type { Block, Expression, Shader, Signature, Statement, Variable } from './nodes.ts';

const NONE: readonly never[] = [];

/** The expressions that a statement itself holds, places included. */
export function expressionsOf(statement: Statement): readonly Expression[] {
  switch (statement.kind) {
    case 'declare':
    case 'return':
      return statement.value ? [statement.value] : NONE;
    case 'assign':
      return [statement.target, statement.value];
    case 'invoke':
      return statement.args;
    case 'emit':
      return statement.values;
    case 'if':
      return [statement.condition];
    case 'loop':
      return [statement.condition, statement.repeatIf].filter((test) => test !== undefined);
    default:
      return NONE;
  }
}

export function blocksOf(statement: Statement): readonly Block[] {
  if (statement.kind === 'if') return [statement.accept, statement.reject];
  if (statement.kind === 'loop') return [statement.body, statement.step];
  return statement.kind === 'block' ? [statement.body] : NONE;
}

// These walks are most of the compiler's work, and most runs end before they are optimised: hence the plain loops.

export function someStatement(block: Block, test: (statement: Statement) => boolean): boolean {
  for (let i = 0; i < block.length; i++) {
    const statement = block[i]!;
    if (test(statement)) return true;
    const inner = blocksOf(statement);
    for (let k = 0; k < inner.length; k++) if (someStatement(inner[k]!, test)) return true;
  }
  return false;
}

export function forEachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (let i = 0; i < block.length; i++) {
    const statement = block[i]!;
    visit(statement);
    const inner = blocksOf(statement);
    for (let k = 0; k < inner.length; k++) forEachStatement(inner[k]!, visit);
  }
}

export function forEachNode(expression: Expression, visit: (node: Expression) => void): void {
  visit(expression);
  const { args } = expression;
  for (let i = 0; i < args.length; i++) forEachNode(args[i]!, visit);
}

export function someNode(expression: Expression, test: (node: Expression) => boolean): boolean {
  if (test(expression)) return true;
  const { args } = expression;
  for (let i = 0; i < args.length; i++) if (someNode(args[i]!, test)) return true;
  return false;
}

function collectNodes(expressions: readonly Expression[], nodes: Expression[]): void {
  for (let i = 0; i < expressions.length; i++) {
    const node = expressions[i]!;
    nodes.push(node);
    if (node.args.length > 0) collectNodes(node.args, nodes);
  }
}

/** The lists of the last few blocks asked for: passes ask again and again about a body that most of them leave alone. */
const RECENT: { block: Block; nodes: readonly Expression[] }[] = [];
const MAX_RECENT = 8;

/** Every expression in a block, each before its operands. */
export function nodesOf(block: Block): readonly Expression[] {
  for (let i = RECENT.length - 1; i >= 0; i--) if (RECENT[i]!.block === block) return RECENT[i]!.nodes;
  const nodes: Expression[] = [];
  forEachStatement(block, (statement) => collectNodes(expressionsOf(statement), nodes));
  if (RECENT.push({ block, nodes }) > MAX_RECENT) RECENT.shift();
  return nodes;
}

export function forEachExpression(block: Block, visit: (node: Expression) => void): void {
  nodesOf(block).forEach(visit);
}

export function someExpression(block: Block, test: (node: Expression) => boolean): boolean {
  return nodesOf(block).some(test);
}

/** Whether any expression of any function passes a test. */
export function shaderHas(shader: Shader, test: (node: Expression) => boolean): boolean {
  for (const body of shader.functions.values()) if (someExpression(body, test)) return true;
  return false;
}

export function mentions(block: Block, variable: Variable): boolean {
  return someExpression(block, (node) => node.kind === 'variable' && node.variable === variable);
}

export function isAccess(expression: Expression): boolean {
  return expression.kind === 'member' || expression.kind === 'index' || expression.kind === 'swizzle';
}

/** The variable that a chain of members, elements and swizzles starts from. */
export function rootOf(place: Expression): Variable | undefined {
  let base = place;
  while (isAccess(base)) base = base.args[0]!;
  return base.kind === 'variable' ? base.variable : undefined;
}

/** The places that a statement itself writes, not counting what a callee does to globals. */
export function placesWritten(statement: Statement): readonly Expression[] {
  if (statement.kind === 'assign') return [statement.target];
  if (statement.kind !== 'invoke') return NONE;
  return statement.args.filter((_, i) => statement.callee.parameters[i]!.direction !== 'in');
}

export function variablesWritten(block: Block): Set<Variable> {
  const written = new Set<Variable>();
  forEachStatement(block, (statement) => {
    for (const place of placesWritten(statement)) written.add(rootOf(place)!);
  });
  return written;
}

export function declaredBy(statement: Statement): Variable | undefined {
  if (statement.kind === 'declare') return statement.variable;
  return statement.kind === 'invoke' ? statement.result : undefined;
}

export function calleesOf(block: Block): Set<Signature> {
  const callees = new Set<Signature>();
  forEachStatement(block, (statement) => statement.kind === 'invoke' && callees.add(statement.callee));
  forEachExpression(block, (node) => node.kind === 'call' && callees.add(node.callee));
  return callees;
}

/** The functions that the entry point reaches, each after those it calls. */
export function reachableFunctions(shader: Shader): Map<Signature, Block> {
  const ordered = new Map<Signature, Block>();
  const add = (signature: Signature): void => {
    if (ordered.has(signature)) return;
    const body = shader.functions.get(signature)!;
    if (shader.functions.size > 1) for (const callee of calleesOf(body)) add(callee);
    ordered.set(signature, body);
  };
  add(shader.entry);
  return ordered;
}

export function isGlobal(variable: Variable): boolean {
  return variable.space !== 'local' && variable.space !== 'parameter';
}

/** The globals that a shader mentions, each after those that its value mentions. */
export function globalsOf(shader: Shader): Set<Variable> {
  const globals = new Set<Variable>();
  const note = (node: Expression): void => {
    if (node.kind !== 'variable' || !isGlobal(node.variable) || globals.has(node.variable)) return;
    if (node.variable.value) forEachNode(node.variable.value, note);
    globals.add(node.variable);
  };
  for (const body of shader.functions.values()) forEachExpression(body, note);
  return globals;
}

/** Whether repeating an expression costs nothing, in time or in reading. */
export function isCheap(expression: Expression): boolean {
  if (expression.kind === 'literal' || expression.kind === 'variable') return true;
  const repeatsScalar = expression.kind === 'construct' && expression.args.length === 1;
  return (isAccess(expression) || repeatsScalar) && expression.args.every(isCheap);
}

function identity(expression: Expression): unknown {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'variable':
      return expression.variable;
    case 'member':
      return expression.index;
    case 'swizzle':
      return expression.components.join();
    case 'unary':
    case 'binary':
      return expression.operator;
    case 'intrinsic':
      return expression.name;
    case 'sample':
      return expression.mode;
    case 'call':
      return expression.callee;
    default:
      return undefined;
  }
}

export function sameExpression(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.type !== b.type || a.args.length !== b.args.length) return false;
  return identity(a) === identity(b) && a.args.every((arg, i) => sameExpression(arg, b.args[i]!));
}

/** Whether a node compares neighbouring pixels, which only works while they all run it. */
export function takesDerivative(node: Expression): boolean {
  if (node.kind === 'sample') return node.mode !== 'lod' && node.mode !== 'grad';
  return node.kind === 'intrinsic' && (node.name === 'ddx' || node.name === 'ddy' || node.name === 'fwidth');
}

/** Whether a block holds a `break` or `continue` that belongs to a loop around it. */
export function hasJump(block: Block, kind: 'break' | 'continue'): boolean {
  return block.some(
    (statement) =>
      statement.kind === kind ||
      (statement.kind !== 'loop' && blocksOf(statement).some((inner) => hasJump(inner, kind))),
  );
}

/** Whether control can run past the end of a statement. A `discard` counts as going on, as it does in WGSL. */
export function fallsThrough(statement: Statement): boolean {
  switch (statement.kind) {
    case 'return':
    case 'emit':
    case 'break':
    case 'continue':
      return false;
    case 'block':
      return statement.body.every(fallsThrough);
    case 'if':
      return statement.accept.every(fallsThrough) || statement.reject.every(fallsThrough);
    default:
      return true;
  }
}

export function originOf(variable: Variable): Variable {
  return variable.origin ?? variable;
}

/** The functions whose own body passes a test, and those that call them. */
export function functionsThat(shader: Shader, test: (body: Block) => boolean): Set<Signature> {
  const found = new Set<Signature>();
  for (const [signature, body] of reachableFunctions(shader)) {
    if (test(body) || (found.size > 0 && [...calleesOf(body)].some((callee) => found.has(callee))))
      found.add(signature);
  }
  return found;
}
