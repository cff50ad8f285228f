import type { Block, Choice, Expression, Foreach, Loop, Statement } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression, parseParenthesized } from './parse-expression.ts';
import { parseObject } from './parse-object.ts';

type Arm = Choice['arms'][number];

export function parseStatement(cursor: Cursor, into: Statement[]): void {
  const { kind } = cursor.token;
  cursor.token.docStart = -1;
  cursor.descend();
  if (kind === 'if') into.push(parseIf(cursor));
  else if (kind === 'switch' || kind === 'switch$') into.push(parseSwitch(cursor));
  else if (kind === 'for' || kind === 'while' || kind === 'do') into.push(parseLoop(cursor));
  else if (kind === 'foreach$' || atForeach(cursor)) into.push(parseForeach(cursor));
  else if ((kind === 'break' && cursor.peek().kind !== '.') || kind === 'continue' || kind === 'return')
    parseJump(cursor, kind, into);
  else parseExpressionStatement(cursor, into);
  cursor.depth--;
}

/** '{' statement* '}' */
export function parseBraces(cursor: Cursor): Block {
  const { start, end } = cursor.token;
  cursor.expect('{');
  const statements = parseStatements(cursor, false);
  if (!cursor.accept('}')) cursor.report('this "{" is never closed', { start, end });
  return statements;
}

function parseStatements(cursor: Cursor, isInSwitch: boolean): Block {
  const statements: Statement[] = [];
  const parseOne = (): void => parseStatement(cursor, statements);
  while (!atEndOfBlock(cursor, isInSwitch)) cursor.recovering(parseOne);
  cursor.token.docStart = -1;
  return statements;
}

/** Functions do not nest, so meeting one means that a brace is missing. */
function atEndOfBlock(cursor: Cursor, isInSwitch: boolean): boolean {
  const { kind } = cursor.token;
  if (kind === 'function') return cursor.peek().kind === 'word';
  return (
    kind === '}' || kind === 'end' || kind === 'package' || (isInSwitch && (kind === 'case' || kind === 'default'))
  );
}

function parseBlock(cursor: Cursor): Block {
  if (cursor.at('{')) return parseBraces(cursor);
  const statements: Statement[] = [];
  parseStatement(cursor, statements);
  return statements;
}

/** Only a call, an assignment or a declaration can stand alone, and not in parentheses. */
function parseExpressionStatement(cursor: Cursor, into: Statement[]): void {
  const { start } = cursor.token;
  if (cursor.at(';')) cursor.fail('a statement', 'TorqueScript has no empty statement: remove this ";".');
  if (cursor.at('}') || cursor.at('{') || cursor.at('else')) cursor.fail('a statement');
  const node = cursor.at('datablock') ? parseObject(cursor) : parseExpression(cursor);
  const canStandAlone = node.kind === 'call' || node.kind === 'assign' || node.kind === 'object';
  if (!canStandAlone || node.start !== start) {
    const keyword = node.kind === 'word' && /^(?:new|singleton|datablock|function|if|else|return)$/i.test(node.text);
    cursor.fail(
      'an assignment or a call',
      keyword ? `Keywords are in lower case: "${node.text.toLowerCase()}".` : undefined,
    );
  }
  if (cursor.accept(';')) into.push(node);
  else if (node.kind === 'object' && (node.body || node.isBroken || !cursor.at('invalid'))) {
    // The declaration itself is whole, so it is kept.
    into.push(node);
    if (node.isBroken && !node.body) cursor.fail('"{"');
    cursor.reportUnexpected('";"');
  } else cursor.fail('";"');
}

function parseJump(cursor: Cursor, kind: 'break' | 'continue' | 'return', into: Statement[]): void {
  const { start } = cursor.token;
  cursor.advance();
  const value = kind === 'return' && !cursor.at(';') ? parseExpression(cursor) : undefined;
  cursor.expect(';');
  // A `switch` is no loop: the engine ignored a `break` that had none around it.
  if (kind === 'return' || cursor.loopDepth > 0) into.push({ kind, value, start, end: cursor.previousEnd });
}

/** 'if' '(' expression ')' block ('else' block)? */
function parseIf(cursor: Cursor): Choice {
  const { start } = cursor.token;
  const arms: Arm[] = [];
  let otherwise: Block = [];
  while (cursor.accept('if')) {
    arms.push({ tests: [parseParenthesized(cursor)], body: parseBlock(cursor) });
    if (!cursor.accept('else')) break;
    if (cursor.at('if')) continue;
    otherwise = parseBlock(cursor);
    break;
  }
  return { kind: 'choice', subject: undefined, arms, otherwise, start, end: cursor.previousEnd };
}

/** 'switch' '(' expression ')' '{' ('case' expression ('or' expression)* ':' statement*)+ ('default' ':' statement*)? '}' */
function parseSwitch(cursor: Cursor): Choice {
  const { kind, start } = cursor.token;
  cursor.advance();
  const subject = { value: parseParenthesized(cursor), operator: kind === 'switch' ? '==' : '$=' } as const;
  const arms: Arm[] = [];
  cursor.expect('{');
  do {
    cursor.expect('case');
    const tests = [parseExpression(cursor)];
    while (cursor.accept('or')) tests.push(parseExpression(cursor));
    cursor.expect(':');
    arms.push({ tests, body: parseStatements(cursor, true) });
  } while (cursor.at('case'));
  let otherwise: Block = [];
  if (cursor.accept('default')) {
    cursor.expect(':');
    otherwise = parseStatements(cursor, false);
  }
  cursor.expect('}');
  return { kind: 'choice', subject, arms, otherwise, start, end: cursor.previousEnd };
}

function parseLoopBody(cursor: Cursor): Block {
  cursor.loopDepth++;
  const body = parseBlock(cursor);
  cursor.loopDepth--;
  return body;
}

function parseOptional(cursor: Cursor, closer: string): Expression | undefined {
  const expression = cursor.at(closer) ? undefined : parseExpression(cursor);
  cursor.expect(closer);
  return expression;
}

/** As in C, except that no semicolon follows `do ... while (test)`. */
function parseLoop(cursor: Cursor): Loop {
  const { kind, start } = cursor.token;
  cursor.advance();
  let [setup, test, step]: (Expression | undefined)[] = [];
  if (kind === 'for') {
    cursor.expect('(');
    [setup, test, step] = [parseOptional(cursor, ';'), parseOptional(cursor, ';'), parseOptional(cursor, ')')];
  } else if (kind === 'while') test = parseParenthesized(cursor);
  const body = parseLoopBody(cursor);
  if (kind === 'do') {
    cursor.expect('while');
    test = parseParenthesized(cursor);
  }
  return { kind: 'loop', setup, test, step, testsFirst: kind !== 'do', body, start, end: cursor.previousEnd };
}

/** Before Torque 3D, `foreach(...)` was an ordinary call. */
function atForeach(cursor: Cursor): boolean {
  if (!cursor.atWord('foreach')) return false;
  const ahead = cursor.peek();
  ahead.next();
  ahead.next();
  return ahead.kind === 'word' && ahead.text === 'in';
}

/** ('foreach' | 'foreach$') '(' variable 'in' expression ')' block */
function parseForeach(cursor: Cursor): Foreach {
  const { kind, start } = cursor.token;
  cursor.note('foreach');
  cursor.advance();
  cursor.expect('(');
  const variable = cursor.name('a variable', 'variable').text.toLowerCase();
  if (!cursor.atWord('in')) cursor.fail('"in"');
  cursor.advance();
  const collection = parseExpression(cursor);
  cursor.expect(')');
  const body = parseLoopBody(cursor);
  return {
    kind: 'foreach',
    over: kind === 'word' ? 'objects' : 'words',
    variable,
    collection,
    body,
    start,
    end: cursor.previousEnd,
  };
}
