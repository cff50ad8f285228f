import { mainFiles } from '../../shadergen/cache/dependencies.ts';
import type { Compile } from '../../shadergen/cache/store.ts';
import type { CompiledProgram, ProgramRequest } from '../../shadergen/program.ts';
import { type Diagnostic, diagnoseCrash } from '../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../cannot-run.ts';

let compiler: Promise<{ compileProgram: Compile }> | undefined;

/** Loads the compiler when it is first needed, which a run from the cache never does. */
export const compileOnDemand: Compile = async (request) => {
  compiler ??= import('../../shadergen/compile.ts');
  return (await compiler).compileProgram(request);
};

export function failedProgram(diagnostic: Diagnostic): CompiledProgram {
  return { ok: false, outputs: {}, reflection: null, diagnostics: [diagnostic] };
}

/** A crash of the compiler costs only the program that met it. Call this outside any cache or pack. */
export async function compileGuarded(request: ProgramRequest, compile = compileOnDemand): Promise<CompiledProgram> {
  try {
    return await compile(request);
  } catch (error) {
    if (error instanceof CannotRunError) throw error;
    const paths = mainFiles(request).map((file) => file.path);
    return failedProgram(diagnoseCrash(error, paths));
  }
}
