import type { SourceOptions } from '../program.ts';
import { type Diagnostic, SourceError } from '../source/diagnostic.ts';
import { SourceFile } from '../source/source-file.ts';
import type { Span } from '../source/span.ts';
import { DirectiveReader } from './directives.ts';
import { Expander } from './expander.ts';
import { lex, makeToken } from './lexer.ts';
import { preprocessorError } from './limits.ts';
import { type Macro, MacroTable, parseMacro } from './macro-table.ts';
import type { Token } from './token.ts';

export type PreprocessOptions = Pick<SourceOptions, 'defines' | 'resolveInclude'>;

export interface Preprocessed {
  /** Closes with an `end` token. An error ends the list early, so do not parse it then. */
  readonly tokens: Token[];
  /** Warnings, and at most one error. */
  readonly diagnostics: Diagnostic[];
  /** For each included file, the name in the first `#include` of it. */
  readonly includedFrom: ReadonlyMap<SourceFile, Span>;
  /** Every macro that was defined at some point, by the options too. */
  readonly macroNames: ReadonlySet<string>;
}

/** The path that diagnostics give for the text of a macro from the options. */
export const DEFINES_PATH = '<defines>';

function parseDefine([name, value]: readonly [string, string]): Macro {
  const { tokens } = lex(new SourceFile(DEFINES_PATH, `${name} ${value}`));
  const first = tokens[0]!;
  if (first.kind !== 'identifier' || !/^\s*\w+(\(.*\))?\s*$/.test(name)) {
    throw preprocessorError(`"${name}" cannot be the name of a macro`, first);
  }
  return parseMacro(tokens.slice(0, -1));
}

/** What Microsoft's compiler defines by itself. */
const COMPILER_MACROS = Object.entries({ DIRECT3D: '', D3DX: '', D3DX_VERSION: '0xa2f', HLSL_VERSION: '0x2' }).map(
  parseDefine,
);

/**
 * Obeys a shader's directives and expands its macros, as Microsoft's HLSL compiler does.
 *
 * @example
 * const { tokens } = preprocess(new SourceFile('a.hlsl', 'float4 c[N];'), { defines: { N: '3' } });
 * tokens.map((token) => token.text).join(' '); // 'float4 c [ 3 ] ; '
 */
export function preprocess(file: SourceFile, { defines = {}, resolveInclude }: PreprocessOptions = {}): Preprocessed {
  const macros = new MacroTable();
  const tokens: Token[] = [];
  const errors: Diagnostic[] = [];
  let reader: DirectiveReader | undefined;
  try {
    for (const macro of [...COMPILER_MACROS, ...Object.entries(defines).map(parseDefine)]) macros.define(macro);
    reader = new DirectiveReader(file, macros, resolveInclude);
    const expander = new Expander(reader, macros);
    for (let token = expander.next(); token.kind !== 'end'; token = expander.next()) tokens.push(token);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    errors.push(error.toDiagnostic());
  }
  tokens.push(makeToken('end', '', { file, start: file.text.length, end: file.text.length }));
  return {
    tokens,
    diagnostics: [...(reader?.warnings ?? []), ...errors],
    includedFrom: reader?.includedFrom ?? new Map(),
    macroNames: macros.names,
  };
}
