import { classNamed } from '../../classes/schema.ts';
import { unportedClassNamed } from '../../classes/unported.ts';
import type { Expression, FieldInitializer, Name, ObjectDeclaration } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseClassName, parseExpression, parseExpressionList, parseIndex } from './parse-expression.ts';
import { plainFieldsAt } from './plain-fields.ts';

type Body = Pick<ObjectDeclaration, 'body' | 'plainFields' | 'fields' | 'children' | 'isBroken'>;

const NO_BODY: Body = { body: undefined, plainFields: '', fields: [], children: [], isBroken: false };

/** Before Torque 3D, `singleton` was an ordinary word, so it is a keyword here only in front of a class. */
export function atObject(cursor: Cursor): boolean {
  if (cursor.at('new')) return true;
  if (!cursor.atWord('singleton')) return false;
  const { kind } = cursor.peek();
  return kind === 'word' || kind === '(';
}

/** object := ('new' | 'singleton' | 'datablock') class-name '(' name? (':' word)? (',' expression)* ')' body? */
export function parseObject(cursor: Cursor): ObjectDeclaration {
  const { start } = cursor.token;
  const keyword = cursor.token.text as ObjectDeclaration['keyword'];
  if (keyword === 'singleton') cursor.note('singleton');
  cursor.advance();
  const className = parseClassName(cursor);
  cursor.expect('(');
  const isInternalName = keyword === 'new' && cursor.at('[');
  const name = isInternalName ? parseInternalName(cursor) : parseName(cursor, keyword !== 'datablock');
  const parent = cursor.accept(':') ? cursor.name('the name of a parent object') : undefined;
  const args = keyword !== 'datablock' && cursor.accept(',') ? parseExpressionList(cursor) : [];
  cursor.expect(')');
  const headerEnd = cursor.previousEnd;
  const isOtherClass = className.kind === 'word' && !classNamed(className.text) && !unportedClassNamed(className.text);
  const { body, plainFields, fields, children, isBroken } = parseBody(cursor, keyword === 'datablock', isOtherClass);
  if (
    keyword === 'datablock' &&
    !isBroken &&
    (className.kind !== 'word' || name?.kind !== 'word' || !(plainFields || fields[0]))
  ) {
    cursor.note('free-datablock', { start, end: headerEnd });
  }
  const node: ObjectDeclaration = {
    kind: 'object',
    keyword,
    className,
    name,
    isInternalName,
    parent,
    args,
    headerEnd,
    body,
    plainFields,
    fields,
    children,
    isBroken,
    start,
    end: cursor.previousEnd,
  };
  cursor.outline.objects.push({ node, owner: undefined });
  return node;
}

function parseName(cursor: Cursor, isOptional: boolean): Expression | undefined {
  const isAbsent = cursor.at(')') || cursor.at(':') || cursor.at(',') || cursor.at(']');
  return isOptional && isAbsent ? undefined : parseExpression(cursor);
}

function parseInternalName(cursor: Cursor): Expression | undefined {
  cursor.note('internal-name');
  cursor.advance();
  const name = parseName(cursor, true);
  cursor.expect(']');
  return name;
}

/** body := '{' field* (object ';')* '}' */
function parseBody(cursor: Cursor, isDatablock: boolean, isOtherClass: boolean): Body {
  if (!cursor.at('{') && !isDatablock) {
    // What follows is a body that lost its brace, and the object is not the empty one that it seems.
    return cursor.at('word') && !atObject(cursor) ? { ...NO_BODY, isBroken: true } : NO_BODY;
  }
  const { start, end } = cursor.token;
  const plainFields = isOtherClass && cursor.at('{') ? plainFieldsAt(cursor.file.text, end) : '';
  cursor.token.end += plainFields.length;
  cursor.expect('{');
  cursor.descend();
  const fields: FieldInitializer[] = [];
  const children: ObjectDeclaration[] = [];
  const parseMember = (): void => {
    if (!isDatablock && atObject(cursor)) {
      children.push(parseObject(cursor));
      if (!cursor.accept(';')) cursor.reportUnexpected('";"');
    } else if (children.length > 0) cursor.fail('a child object or "}"', 'Fields must come before child objects.');
    else fields.push(parseField(cursor));
  };
  let isBroken = false;
  while (!cursor.at('}') && !atEndOfUnclosedBody(cursor, isDatablock)) {
    if (!cursor.recovering(parseMember)) isBroken = true;
  }
  if (!cursor.accept('}')) {
    cursor.report('this "{" is never closed', { start, end }, 'An object ends with "};".');
    isBroken = true;
  }
  cursor.depth--;
  return { body: { start, end: cursor.previousEnd }, plainFields, fields, children, isBroken };
}

function atEndOfUnclosedBody(cursor: Cursor, isDatablock: boolean): boolean {
  if (cursor.at('datablock')) return cursor.peek().kind === 'word';
  return cursor.at('end') || cursor.at('function') || cursor.at('package') || (isDatablock && atObject(cursor));
}

/** field := type? word index '=' expression ';' | 'datablock' '=' expression ';' */
function parseField(cursor: Cursor): FieldInitializer {
  const { text, start, end } = cursor.token;
  const isKeyword = cursor.accept('datablock');
  let name: Name = isKeyword ? { text, start, end } : cursor.name('a field name or "}"');
  if (cursor.at('word') && /^Type[A-Z]/.test(name.text)) {
    cursor.note('typed-field', name);
    name = cursor.name('a field name');
  }
  const index = isKeyword ? undefined : parseIndex(cursor);
  cursor.expect('=');
  const value = parseExpression(cursor);
  cursor.expect(';');
  return { name, index, value, start, end: cursor.previousEnd };
}
