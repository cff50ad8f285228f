import type { FunctionDeclaration, FunctionExpression, Statement } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseBraces } from './parse-statement.ts';

/** function := 'function' word ('::' word)? parameters '{' statement* '}' */
export function parseFunction(cursor: Cursor, packageName?: string): FunctionDeclaration {
  const { start } = cursor.token;
  cursor.expect('function');
  let name = cursor.name('a function name').text;
  if (cursor.accept('::')) name += `::${cursor.name('a method name').text}`;
  return parseRest(cursor, start, name, packageName);
}

/** Torque 3D 3.x: `function(%x) { ... }` declares a function and yields its name. */
export function parseAnonymousFunction(cursor: Cursor): FunctionExpression {
  const { start } = cursor.token;
  if (cursor.peek().kind !== '(') cursor.fail('a value');
  cursor.note('anonymous-function');
  cursor.advance();
  const declaration = parseRest(cursor, start, `function@${cursor.file.path}:${start}`, undefined);
  return { kind: 'lambda', declaration, start, end: declaration.end };
}

/** package := 'package' word '{' function+ '}' ';' */
export function parsePackage(cursor: Cursor, into: Statement[]): void {
  cursor.expect('package');
  const name = cursor.name('a package name').text.toLowerCase();
  cursor.expect('{');
  do cursor.recovering(() => into.push(parseFunction(cursor, name)));
  while (cursor.at('function'));
  cursor.expect('}');
  cursor.expect(';');
}

function parseRest(cursor: Cursor, start: number, name: string, packageName: string | undefined): FunctionDeclaration {
  const parameters: string[] = [];
  cursor.expect('(');
  if (!cursor.at(')')) {
    do parameters.push(cursor.name('a parameter such as %name', 'variable').text.toLowerCase());
    while (cursor.accept(','));
  }
  cursor.expect(')');
  if (!cursor.at('{')) cursor.fail('"{"');

  const { objects, functions } = cursor.outline;
  const firstObject = objects.length;
  const { calls: outerCalls, loopDepth } = cursor;
  const calls = new Set<string>();
  cursor.calls = calls;
  cursor.loopDepth = 0;
  const body = parseBraces(cursor);
  cursor.calls = outerCalls;
  cursor.loopDepth = loopDepth;

  const key = name.toLowerCase();
  const node: FunctionDeclaration = {
    kind: 'function',
    key,
    package: packageName,
    parameters,
    body,
    calls,
    start,
    end: cursor.previousEnd,
  };
  for (let i = firstObject; i < objects.length; i++)
    objects[i] = { node: objects[i]!.node, owner: objects[i]!.owner ?? node };
  functions.push(node);
  return node;
}
