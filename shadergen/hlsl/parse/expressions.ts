import { fail } from '../errors.ts';
import type { ArraySizes, ExpressionSyntax, TypeSyntax } from './ast.ts';
import type { Cursor } from './cursor.ts';

const LOOSEST_FIRST = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LOOSEST_FIRST.flatMap((level, i) => level.split(' ').map((operator) => [operator, i + 1] as const)),
);
const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);
const UNARY_OPERATORS = new Set(['-', '+', '!', '~']);
const OPENS_OPERAND = new Set([...UNARY_OPERATORS, '(', '++', '--', '::']);
const CAST_MODIFIERS = new Set(['const', 'row_major', 'column_major', 'unsigned']);

/** expression: assignment (',' assignment)* */
export function parseExpression(cursor: Cursor): ExpressionSyntax {
  let left = parseAssignment(cursor);
  let levels = 0;
  for (; cursor.accept(','); levels++) {
    cursor.descend();
    left = { kind: 'comma', left, right: parseAssignment(cursor), span: cursor.since(left.span) };
  }
  cursor.ascend(levels);
  return left;
}

/** assignment: binary | binary '?' expression ':' assignment | binary assign-operator assignment */
export function parseAssignment(cursor: Cursor): ExpressionSyntax {
  cursor.descend();
  let result = parseBinary(cursor, 1);
  if (cursor.accept('?')) {
    const accept = parseExpression(cursor);
    cursor.expect(':');
    result = {
      kind: 'conditional',
      operands: [result, accept, parseAssignment(cursor)],
      span: cursor.since(result.span),
    };
  } else if (ASSIGNMENTS.has(cursor.token.text)) {
    const operator = cursor.next().text.slice(0, -1);
    result = {
      kind: 'assign',
      operator,
      target: result,
      value: parseAssignment(cursor),
      span: cursor.since(result.span),
    };
  }
  cursor.ascend();
  return result;
}

function parseBinary(cursor: Cursor, loosest: number): ExpressionSyntax {
  let left = parseUnary(cursor);
  for (let levels = 0; ; levels++) {
    const precedence = PRECEDENCE.get(cursor.token.text) ?? 0;
    if (precedence < loosest) {
      cursor.ascend(levels);
      return left;
    }
    cursor.descend();
    const operator = cursor.next().text;
    left = {
      kind: 'binary',
      operator,
      left,
      right: parseBinary(cursor, precedence + 1),
      span: cursor.since(left.span),
    };
  }
}

function atCast(cursor: Cursor): boolean {
  if (!cursor.at('(')) return false;
  if (CAST_MODIFIERS.has(cursor.peek(1).text)) return true;
  let after = 1 + cursor.typeNameLength(1);
  if (after === 1) return false;
  if (isTemplateName(cursor.peek(1).text) && cursor.peek(after).text === '<') {
    while (cursor.peek(after).text !== '>' && cursor.peek(after).kind !== 'end') after++;
    after++;
  }
  if (cursor.peek(after).text !== ')') return cursor.peek(after).text === '[';
  // A variable may share a struct's name, as in `(light).color`.
  const following = cursor.peek(after + 1);
  return following.kind !== 'punctuator' || OPENS_OPERAND.has(following.text);
}

function parseOperand(cursor: Cursor): ExpressionSyntax {
  cursor.descend();
  const operand = parseUnary(cursor);
  cursor.ascend();
  return operand;
}

/** unary: ('-' | '+' | '!' | '~' | '++' | '--' | '(' type ')') unary | postfix */
function parseUnary(cursor: Cursor): ExpressionSyntax {
  const start = cursor.token;
  if (start.kind !== 'punctuator') return parsePostfix(cursor);
  if (UNARY_OPERATORS.has(start.text)) {
    return { kind: 'unary', operator: cursor.next().text, operand: parseOperand(cursor), span: cursor.since(start) };
  }
  if (cursor.accept('++') || cursor.accept('--')) {
    const operator = start.text === '++' ? '+' : '-';
    return { kind: 'step', operator, postfix: false, operand: parseOperand(cursor), span: cursor.since(start) };
  }
  if (!atCast(cursor)) return parsePostfix(cursor);
  cursor.next();
  while (CAST_MODIFIERS.has(cursor.token.text)) cursor.next();
  const type = parseTypeName(cursor);
  const sizes = parseArraySizes(cursor);
  cursor.expect(')');
  return { kind: 'cast', type, sizes, operand: parseOperand(cursor), span: cursor.since(start) };
}

/** postfix: primary ('.' name arguments? | '[' expression ']' | '++' | '--')* */
function parsePostfix(cursor: Cursor): ExpressionSyntax {
  let base = parsePrimary(cursor);
  for (let levels = 0; ; levels++) {
    const { text } = cursor.token;
    if (cursor.accept('.')) {
      const name = cursor.name('a member name');
      base = cursor.at('(')
        ? { kind: 'call', name: name.text, receiver: base, args: parseArguments(cursor), span: cursor.since(base.span) }
        : { kind: 'member', base, name, span: cursor.since(base.span) };
    } else if (cursor.accept('[')) {
      const index = parseExpression(cursor);
      cursor.expect(']');
      base = { kind: 'index', base, index, span: cursor.since(base.span) };
    } else if (cursor.accept('++') || cursor.accept('--')) {
      base = {
        kind: 'step',
        operator: text === '++' ? '+' : '-',
        postfix: true,
        operand: base,
        span: cursor.since(base.span),
      };
    } else {
      cursor.ascend(levels);
      return base;
    }
    cursor.descend();
  }
}

function parseArguments(cursor: Cursor): ExpressionSyntax[] {
  cursor.expect('(');
  const args: ExpressionSyntax[] = [];
  if (!cursor.at(')')) {
    do args.push(parseAssignment(cursor));
    while (cursor.accept(','));
  }
  cursor.expect(')');
  return args;
}

/** primary: literal | '(' expression ')' | type arguments | name arguments? */
function parsePrimary(cursor: Cursor): ExpressionSyntax {
  const start = cursor.token;
  if (start.kind === 'number') return { kind: 'number', text: start.text, span: cursor.next() };
  if (start.kind === 'string') {
    while (cursor.token.kind === 'string') cursor.next();
    return { kind: 'string', span: start };
  }
  if (cursor.at('true') || cursor.at('false'))
    return { kind: 'bool', value: start.text === 'true', span: cursor.next() };
  if (cursor.accept('(')) {
    const inner = parseExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  if (cursor.at('asm')) {
    fail('assembly is not supported', start, { hint: 'Only HLSL can be translated: rewrite this block in HLSL.' });
  }
  if (!cursor.atName() && !cursor.at('::')) cursor.unexpected('an expression');
  const typeLength = cursor.typeNameLength();
  const following = cursor.peek(typeLength).text;
  if (typeLength > 0 && (following === '(' || (following === '<' && isTemplateName(start.text)))) {
    return { kind: 'construct', type: parseTypeName(cursor), args: parseArguments(cursor), span: cursor.since(start) };
  }
  const name = cursor.qualifiedName('a name');
  if (!cursor.at('(')) return { kind: 'name', name, span: name === start.text ? start : cursor.since(start) };
  return { kind: 'call', name, receiver: undefined, args: parseArguments(cursor), span: cursor.since(start) };
}

function isTemplateName(name: string): boolean {
  return name === 'vector' || name === 'matrix';
}

/** type-name: name | ('vector' | 'matrix') '<' scalar (',' size)+ '>' */
export function parseTypeName(cursor: Cursor): TypeSyntax {
  const start = cursor.token;
  const name = cursor.qualifiedName('a type');
  if (!isTemplateName(name) || !cursor.accept('<')) return { kind: 'named', name, span: cursor.since(start) };
  const element = cursor.name('a scalar type');
  const sizes: ExpressionSyntax[] = [];
  for (let i = name === 'vector' ? 1 : 2; i > 0; i--) {
    cursor.expect(',');
    sizes.push(parseBinary(cursor, PRECEDENCE.get('+')!));
  }
  cursor.expect('>');
  return { kind: 'template', element, sizes, span: cursor.since(start) };
}

/** array-sizes: ('[' expression? ']')* */
export function parseArraySizes(cursor: Cursor): ArraySizes {
  const sizes: (ExpressionSyntax | undefined)[] = [];
  while (cursor.accept('[')) {
    sizes.push(cursor.at(']') ? undefined : parseExpression(cursor));
    cursor.expect(']');
  }
  return sizes;
}

/** initialiser: assignment | '{' (initialiser ',')* initialiser? '}' */
export function parseInitialiser(cursor: Cursor): ExpressionSyntax {
  const start = cursor.token;
  if (!cursor.accept('{')) return parseAssignment(cursor);
  cursor.descend();
  const items: ExpressionSyntax[] = [];
  while (!cursor.at('}')) {
    const item = parseInitialiser(cursor);
    for (const one of item.kind === 'list' ? item.items : [item]) items.push(one);
    if (!cursor.accept(',')) break;
  }
  cursor.expect('}');
  cursor.ascend();
  return { kind: 'list', items, span: cursor.since(start) };
}
