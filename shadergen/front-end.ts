/** From one HLSL file to IR that still means exactly what it meant to Direct3D 9, whatever the target. */
import { virtualInclude } from './engine/virtual-includes.ts';
import { checkModule } from './hlsl/check/module.ts';
import { COMPILE_RULE, fail } from './hlsl/errors.ts';
import { parseHlsl } from './hlsl/parse/declarations.ts';
import { globalsOf, originOf } from './ir/inspect.ts';
import type { Shader, Variable } from './ir/nodes.ts';
import { describeInterface, inferStage, type StageInterface } from './link/interface.ts';
import { type Allotment, allotRegisters } from './link/registers.ts';
import { removeDeadCode } from './passes/dead-code.ts';
import { initialiseVariables } from './passes/initialisation.ts';
import { wrapNestedArrays } from './passes/nested-arrays.ts';
import { resolveSamplers } from './passes/samplers.ts';
import { copyWrittenUniforms } from './passes/writable-uniforms.ts';
import { preprocess } from './preprocess/preprocess.ts';
import type { ProgramRequest } from './program.ts';
import type { Stage } from './reflection.ts';
import { type Diagnostic, diagnose, hasErrors, locate, SourceError } from './source/diagnostic.ts';
import type { SourceFile } from './source/source-file.ts';
import { type Span, writtenSpan } from './source/span.ts';

export type FrontEndOptions = Pick<ProgramRequest, 'defines' | 'resolveInclude' | 'entry' | 'samplerUnits'>;

export interface CheckedStage {
  readonly file: SourceFile;
  readonly shader: Shader;
  readonly io: StageInterface;
  readonly allotments: readonly Allotment[];
  /** The uniforms that reach an output, from the front end's variable to the one in `shader`. */
  readonly uniforms: ReadonlyMap<Variable, Variable>;
  /** Of variables, functions, types and macros. */
  readonly names: readonly ReadonlySet<string>[];
}

function withIncludeNotes(diagnostic: Diagnostic, includedFrom: ReadonlyMap<SourceFile, Span>): Diagnostic {
  const notes = [...(diagnostic.notes ?? [])];
  const seen = new Set<SourceFile>();
  let file = [...includedFrom.keys()].find(({ path }) => path === diagnostic.file);
  while (file && includedFrom.has(file) && !seen.has(file)) {
    seen.add(file);
    const include = writtenSpan(includedFrom.get(file)!);
    notes.push({ message: 'included from here', ...locate(include) });
    file = include.file;
  }
  return seen.size > 0 ? { ...diagnostic, notes } : diagnostic;
}

/** `stage` is inferred when not given. There is no result when there are errors. */
export function readStage(
  file: SourceFile,
  stage: Stage | undefined,
  options: FrontEndOptions,
): { checked?: CheckedStage; diagnostics: Diagnostic[] } {
  const source = preprocess(file, {
    defines: options.defines,
    resolveInclude: (name, from) => options.resolveInclude?.(name, from) ?? virtualInclude(name),
  });
  if (hasErrors(source.diagnostics)) return { diagnostics: [...source.diagnostics] };
  const found: Diagnostic[] = [];

  function check(): CheckedStage | undefined {
    const { module, diagnostics } = checkModule(parseHlsl(source.tokens), file, options.entry ?? 'main');
    found.push(...diagnostics);
    if (!module) return undefined;
    const { entry, functions } = module;
    const live = removeDeadCode({ stage: stage ?? inferStage(entry), entry: entry.signature, functions });
    const { shader, unsetReads, outputs } = initialiseVariables(
      wrapNestedArrays(resolveSamplers(copyWrittenUniforms(live))),
    );
    for (const { name, span, certain } of unsetReads) {
      if (certain) fail(`'${name}' is read before it is set`, span);
      found.push(
        diagnose('warning', COMPILE_RULE, `'${name}' is read before all of it is set; the rest is taken as zero`, span),
      );
    }
    const io = describeInterface(shader, entry, outputs);
    const uniforms = new Map(
      [...globalsOf(shader)].filter(({ space }) => space === 'uniform').map((one) => [originOf(one), one]),
    );
    const allotments = allotRegisters(module.uniforms, new Set(uniforms.keys()), shader.stage, options.samplerUnits);
    return { file, shader, io, allotments, uniforms, names: [module.names, source.macroNames] };
  }

  let checked: CheckedStage | undefined;
  try {
    checked = check();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    found.push(error.toDiagnostic());
  }
  const diagnostics = [...source.diagnostics, ...found.map((one) => withIncludeNotes(one, source.includedFrom))];
  return checked ? { checked, diagnostics } : { diagnostics };
}
