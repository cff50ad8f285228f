import { declare, literal, reference, temporary } from '../../ir/build.ts';
import { evaluate } from '../../ir/evaluate.ts';
import { rootOf } from '../../ir/inspect.ts';
import type { Span } from '../../source/span.ts';
import { didYouMean } from '../../source/spelling.ts';
import { fail } from '../errors.ts';
import type { ExpressionSyntax } from '../parse/ast.ts';
import { type Base, describe, scalar, sizeOf } from '../types.ts';
import { accessIndex, accessMember, store } from './access.ts';
import { checkCall } from './calls.ts';
import { type Context, FollowOnError, type Value } from './context.ts';
import { asNumeric, assemble, castValue, convertValue } from './conversions.ts';
import { applyBinary, applyConditional, applyUnary, finite } from './operators.ts';
import { resolveValueType } from './type-names.ts';

type Syntax<Kind> = Extract<ExpressionSyntax, { kind: Kind }>;

function scalarValue(base: Base, value: number, span: Span, untyped = false): Value {
  const type = scalar(base);
  return { type, ir: literal(type.ir, value), span, untyped };
}

function checkNumber(context: Context, text: string, span: Span): Value {
  const whole = /^(0x[\da-f]+|\d+)([ul]*)$/i.exec(text);
  if (whole) {
    const digits = whole[1]!;
    const value = /^0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
    return scalarValue(/u/i.test(whole[2]!) ? 'uint' : 'int', value | 0, span, true);
  }
  const infinite = text.includes('#');
  const suffix = infinite ? '' : text.at(-1)!.toLowerCase();
  const value = scalarValue(
    suffix === 'h' ? 'half' : 'float',
    infinite ? Number.POSITIVE_INFINITY : Number.parseFloat(text),
    span,
    suffix !== 'h' && suffix !== 'f',
  );
  const ir = finite(context, value.ir, span);
  return ir === value.ir ? value : { ...value, ir };
}

function checkName(context: Context, name: string, span: Span): Value {
  const binding = context.scope.find('values', name);
  if (!binding) {
    const macroHint =
      name === name.toUpperCase()
        ? 'If it is a macro, define it: in the ShaderData\'s "defines", or with -D.'
        : undefined;
    fail(`'${name}' is not declared`, span, {
      hint: didYouMean(name, context.scope.visibleNames('values')) ?? macroHint,
    });
  }
  if (binding.kind === 'broken') throw new FollowOnError();
  if (binding.kind === 'opaque')
    fail(`'${name}' belongs to an effect file and has no value in a shader`, span, {
      hint: 'Shader models 1 to 3 read a texture through a sampler, with tex2D and its kin.',
    });
  binding.uniform?.references.push(span);
  const ir = binding.ir.kind === 'variable' ? reference(binding.ir.variable, span) : binding.ir;
  return { type: binding.type, ir, span, place: binding.writable ? ir : undefined };
}

/** Checks operands from left to right. One that a later one's side effects could change keeps its earlier value. */
export function checkOperands(context: Context, operands: readonly ExpressionSyntax[]): Value[] {
  const effectsBefore = context.effects;
  const marks: number[] = [];
  const values = operands.map((operand) => {
    const value = checkExpression(context, operand);
    marks.push(context.output.length, context.effects);
    return value;
  });
  if (context.effects === effectsBefore) return values;
  for (let i = values.length - 1; i >= 0; i--) {
    const { ir } = values[i]!;
    const root = rootOf(ir);
    const settled =
      (root?.generated && root.space === 'local' && ir.kind === 'variable') ||
      ir.type.kind === 'sampler' ||
      evaluate(ir);
    if (marks[2 * i + 1] === context.effects || settled) continue;
    const earlier = temporary(root ? `${root.name}Before` : 'operand', ir.type);
    context.output.splice(marks[2 * i]!, 0, declare(earlier, ir));
    values[i] = { ...values[i]!, ir: reference(earlier) };
  }
  return values;
}

function checkAssignment(context: Context, { operator, target, value, span }: Syntax<'assign'>): Value {
  const [right, left] = checkOperands(context, [value, target]) as [Value, Value];
  if (operator && left.type.kind === 'numeric' && left.type.base === 'bool' && !'&|^'.includes(operator)) {
    fail(`'${operator}=' cannot be used on a bool`, span);
  }
  store(context, left, operator ? applyBinary(context, operator, left, right, span) : right);
  return { ...left, span };
}

function checkStep(context: Context, { operator, postfix, operand, span }: Syntax<'step'>, wanted: boolean): Value {
  const target = checkExpression(context, operand);
  if (asNumeric(target, `the operand of '${operator}${operator}'`).base === 'bool')
    fail(`'${operator}${operator}' cannot be used on a bool`, span);
  const before =
    postfix && wanted ? context.snapshot(target.ir, `${rootOf(target.ir)?.name ?? 'value'}Before`) : undefined;
  store(context, target, applyBinary(context, operator, target, scalarValue('int', 1, span), span));
  return before ? { type: target.type, ir: before, span } : { ...target, span };
}

function checkConstructor(context: Context, { type: typeSyntax, args, span }: Syntax<'construct'>): Value {
  const type = resolveValueType(context, typeSyntax);
  if (type.kind !== 'numeric')
    fail(`${describe(type)} has no constructor`, span, { hint: 'Use a braced initialiser or a cast.' });
  const items = checkOperands(context, args);
  const given = items.reduce((sum, item) => sum + sizeOf(item.type), 0);
  if (given !== sizeOf(type)) {
    const hint = given === 1 ? `To repeat one value, cast it: (${describe(type)})value.` : undefined;
    fail(`${describe(type)} takes ${sizeOf(type)} components, not ${given}`, span, { hint });
  }
  return { type, ir: assemble(context, type, items), span };
}

/** Checks an expression whose value is needed. Its side effects become statements before the one that uses it. */
export function checkExpression(context: Context, syntax: ExpressionSyntax): Value {
  const { span } = syntax;
  switch (syntax.kind) {
    case 'number':
      return checkNumber(context, syntax.text, span);
    case 'bool':
      return scalarValue('bool', Number(syntax.value), span);
    case 'name':
      return checkName(context, syntax.name, span);
    case 'member':
      return accessMember(context, checkExpression(context, syntax.base), syntax.name, span);
    case 'index': {
      const base = checkExpression(context, syntax.base);
      return accessIndex(context, base, checkExpression(context, syntax.index), span);
    }
    case 'call':
      return checkCall(context, syntax) ?? fail(`'${syntax.name}' returns no value`, span);
    case 'construct':
      return checkConstructor(context, syntax);
    case 'cast':
      return castValue(
        context,
        checkExpression(context, syntax.operand),
        resolveValueType(context, syntax.type, syntax.sizes),
        span,
      );
    case 'unary':
      return applyUnary(context, syntax.operator, checkExpression(context, syntax.operand), span);
    case 'step':
      return checkStep(context, syntax, true);
    case 'binary': {
      const [left, right] = checkOperands(context, [syntax.left, syntax.right]);
      return applyBinary(context, syntax.operator, left!, right!, span);
    }
    case 'assign':
      return checkAssignment(context, syntax);
    case 'conditional':
      return applyConditional(context, checkOperands(context, syntax.operands) as [Value, Value, Value], span);
    case 'comma':
      checkForEffect(context, syntax.left);
      return checkExpression(context, syntax.right);
    case 'string':
    case 'list':
      return fail(`a ${syntax.kind} cannot stand here`, span);
  }
}

/** Checks an expression whose value is thrown away. */
export function checkForEffect(context: Context, syntax: ExpressionSyntax): void {
  if (syntax.kind === 'call') checkCall(context, syntax);
  else if (syntax.kind === 'step') checkStep(context, syntax, false);
  else if (syntax.kind !== 'comma') checkExpression(context, syntax);
  else for (const side of [syntax.left, syntax.right]) checkForEffect(context, side);
}

export function checkConstantInteger(context: Context, syntax: ExpressionSyntax, what: string): number {
  const value = checkExpression(context, syntax);
  const known = sizeOf(value.type) === 1 ? evaluate(convertValue(context, value, scalar('int')).ir) : undefined;
  const uniform = rootOf(value.ir)?.space === 'uniform';
  const hint = uniform ? 'A global is a uniform, even when const, unless it is also static.' : undefined;
  return known?.[0] ?? fail(`${what} must be a constant number`, syntax.span, { hint });
}
