/** Declarations of variables: locals, statics and uniforms. */
import { assign, construct, declare, FALSE, fromNumbers, reference, TRUE, unary, when, zero } from '../../ir/build.ts';
import { evaluate } from '../../ir/evaluate.ts';
import { someNode } from '../../ir/inspect.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import { BOOL, containsSampler, isFlat, partTypes, type Type } from '../../ir/types.ts';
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
export function checkDeclarator(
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

/** Folds an initialiser together with any temporaries that checking it made. */
function checkDefault(
  context: Context,
  element: HlslType,
  declarator: DeclaratorSyntax,
): { type: HlslType; initial: readonly number[] | undefined } {
  let checked: ReturnType<typeof checkDeclarator> | undefined;
  const temporaries = context.collect(() => {
    checked = checkDeclarator(context, element, declarator);
  });
  const { type, value } = checked!;
  if (!value) return { type, initial: undefined };
  const known = (variable: Variable): readonly number[] | undefined => {
    const made = temporaries.find((statement) => statement.kind === 'declare' && statement.variable === variable);
    if (made?.kind === 'declare') return made.value && evaluate(made.value, known);
    return context.uniforms.find(({ leaves }) => leaves[0] === variable)?.initial ?? evaluate(reference(variable));
  };
  const initial = evaluate(value, known);
  if (!initial)
    context.warn(
      `the default of '${declarator.name.text}' is not a constant, so it has none`,
      declarator.initialiser!.span,
    );
  return { type, initial };
}

export function declareUniform(
  context: Context,
  { modifiers, type: typeSyntax }: VariablesSyntax,
  element: HlslType,
  declarator: DeclaratorSyntax,
): void {
  const { name, registers } = declarator;
  const { type, initial } = checkDefault(context, element, declarator);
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

function declareStatic(
  context: Context,
  name: Token,
  type: Type,
  value: Expression | undefined,
  isConst: boolean,
): Variable {
  const numbers = value && evaluate(value);
  const first = numbers ? constantInitialiser(value, numbers) : zero(type);
  const variable: Variable = {
    name: name.text,
    type,
    space: isConst && (numbers || !value) ? 'constant' : 'private',
    value: first,
    span: name,
  };
  if (!value || numbers) return variable;
  const initialise = assign(reference(variable), value);
  if (!context.function) {
    context.emit(initialise);
    return variable;
  }
  const ready = reference({ name: `${name.text}Ready`, type: BOOL, space: 'private', value: FALSE, generated: true });
  context.emitEffect(when(unary('!', ready), [initialise, assign(ready, TRUE)]));
  return variable;
}

function declareVariable(
  context: Context,
  syntax: VariablesSyntax,
  element: HlslType,
  declarator: DeclaratorSyntax,
  counter: boolean,
): void {
  const { name } = declarator;
  const isConst = syntax.modifiers.has('const');
  const { type, value } = checkDeclarator(context, element, declarator);
  context.spellsOut(type, name);
  let variable: Variable;
  if (syntax.modifiers.has('static')) {
    variable = declareStatic(context, name, type.ir, value, isConst);
  } else {
    if (isConst && !value) fail(`const '${name.text}' needs a value`, name);
    variable = {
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
    ) {
      context.output[context.output.length - 1] = { ...last, result: variable };
    } else {
      context.emit(declare(variable, value));
    }
  }
  bindName(context, name, { kind: 'value', type, ir: reference(variable), writable: !isConst, counter, span: name });
}

/** Checks a declaration at any level. `counter` says that it opens a `for`. */
export function checkVariables(context: Context, syntax: VariablesSyntax, counter = false): void {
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
        } else if (context.function || syntax.modifiers.has('static'))
          declareVariable(context, syntax, element, declarator, counter);
        else declareUniform(context, syntax, element, declarator);
      });
      if (!declared) markBroken(name);
    }
  });
  if (!typeKnown) for (const { name } of syntax.declarators) markBroken(name);
}
