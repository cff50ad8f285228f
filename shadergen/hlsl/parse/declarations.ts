import type { Token } from '../../preprocess/token.ts';
import { fail } from '../errors.ts';
import type {
  DeclarationSyntax,
  DeclaratorSyntax,
  FunctionSyntax,
  RegisterSyntax,
  TypeSyntax,
  VariablesSyntax,
} from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseArraySizes, parseInitialiser, parseTypeName } from './expressions.ts';
import { parseAttributes, parseBlock } from './statements.ts';

/** Initialisers that only an effect file's runtime reads. */
const EFFECT_BLOCKS = new Set(['sampler_state', 'stateblock_state', 'asm', 'decl']);
const TECHNIQUE = /^technique(9|10|11)?$/i;
const ASSEMBLY_VERSION = /^x?[vp]s([._]\d[._]\w+)?$/i;

/** Parses a preprocessed file. Throws a SourceError at the first syntax error, as Microsoft's compiler stops there. */
export function parseHlsl(tokens: readonly Token[]): DeclarationSyntax[] {
  refuseAssembly(tokens);
  const cursor = new Cursor(tokens);
  const declarations = parseDeclarations(cursor);
  if (cursor.token.kind !== 'end') cursor.unexpected('a declaration');
  return declarations;
}

/** Assembly opens with its version, `vs_1_1` or `ps.1.4`, perhaps after comments that start with a semicolon. */
function refuseAssembly(tokens: readonly Token[]): void {
  let commentLine = 0;
  for (const [i, token] of tokens.entries()) {
    if (token.text === ';') commentLine = token.file.positionAt(token.start).line;
    if (commentLine && token.file.positionAt(token.start).line === commentLine) continue;
    if (!ASSEMBLY_VERSION.test(token.text) || (token.text.length <= 3 && !tokens[i + 1]?.text.startsWith('.'))) return;
    fail('this is an assembly shader, which is not supported', token, {
      hint: 'Only HLSL can be translated: rewrite the shader in HLSL, or find the source it was compiled from.',
    });
  }
}

function parseDeclarations(cursor: Cursor): DeclarationSyntax[] {
  const declarations: DeclarationSyntax[] = [];
  cursor.descend();
  while (cursor.token.kind !== 'end' && !cursor.at('}')) {
    if (cursor.accept(';')) continue;
    if (TECHNIQUE.test(cursor.token.text)) {
      cursor.next();
      if (cursor.atName()) cursor.next();
      if (cursor.at('<')) cursor.skipGroup('<');
      cursor.skipGroup('{');
    } else if (cursor.accept('namespace')) {
      declarations.push({
        kind: 'namespace',
        name: cursor.name('a name'),
        declarations: parseBracedDeclarations(cursor),
      });
    } else if (cursor.accept('cbuffer')) {
      cursor.name('a name');
      parseBindings(cursor);
      for (const declaration of parseBracedDeclarations(cursor)) declarations.push(declaration);
    } else {
      declarations.push(parseFunctionOrVariables(cursor));
    }
  }
  cursor.ascend();
  return declarations;
}

function parseBracedDeclarations(cursor: Cursor): DeclarationSyntax[] {
  cursor.expect('{');
  const declarations = parseDeclarations(cursor);
  cursor.expect('}');
  return declarations;
}

/** specifier: modifier* (struct | type-name) 'const'? */
function parseSpecifier(cursor: Cursor): { modifiers: Set<string>; type: TypeSyntax } {
  const modifiers = new Set<string>();
  while (cursor.atModifier()) modifiers.add(cursor.next().text);
  const byPragma = cursor.rowMajor;
  const type = cursor.atStruct() ? parseStruct(cursor) : parseTypeName(cursor);
  const rowMajor = (type.kind === 'named' ? cursor.packedTypes.get(type.name) : undefined) ?? byPragma;
  if (rowMajor && !modifiers.has('column_major')) modifiers.add('row_major');
  if (cursor.accept('const')) modifiers.add('const');
  return { modifiers, type };
}

/** struct: 'struct' name | 'struct' name? (':' type-name)? '{' (variables | function)* '}' */
function parseStruct(cursor: Cursor): TypeSyntax {
  const start = cursor.next();
  const name = cursor.atName() ? cursor.next() : undefined;
  const parent = cursor.accept(':') ? parseTypeName(cursor) : undefined;
  if (name && !parent && !cursor.at('{')) return { kind: 'named', name: name.text, span: name };
  if (name) cursor.typeNames.add(name.text);
  cursor.expect('{');
  cursor.descend();
  const members: VariablesSyntax[] = [];
  const methods: FunctionSyntax[] = [];
  while (!cursor.accept('}')) {
    if (cursor.accept(';')) continue;
    const declaration = parseFunctionOrVariables(cursor);
    if (declaration.kind === 'function') methods.push(declaration);
    else members.push(declaration);
  }
  cursor.ascend();
  return { kind: 'struct', name, parent, members, methods, span: name ?? start };
}

function parseFunctionOrVariables(cursor: Cursor): FunctionSyntax | VariablesSyntax {
  cursor.countStatement();
  parseAttributes(cursor);
  const { modifiers, type } = parseSpecifier(cursor);
  if (cursor.peek(1).text !== '(' || !cursor.atName()) return parseDeclarators(cursor, modifiers, type);
  const name = cursor.next();
  const parameters = parseParameters(cursor);
  const { semantic } = parseBindings(cursor);
  const body = cursor.accept(';') ? undefined : parseBlock(cursor);
  return { kind: 'function', name, modifiers, returnType: type, parameters, semantic, body };
}

/** parameters: '(' ('void' | specifier declarator (',' specifier declarator)*)? ')' */
function parseParameters(cursor: Cursor): VariablesSyntax[] {
  cursor.expect('(');
  const parameters: VariablesSyntax[] = [];
  if (cursor.peek(1).text === ')') cursor.accept('void');
  if (!cursor.at(')')) {
    do parameters.push({ kind: 'variables', ...parseSpecifier(cursor), declarators: [parseDeclarator(cursor)] });
    while (cursor.accept(','));
  }
  if (!cursor.accept(')')) cursor.unexpected("',' or ')'");
  return parameters;
}

/** variables: specifier (declarator (',' declarator)*)? ';' */
export function parseVariables(cursor: Cursor): VariablesSyntax {
  const { modifiers, type } = parseSpecifier(cursor);
  return parseDeclarators(cursor, modifiers, type);
}

function parseDeclarators(cursor: Cursor, modifiers: ReadonlySet<string>, type: TypeSyntax): VariablesSyntax {
  const declarators: DeclaratorSyntax[] = [];
  if (type.kind !== 'struct' || !cursor.at(';')) {
    do declarators.push(parseDeclarator(cursor));
    while (cursor.accept(','));
  }
  cursor.expect(';');
  for (const { name } of modifiers.has('typedef') ? declarators : []) {
    cursor.typeNames.add(name.text);
    if (modifiers.has('row_major') || modifiers.has('column_major'))
      cursor.packedTypes.set(name.text, modifiers.has('row_major'));
    else cursor.packedTypes.delete(name.text);
  }
  return { kind: 'variables', modifiers, type, declarators };
}

/** declarator: name array-sizes bindings annotations? ('=' initialiser)? */
function parseDeclarator(cursor: Cursor): DeclaratorSyntax {
  const name = cursor.name('a name');
  const sizes = parseArraySizes(cursor);
  const bindings = parseBindings(cursor);
  if (cursor.at('<')) cursor.skipGroup('<');
  if (cursor.at('{')) cursor.skipGroup('{');
  const initialiser = cursor.accept('=') && !skipEffectValue(cursor) ? parseInitialiser(cursor) : undefined;
  return { name, sizes, ...bindings, initialiser };
}

/** Passes over a state block, a list of them, or a compiled shader. */
function skipEffectValue(cursor: Cursor): boolean {
  if (cursor.accept('compile')) {
    cursor.name('a profile');
    cursor.name('a function');
    cursor.skipGroup('(');
    return true;
  }
  const listed = cursor.at('{') && (EFFECT_BLOCKS.has(cursor.peek(1).text) || cursor.peek(1).text === 'compile');
  if (!listed && !(EFFECT_BLOCKS.has(cursor.token.text) && cursor.peek(1).text === '{')) return false;
  if (!listed) cursor.next();
  cursor.skipGroup('{');
  return true;
}

/** bindings: (':' (semantic | 'register' '(' (profile ',')? name ('[' number ']')? ')' | 'packoffset' '(' ... ')'))* */
function parseBindings(cursor: Cursor): Pick<DeclaratorSyntax, 'semantic' | 'registers'> {
  let semantic: Token | undefined;
  const registers: RegisterSyntax[] = [];
  while (cursor.accept(':')) {
    if (cursor.accept('register')) registers.push(parseRegister(cursor));
    else if (cursor.accept('packoffset')) cursor.skipGroup('(');
    else semantic = cursor.name('a semantic or a register');
  }
  return { semantic, registers };
}

function parseRegister(cursor: Cursor): RegisterSyntax {
  cursor.expect('(');
  const first = cursor.name('a register');
  const name = cursor.accept(',') ? cursor.name('a register') : first;
  let offset = 0;
  if (cursor.accept('[')) {
    if (!/^\d+$/.test(cursor.token.text)) cursor.unexpected('a whole number');
    offset = Number(cursor.next().text);
    cursor.expect(']');
  }
  cursor.expect(')');
  return { profile: name === first ? undefined : first.text.toLowerCase(), name, offset };
}
