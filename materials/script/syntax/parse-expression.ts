import {
  type Assign,
  type BinaryOperator,
  type Call,
  type Chain,
  type Expression,
  type FieldAccess,
  type Index,
  literalText,
  type Variable,
} from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseAnonymousFunction } from './parse-function.ts';
import { atObject, parseObject } from './parse-object.ts';

const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['@', 'SPC', 'TAB', 'NL', '$=', '!$='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const PRECEDENCE = new Map<string, number>(LEVELS.flatMap((level, i) => level.map((operator) => [operator, i + 1])));

const ASSIGNMENTS = new Map<string, BinaryOperator | undefined>([
  ['=', undefined],
  ['++', '+'],
  ['--', '-'],
  ...(['+', '-', '*', '/', '%', '&', '^', '|', '<<', '>>'] as const).map((op) => [`${op}=`, op] as const),
]);

/** expression := binary ('?' expression ':' binary)*. Unlike C's, the conditional associates to the left. */
export function parseExpression(cursor: Cursor): Expression {
  const { depth } = cursor;
  const { start } = cursor.token;
  cursor.descend();
  let test = parseBinary(cursor, 1);
  while (cursor.accept('?')) {
    cursor.descend();
    const whenTrue = parseExpression(cursor);
    cursor.expect(':');
    const whenFalse = parseBinary(cursor, 1);
    test = { kind: 'conditional', test, whenTrue, whenFalse, start, end: cursor.previousEnd };
  }
  cursor.depth = depth;
  return test;
}

export function parseExpressionList(cursor: Cursor): Expression[] {
  const list = [parseExpression(cursor)];
  while (cursor.accept(',')) list.push(parseExpression(cursor));
  return list;
}

/** index := ('[' expression (',' expression)* ']')? */
export function parseIndex(cursor: Cursor): Index | undefined {
  if (!cursor.accept('[')) return undefined;
  const { start } = cursor.token;
  const index = { parts: parseExpressionList(cursor), start, end: cursor.previousEnd };
  cursor.expect(']');
  return index;
}

/** class-name := word | '(' expression ')' */
export function parseClassName(cursor: Cursor): Expression {
  return cursor.at('(') ? parseParenthesized(cursor) : { kind: 'word', ...cursor.name('a class name') };
}

export function parseParenthesized(cursor: Cursor): Expression {
  cursor.expect('(');
  const inner = parseExpression(cursor);
  cursor.expect(')');
  return inner;
}

function parseBinary(cursor: Cursor, loosest: number): Expression {
  const { token } = cursor;
  const { start } = token;
  const first = parseUnary(cursor);
  let rest: Chain['rest'][number][] | undefined;
  for (let level = PRECEDENCE.get(token.kind) ?? 0; level >= loosest; level = PRECEDENCE.get(token.kind) ?? 0) {
    const operator = token.kind as BinaryOperator;
    cursor.advance();
    cursor.descend();
    rest ??= [];
    rest.push({ operator, operand: parseBinary(cursor, level + 1) });
    cursor.depth--;
  }
  return rest ? { kind: 'chain', first, rest, start, end: cursor.previousEnd } : first;
}

function parseUnary(cursor: Cursor): Expression {
  const { kind: operator, start } = cursor.token;
  if (operator !== '-' && operator !== '!' && operator !== '~' && operator !== '*') return parsePostfix(cursor);
  cursor.advance();
  cursor.descend();
  const operand = parseUnary(cursor);
  cursor.depth--;
  return { kind: 'unary', operator, operand, start, end: cursor.previousEnd };
}

/** postfix := primary ('.' word arguments | '.' word index assignment? | ('->' | '-->') class-name)* */
function parsePostfix(cursor: Cursor): Expression {
  const { depth } = cursor;
  const { start } = cursor.token;
  let object = parsePrimary(cursor);
  for (; ; cursor.descend()) {
    if (cursor.accept('.')) {
      const name = cursor.name('a field or method name');
      object = cursor.at('(')
        ? parseCall(cursor, { namespace: undefined, object, name: name.text, start })
        : parseAssignment(cursor, {
            kind: 'field',
            object,
            name,
            index: parseIndex(cursor),
            start,
            end: cursor.previousEnd,
          });
    } else if (cursor.at('->') || cursor.at('-->')) {
      cursor.note('child-access');
      cursor.advance();
      object = { kind: 'child', object, name: parseClassName(cursor), start, end: cursor.previousEnd };
    } else break;
  }
  cursor.depth = depth;
  return object;
}

function parsePrimary(cursor: Cursor): Expression {
  const { kind, text, value, start, end } = cursor.token;
  switch (kind) {
    case 'string':
    case 'tag':
      cursor.advance();
      return { kind, text, start, end };
    case 'integer':
    case 'float':
      if (text[0] === '.') cursor.note('leading-dot');
      cursor.advance();
      return { kind, value, start, end };
    case 'break':
      // The one keyword that the engine's grammar also takes as a word, for the key of that name.
      cursor.advance();
      return { kind: 'word', text, start, end };
    case 'variable':
      cursor.advance();
      return parseAssignment(cursor, { kind, name: text, index: parseIndex(cursor), start, end: cursor.previousEnd });
    case '(':
      return parseParenthesized(cursor);
    case 'function':
      return parseAnonymousFunction(cursor);
    default:
      return atObject(cursor) ? parseObject(cursor) : parseWordOrCall(cursor);
  }
}

function parseWordOrCall(cursor: Cursor): Expression {
  if (cursor.atWord('assert') && cursor.peek().kind === '(') return parseAssert(cursor);
  const { text, start, end } = cursor.name('a value');
  if (cursor.accept('::')) {
    return parseCall(cursor, { namespace: text, object: undefined, name: cursor.name('a function name').text, start });
  }
  if (cursor.at('(')) return parseCall(cursor, { namespace: undefined, object: undefined, name: text, start });
  return { kind: 'word', text, start, end };
}

/** A call like any other, except that Torque 3D took only `assert(test)` and `assert(test, "message")`. */
function parseAssert(cursor: Cursor): Call {
  const { start } = cursor.token;
  cursor.advance();
  const call = parseCall(cursor, { namespace: undefined, object: undefined, name: 'assert', start });
  const { args } = call;
  if (args.length !== 1 && (args.length !== 2 || args[1]!.kind !== 'string')) cursor.note('reserved-word', call);
  return call;
}

function parseCall(cursor: Cursor, { namespace, object, name, start }: Omit<Call, 'kind' | 'args' | 'end'>): Call {
  cursor.expect('(');
  const args = cursor.at(')') ? [] : parseExpressionList(cursor);
  cursor.expect(')');
  if (!object && !namespace) {
    const key = name.toLowerCase();
    const path = key === 'exec' ? literalText(args[0]) : undefined;
    if (path !== undefined) cursor.outline.execs.push(path);
    cursor.calls?.add(key);
  }
  return { kind: 'call', namespace, object, name, args, start, end: cursor.previousEnd };
}

/** An assignment takes everything to its right, wherever it stands: `1 + %a = 2 + 3` sets `%a` to 5. */
function parseAssignment(cursor: Cursor, target: Variable | FieldAccess): Expression {
  const { kind, start, end } = cursor.token;
  if (!ASSIGNMENTS.has(kind)) return target;
  cursor.advance();
  let value: Assign['value'];
  if (kind === '++' || kind === '--') value = { kind: 'integer', value: 1, start, end };
  else if (kind === '=' && target.kind === 'field' && cursor.accept('{')) {
    // The engine parsed a list here and compiled only its first item.
    value = parseExpressionList(cursor)[0]!;
    cursor.expect('}');
  } else value = parseExpression(cursor);
  if (target.kind === 'variable' && target.name[0] === '$' && !cursor.calls) {
    cursor.outline.globals.add(target.name.toLowerCase());
  }
  return {
    kind: 'assign',
    target,
    operator: ASSIGNMENTS.get(kind),
    value,
    start: target.start,
    end: cursor.previousEnd,
  };
}
