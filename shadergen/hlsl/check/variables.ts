/** Declarations of variables: locals, statics and uniforms. */
import { assign, construct, declare, fromNumbers, reference, zero } from '../../ir/build.ts';
import { evaluate } from '../../ir/evaluate.ts';
import { declaredBy, isGlobal, nodesOf, someNode } from '../../ir/inspect.ts';
import type { Block, Expression, Variable } from '../../ir/nodes.ts';
import { containsSampler, isFlat, partTypes, type Type } from '../../ir/types.ts';
import type { Token } from '../../preprocess/token.ts';
import { fail } from '../errors.ts';
import type { DeclaratorSyntax, RegisterSyntax, VariablesSyntax } from '../parse/ast.ts';
import { describe, type HlslType, sizeOf } from '../types.ts';
import type { Context, Uniform } from './context.ts';
import { assemble, convertValue } from './conversions.ts';
import { checkOperands } from './expressions.ts';
import type { Binding } from './scope.ts';
import { defineTypeName, resolveType, withArraySizes } from './type-names.ts';

const REGISTER = /^[bcist]\d+$/i;
/** What every target takes in the initialiser of a global constant. */
const PLAIN_ARITHMETIC = new Set(['literal', 'variable', 'construct', 'unary', 'binary']);

export function bindName(context: Context, name: Token, binding: Binding): void {
  const earlier = context.scope.own('values', name.text);
  const isCounter = (one: Binding): boolean => one.kind === 'value' && one.counter === true;
  if (earlier && !isCounter(earlier) && !isCounter(binding)) {
    fail(`'${name.text}' is already declared`, name, {
      notes: [{ message: 'first declared here', span: earlier.span }],
    });
  }
  context.scope.set('values', name.text, binding);
  context.names.add(name.text);
}

/** The type of a declarator, and its initialiser converted to that. */
function checkDeclarator(
  context: Context,
  element: HlslType,
  { name, sizes, initialiser }: DeclaratorSyntax,
): { type: HlslType; value?: Expression } {
  if (!initialiser) return { type: withArraySizes(context, element, sizes, name) };
  const items = checkOperands(context, initialiser.kind === 'list' ? initialiser.items : [initialiser]);
  const given = items.reduce((sum, item) => sum + sizeOf(item.type), 0);
  const type = withArraySizes(context, element, sizes, name, given);
  if (initialiser.kind !== 'list') return { type, value: convertValue(context, items[0]!, type).ir };
  if (given !== sizeOf(type))
    fail(`${describe(type)} takes ${sizeOf(type)} components, not ${given}`, initialiser.span);
  return { type, value: assemble(context, type, items) };
}

/** As {@link checkDeclarator}, but hands back the statements that the initialiser needs in place of emitting them. */
function checkApart(
  context: Context,
  element: HlslType,
  declarator: DeclaratorSyntax,
): { type: HlslType; value?: Expression; preparation: Block } {
  let checked: ReturnType<typeof checkDeclarator> | undefined;
  const preparation = context.collect(() => {
    checked = checkDeclarator(context, element, declarator);
  });
  return { ...checked!, preparation };
}

function checkRegister({ name }: RegisterSyntax, type: HlslType): void {
  if (!REGISTER.test(name.text)) {
    fail(`'${name.text}' is not a register`, name, {
      hint: 'If it is a macro, the header that defines it is not included, or IN_HLSL is not defined before it.',
    });
  }
  if (type.kind === 'sampler' && !/^[st]/i.test(name.text))
    fail(`a sampler needs an s register, not '${name.text}'`, name);
}

/** No target keeps samplers in arrays or structs, so such a uniform is a constructor of separate ones. */
function uniformLeaves(name: string, type: Type, span: Token, leaves: Variable[]): Expression {
  if (type.kind === 'sampler' || !containsSampler(type)) {
    leaves.push({ name, type, space: 'uniform', span });
    return reference(leaves.at(-1)!);
  }
  const partName = (i: number): string =>
    type.kind === 'struct' ? `${name}.${type.members[i]!.name}` : `${name}[${i}]`;
  return construct(
    type,
    partTypes(type).map((part, i) => uniformLeaves(partName(i), part, span, leaves)),
  );
}

/** Folds the default of a uniform or a parameter, together with any temporaries that checking it made. */
export function checkDefault(
  context: Context,
  element: HlslType,
  declarator: DeclaratorSyntax,
): { type: HlslType; initial: readonly number[] | undefined } {
  const { type, value, preparation } = checkApart(context, element, declarator);
  if (!value) return { type, initial: undefined };
  const known = (variable: Variable): readonly number[] | undefined => {
    const made = preparation.find((statement) => statement.kind === 'declare' && statement.variable === variable);
    if (made?.kind === 'declare') return made.value && evaluate(made.value, known);
    return context.uniforms.find(({ leaves }) => leaves[0] === variable)?.initial ?? evaluate(reference(variable));
  };
  return { type, initial: evaluate(value, known) };
}

export function declareUniform(
  context: Context,
  { modifiers, type: typeSyntax }: VariablesSyntax,
  element: HlslType,
  declarator: DeclaratorSyntax,
): void {
  const { name, registers, initialiser } = declarator;
  const { type, initial } = checkDefault(context, element, declarator);
  if (initialiser && !initial)
    context.warn(`the default of '${name.text}' is not a constant, so it has none`, initialiser.span);
  context.spellsOut(type, name);
  for (const register of registers) checkRegister(register, type);
  const leaves: Variable[] = [];
  const ir = uniformLeaves(name.text, type.ir, name, leaves);
  const uniform: Uniform = {
    name: name.text,
    type,
    leaves,
    registers,
    initial,
    rowMajor: modifiers.has('row_major'),
    nameSpan: name,
    typeSpan: typeSyntax.span,
    references: [],
  };
  bindName(context, name, { kind: 'value', type, ir, writable: !modifiers.has('const'), uniform, span: name });
  context.uniforms.push(uniform);
}

/** The author's arithmetic where every target can keep it, else the folded numbers. */
function constantInitialiser(value: Expression, numbers: readonly number[]): Expression {
  const keepsForm = !someNode(
    value,
    (node) =>
      !PLAIN_ARITHMETIC.has(node.kind) ||
      (node.kind === 'variable' && node.variable.space !== 'constant') ||
      (node.kind === 'binary' && !'+-*/'.includes(node.operator)) ||
      (node.kind === 'unary' && node.operator !== '-') ||
      (!isFlat(node.type) && (node.kind !== 'construct' || node.type.kind === 'matrix')),
  );
  return keepsForm ? value : fromNumbers(value.type, numbers);
}

/** A static gets its first value as the shader starts, even if it stands inside a function. */
function declareStatic(context: Context, isConst: boolean, element: HlslType, declarator: DeclaratorSyntax): void {
  const { name } = declarator;
  const { type, value, preparation } = checkApart(context, element, declarator);
  context.spellsOut(type, name);
  const numbers = value && evaluate(value);
  const ir = reference({
    name: name.text,
    type: type.ir,
    space: isConst && (numbers || !value) ? 'constant' : 'private',
    value: numbers ? constantInitialiser(value, numbers) : zero(type.ir),
    span: name,
  });
  const initialisation = value && !numbers ? [...preparation, assign(ir, value)] : preparation;
  const own = new Set(preparation.map(declaredBy));
  for (const node of nodesOf(initialisation)) {
    if (node.kind === 'variable' && !isGlobal(node.variable) && !own.has(node.variable))
      fail(`a static cannot start from the local '${node.variable.name}'`, node.span ?? name);
  }
  for (const statement of initialisation) context.opening.push(statement);
  bindName(context, name, { kind: 'value', type, ir, writable: !isConst, span: name });
}

function declareLocal(
  context: Context,
  isConst: boolean,
  element: HlslType,
  declarator: DeclaratorSyntax,
  counter: boolean,
): void {
  const { name } = declarator;
  const { type, value } = checkDeclarator(context, element, declarator);
  context.spellsOut(type, name);
  if (isConst && !value) fail(`const '${name.text}' needs a value`, name);
  const variable: Variable = {
    name: name.text,
    type: type.ir,
    space: 'local',
    value: isConst && value && evaluate(value) ? value : undefined,
    span: name,
  };
  const last = context.output.at(-1);
  // `float x = f(out y)` needs no variable in between.
  if (
    last?.kind === 'invoke' &&
    value?.kind === 'variable' &&
    last.result === value.variable &&
    value.variable.generated
  )
    context.output[context.output.length - 1] = { ...last, result: variable };
  else context.emit(declare(variable, value));
  bindName(context, name, { kind: 'value', type, ir: reference(variable), writable: !isConst, counter, span: name });
}

/** Checks a declaration at any level. `counter` says that it opens a `for`. */
export function checkVariables(context: Context, syntax: VariablesSyntax, counter = false): void {
  const isConst = syntax.modifiers.has('const');
  const markBroken = (name: Token): void => {
    if (!context.scope.own('values', name.text)) context.scope.set('values', name.text, { kind: 'broken', span: name });
  };
  const typeKnown = context.attempt(() => {
    const element = resolveType(context, syntax.type);
    for (const declarator of syntax.declarators) {
      const { name, sizes } = declarator;
      const declared = context.attempt(() => {
        if (syntax.modifiers.has('typedef')) {
          defineTypeName(
            context,
            name.text,
            element.kind === 'opaque' ? element : withArraySizes(context, element, sizes, name),
            name,
          );
        } else if (element.kind === 'opaque') {
          if (element.name === 'void') fail('a variable cannot be void', name);
          bindName(context, name, { kind: 'opaque', span: name });
        } else if (syntax.modifiers.has('static')) declareStatic(context, isConst, element, declarator);
        else if (context.function) declareLocal(context, isConst, element, declarator, counter);
        else declareUniform(context, syntax, element, declarator);
      });
      if (!declared) markBroken(name);
    }
  });
  if (!typeKnown) for (const { name } of syntax.declarators) markBroken(name);
}
