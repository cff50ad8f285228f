import type { UniformDeclaration } from '../../../shadergen/analysis.ts';
import { analyzeShader } from '../../../shadergen/analyze.ts';
import { lex, nextLine, startsDirective } from '../../../shadergen/preprocess/lexer.ts';
import { preprocess } from '../../../shadergen/preprocess/preprocess.ts';
import type { IncludeResolver, Token } from '../../../shadergen/preprocess/token.ts';
import type { Stage } from '../../../shadergen/reflection.ts';
import { type Diagnostic, hasErrors, SourceError } from '../../../shadergen/source/diagnostic.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { readGlslDeclarations } from './glsl-reader.ts';

/** GLSL has no registers, and its types are given in HLSL's words. */
export type Uniform = UniformDeclaration;

export interface UnitOptions {
  readonly stage: Stage | undefined;
  readonly defines: Readonly<Record<string, string>> | undefined;
  readonly resolveInclude: IncludeResolver;
}

/** One shader in either language, read with one set of macros. */
export interface Unit {
  readonly language: 'HLSL' | 'GLSL';
  readonly file: SourceFile;
  /** When false, `uniforms` and `names` are empty. */
  readonly ok: boolean;
  readonly uniforms: readonly Uniform[];
  /** Every declared name in any scope, and every macro, but no struct member. */
  readonly names: ReadonlySet<string>;
  readonly diagnostics: readonly Diagnostic[];
  /** What the preprocessor gives. Made anew for each call: few checks need it. */
  tokens(): readonly Token[];
}

export function readHlslUnit(file: SourceFile, options: UnitOptions): Unit {
  const { ok, uniforms, names, diagnostics } = analyzeShader(file, options);
  return { language: 'HLSL', file, ok, uniforms, names, diagnostics, tokens: () => preprocess(file, options).tokens };
}

const GLSL_ONLY_DIRECTIVES = new Set(['version', 'extension']);
const blankedFiles = new WeakMap<SourceFile, SourceFile>();

/** A copy that the HLSL preprocessor takes. It has the same path and offsets, so its spans stand for the file's. */
function withoutGlslDirectives(file: SourceFile): SourceFile {
  if (blankedFiles.has(file)) return blankedFiles.get(file)!;
  const lexed = lex(file);
  const parts: string[] = [];
  let copied = 0;
  lexed.tokens.forEach(({ start }, index) => {
    if (!startsDirective(lexed, index)) return;
    if (!lexed.startsLine[index + 1] && !GLSL_ONLY_DIRECTIVES.has(lexed.tokens[index + 1]!.text)) return;
    const { end } = lexed.tokens[nextLine(lexed, index) - 1]!;
    parts.push(file.text.slice(copied, start), file.text.slice(start, end).replace(/[^\r\n]/g, ' '));
    copied = end;
  });
  const blanked = copied > 0 ? new SourceFile(file.path, parts.join('') + file.text.slice(copied), file.format) : file;
  blankedFiles.set(file, blanked);
  return blanked;
}

/** Torque 3D generated this include's GLSL at run time. It holds functions only. */
const GENERATED_GLSL = new SourceFile('shadergen:/', '');

export function readGlslUnit(file: SourceFile, { stage = 'pixel', defines, resolveInclude }: UnitOptions): Unit {
  const version = /^[ \t]*#[ \t]*version[ \t]+(\d+)/m.exec(file.text)?.[1] ?? '120';
  const run = (): ReturnType<typeof preprocess> =>
    preprocess(withoutGlslDirectives(file), {
      defines: { __VERSION__: version, ...defines },
      resolveInclude: (name, from) => {
        const included = /^shadergen:/i.test(name) ? GENERATED_GLSL : resolveInclude(name, from);
        return included && withoutGlslDirectives(included);
      },
    });
  const { tokens, diagnostics, macroNames } = run();
  const unread: Unit = {
    language: 'GLSL',
    file,
    ok: false,
    uniforms: [],
    names: new Set(),
    diagnostics,
    tokens: () => run().tokens,
  };
  if (hasErrors(diagnostics)) return unread;
  try {
    const { uniforms, names } = readGlslDeclarations(tokens);
    const withoutRegister = { stage, register: -1, hasDeclaredRegister: false, registerMacro: undefined };
    return {
      ...unread,
      ok: true,
      uniforms: uniforms.map((uniform) => ({ ...uniform, ...withoutRegister })),
      names: new Set([...names, ...macroNames]),
    };
  } catch (error) {
    if (error instanceof SourceError) return { ...unread, diagnostics: [...diagnostics, error.toDiagnostic()] };
    throw error;
  }
}

/** The engine looked names up in any letter case. */
export function uniformNamed(units: readonly Unit[], name: string): Uniform | undefined {
  const wanted = name.toLowerCase();
  const named = units.flatMap(({ uniforms }) => uniforms.filter((uniform) => uniform.name.toLowerCase() === wanted));
  return named.find(({ used }) => used) ?? named[0];
}

export function usedUniforms(units: readonly Unit[], kind: Uniform['kind']): Uniform[] {
  return units.flatMap(({ uniforms }) => uniforms.filter((uniform) => uniform.used && uniform.kind === kind));
}
