import type { ExpressionSyntax, LoopSyntax, StatementSyntax, SwitchSyntax } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseVariables } from './declarations.ts';
import { parseExpression } from './expressions.ts';

/** block: '{' statement* '}' */
export function parseBlock(cursor: Cursor): StatementSyntax[] {
  cursor.expect('{');
  const body: StatementSyntax[] = [];
  while (!cursor.accept('}')) {
    if (cursor.token.kind === 'end') cursor.unexpected("'}'");
    const lines = cursor.remarks();
    if (lines?.length) body.push({ kind: 'remarks', lines });
    body.push(parseStatement(cursor));
  }
  return body;
}

/** attributes: ('[' name ('(' ... ')')? ']')*. Returns the last that shader model 3 knows, as in `unroll(4)`. */
export function parseAttributes(cursor: Cursor): string | undefined {
  let known: string | undefined;
  while (cursor.accept('[')) {
    const name = cursor.name('an attribute').text.toLowerCase();
    const count = cursor.peek(1).kind === 'number' && cursor.peek(2).text === ')' ? `(${cursor.peek(1).text})` : '';
    if (cursor.at('(')) cursor.skipGroup('(');
    cursor.expect(']');
    if (['branch', 'flatten', 'loop', 'unroll'].includes(name)) known = name + count;
  }
  return known;
}

function parseStatement(cursor: Cursor): StatementSyntax {
  cursor.countStatement();
  cursor.descend();
  const statement = parseAfterAttributes(cursor, parseAttributes(cursor));
  cursor.ascend();
  return statement;
}

function parseAfterAttributes(cursor: Cursor, attribute: string | undefined): StatementSyntax {
  const span = cursor.token;
  const keyword = span.text;
  switch (keyword) {
    case '{':
      return { kind: 'block', body: parseBlock(cursor) };
    case 'if': {
      cursor.next();
      const condition = parseBracketed(cursor);
      const accept = parseStatement(cursor);
      return {
        kind: 'if',
        condition,
        accept,
        reject: cursor.accept('else') ? parseStatement(cursor) : undefined,
        attribute,
      };
    }
    case 'for':
    case 'while':
    case 'do':
      return parseLoop(cursor, attribute);
    case 'switch':
      return parseSwitch(cursor);
    case 'return':
      cursor.next();
      return { kind: 'return', value: parseUpTo(cursor, ';'), span: cursor.since(span) };
    case 'break':
    case 'continue':
    case 'discard':
      cursor.next();
      cursor.expect(';');
      return { kind: keyword, span };
    default:
      return parseSimpleStatement(cursor);
  }
}

function atDeclaration(cursor: Cursor): boolean {
  if (cursor.atModifier() || cursor.atStruct()) return true;
  const length = cursor.typeNameLength() || 1;
  const following = cursor.peek(length);
  // Two names in a row can only be a declaration, which lets the checker say that the type is unknown.
  return (
    cursor.atName() && (following.kind === 'identifier' || (following.text === '<' && cursor.typeNameLength() > 0))
  );
}

/** simple-statement: variables | expression? ';' */
function parseSimpleStatement(cursor: Cursor): StatementSyntax {
  if (atDeclaration(cursor)) return parseVariables(cursor);
  const expression = parseUpTo(cursor, ';');
  return expression ? { kind: 'expression', expression } : { kind: 'block', body: [] };
}

function parseUpTo(cursor: Cursor, end: string): ExpressionSyntax | undefined {
  const expression = cursor.at(end) ? undefined : parseExpression(cursor);
  cursor.expect(end);
  return expression;
}

function parseBracketed(cursor: Cursor): ExpressionSyntax {
  cursor.expect('(');
  const expression = parseExpression(cursor);
  cursor.expect(')');
  return expression;
}

function parseLoop(cursor: Cursor, attribute: string | undefined): LoopSyntax {
  const span = cursor.next();
  const plain = { kind: 'loop', init: undefined, step: undefined, testsLast: false, attribute, span } as const;
  if (span.text === 'while') return { ...plain, condition: parseBracketed(cursor), body: parseStatement(cursor) };
  if (span.text === 'do') {
    const body = parseStatement(cursor);
    cursor.expect('while');
    const condition = parseBracketed(cursor);
    cursor.expect(';');
    return { ...plain, condition, body, testsLast: true };
  }
  cursor.expect('(');
  const init = parseSimpleStatement(cursor);
  return {
    ...plain,
    init,
    condition: parseUpTo(cursor, ';'),
    step: parseUpTo(cursor, ')'),
    body: parseStatement(cursor),
  };
}

/** switch: 'switch' '(' expression ')' '{' (('case' expression ':' | 'default' ':')+ statement*)* '}' */
function parseSwitch(cursor: Cursor): SwitchSyntax {
  cursor.next();
  const selector = parseBracketed(cursor);
  const atLabel = (): boolean => cursor.at('case') || cursor.at('default');
  const cases: SwitchSyntax['cases'][number][] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) {
    if (!atLabel()) cursor.unexpected("'case' or 'default'");
    // The cases become a chain of `else if`.
    cursor.descend();
    const span = cursor.token;
    const labels: (ExpressionSyntax | undefined)[] = [];
    while (atLabel()) {
      labels.push(cursor.next().text === 'case' ? parseExpression(cursor) : undefined);
      cursor.expect(':');
    }
    const body: StatementSyntax[] = [];
    while (!atLabel() && !cursor.at('}')) body.push(parseStatement(cursor));
    cases.push({ labels, body, span });
  }
  cursor.ascend(cases.length);
  return { kind: 'switch', selector, cases };
}
