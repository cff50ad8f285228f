import type { Assign, BinaryOperator, Chain, Conditional, Expression, Index, Unary } from '../syntax/ast.ts';
import { agree, type Flow, runBoth, runMaybe } from './branches.ts';
import { evaluateCall } from './calls.ts';
import { declareObject } from './declarations.ts';
import { assignField, findObject, readField } from './fields.ts';
import type { Machine } from './machine.ts';
import {
  applyOperator,
  fromInteger,
  type ScriptValue,
  takesText,
  toInteger,
  toNumber,
  toText,
  Unknown,
} from './values.ts';
import { readVariable, writeVariable } from './variables.ts';

export function evaluate(machine: Machine, node: Expression): ScriptValue {
  machine.budget.descend();
  const value = evaluateNode(machine, node);
  machine.budget.depth--;
  if (typeof value === 'string') machine.budget.spendOnText(value.length);
  return value;
}

function evaluateNode(machine: Machine, node: Expression): ScriptValue {
  switch (node.kind) {
    case 'string':
    case 'word':
      return node.text;
    case 'tag':
      return machine.unknown('the id of a single-quoted network tag; text takes double quotes', node);
    case 'integer':
      return fromInteger(node.value);
    case 'float':
      return node.value;
    case 'variable': {
      const suffix = evaluateIndex(machine, node.index) ?? '';
      return suffix instanceof Unknown ? suffix : readVariable(machine, node.name, suffix, node);
    }
    case 'field':
      return readField(
        machine,
        evaluate(machine, node.object),
        node.name.text,
        evaluateIndex(machine, node.index),
        node,
      );
    case 'child':
      return machine.unknown('a child object', node);
    case 'unary':
      return evaluateUnary(machine, node);
    case 'chain':
      return evaluateChain(machine, node);
    case 'conditional':
      return evaluateConditional(machine, node);
    case 'assign':
      return evaluateAssign(machine, node);
    case 'call':
      return evaluateCall(machine, node);
    case 'object':
      return declareObject(machine, node);
    case 'lambda':
      machine.functions.define(node.declaration, machine.frame.code);
      return node.declaration.key;
  }
}

export function evaluateText(machine: Machine, node: Expression): string | Unknown {
  const value = evaluate(machine, node);
  return value instanceof Unknown ? value : toText(value);
}

/** `[1, "a"]` is `1_a`. */
export function evaluateIndex(machine: Machine, index: Index | undefined): string | Unknown | undefined {
  if (!index) return undefined;
  const parts = index.parts.map((part) => evaluateText(machine, part));
  return parts.find((part) => part instanceof Unknown) ?? parts.join('_');
}

/** Where a number is wanted, the compiler turned a literal "true" into 1. The same text in a variable is 0. */
export function evaluateNumeric(machine: Machine, node: Expression): ScriptValue {
  if (node.kind !== 'word' && node.kind !== 'string') return evaluate(machine, node);
  const text = node.text.toLowerCase();
  if (node.kind === 'word' && text !== 'true' && text !== 'false') {
    const hint = `If a variable is meant, write $${text}.`;
    machine.slip = { message: `the bare word ${node.text} counts as 0`, hint, span: machine.span(node) };
  }
  return text === 'true' ? 1 : toNumber(text);
}

export function evaluateTest(machine: Machine, node: Expression): boolean | Unknown {
  const value = evaluateNumeric(machine, node);
  return value instanceof Unknown ? value : toNumber(value) !== 0;
}

function evaluateOperand(machine: Machine, operator: BinaryOperator, node: Expression): ScriptValue {
  return takesText(operator) ? evaluate(machine, node) : evaluateNumeric(machine, node);
}

export function combine(
  machine: Machine,
  operator: BinaryOperator,
  left: ScriptValue,
  right: ScriptValue,
): ScriptValue {
  if (left instanceof Unknown) return left;
  if (right instanceof Unknown) return right;
  const result = applyOperator(operator, left, right);
  // Joining copies nothing yet, so only the limit on length applies; the whole is paid for once, by `evaluate`.
  if (typeof result === 'string') machine.budget.checkLength(result.length);
  return result;
}

function evaluateUnary(machine: Machine, node: Unary): ScriptValue {
  const value = evaluateNumeric(machine, node.operand);
  if (value instanceof Unknown) return value;
  if (node.operator === '-') return 0 - toNumber(value);
  if (node.operator === '!') return Number(toNumber(value) === 0);
  return node.operator === '~' ? fromInteger(~toInteger(value)) : machine.unknown('the text of a network tag', node);
}

function evaluateChain(machine: Machine, { first, rest }: Chain): ScriptValue {
  let value = evaluateOperand(machine, rest[0]!.operator, first);
  for (const { operator, operand } of rest) {
    value =
      operator === '&&' || operator === '||'
        ? evaluateLogical(machine, operator, value, operand)
        : combine(machine, operator, value, evaluateOperand(machine, operator, operand));
  }
  return value;
}

function evaluateLogical(machine: Machine, operator: '&&' | '||', left: ScriptValue, operand: Expression): ScriptValue {
  const decides = (value: ScriptValue): boolean =>
    !(value instanceof Unknown) && (toInteger(value) !== 0) === (operator === '||');
  if (!(left instanceof Unknown)) {
    return combine(machine, operator, left, decides(left) ? 0 : evaluateNumeric(machine, operand));
  }
  let right: ScriptValue = left;
  runMaybe(machine, left, () => {
    right = evaluateNumeric(machine, operand);
    return 'next';
  });
  return decides(right) ? Number(operator === '||') : left;
}

function evaluateConditional(machine: Machine, node: Conditional): ScriptValue {
  const test = evaluateTest(machine, node.test);
  // Testing a variable that may be unset is no slip.
  machine.slip = undefined;
  if (!(test instanceof Unknown)) return evaluate(machine, test ? node.whenTrue : node.whenFalse);
  const values: ScriptValue[] = [];
  const side = (expression: Expression) => (): Flow => {
    values.push(evaluate(machine, expression));
    return 'next';
  };
  runBoth(machine, test, side(node.whenTrue), side(node.whenFalse));
  return agree(values[0]!, values[1]!, test);
}

function evaluateAssign(machine: Machine, node: Assign): ScriptValue {
  const { target, operator } = node;
  machine.slip = undefined;
  let value = operator ? evaluateNumeric(machine, node.value) : evaluate(machine, node.value);
  const index = evaluateIndex(machine, target.index);
  if (target.kind === 'variable') {
    if (index instanceof Unknown) return index;
    if (operator) value = combine(machine, operator, readVariable(machine, target.name, index ?? '', target), value);
    writeVariable(machine, target.name + (index ?? ''), value);
    return value;
  }
  const reference = evaluate(machine, target.object);
  if (operator)
    value = combine(machine, operator, readField(machine, reference, target.name.text, index, target), value);
  const object = findObject(machine, reference);
  if (object) {
    const syntax = { name: target.name, index: target.index, value: node.value, start: node.start, end: node.end };
    assignField(machine, object, { syntax, index, value, isLater: true, isComputed: operator !== undefined });
  }
  return value;
}
