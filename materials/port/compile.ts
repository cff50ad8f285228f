import { isMachineFault } from '../../assets/files/machine-fault.ts';
import { mainFiles } from '../../shadergen/cache/dependencies.ts';
import type { Compile } from '../../shadergen/cache/store.ts';
import type { CompiledProgram, ProgramRequest } from '../../shadergen/program.ts';
import { type Diagnostic, diagnoseCrash } from '../../shadergen/source/diagnostic.ts';
import { ToolError } from '../../shadergen/tool-error.ts';
import { CannotRunError } from '../cannot-run.ts';

let compiler: Promise<{ compileProgram: Compile }> | undefined;

/** Loads the compiler when it is first needed, which a run from the cache never does. */
export const compileOnDemand: Compile = async (request) => {
  compiler ??= import('../../shadergen/compile.ts').catch((error: Error) => {
    compiler = undefined;
    throw new CannotRunError(`the compiler could not be loaded: ${error.message}`);
  });
  return (await compiler).compileProgram(request);
};

export function failedProgram(diagnostic: Diagnostic): CompiledProgram {
  return { ok: false, outputs: {}, reflection: null, diagnostics: [diagnostic] };
}

/**
 * A crash of the compiler costs only the program that met it, while a fault of the machine is thrown. Call this outside
 * any cache or pack.
 */
export async function compileGuarded(request: ProgramRequest, compile = compileOnDemand): Promise<CompiledProgram> {
  try {
    return await compile(request);
  } catch (error) {
    if (error instanceof ToolError) throw new CannotRunError(error.message, error);
    if (error instanceof CannotRunError || isMachineFault(error)) throw error;
    const paths = mainFiles(request).map((file) => file.path);
    return failedProgram(diagnoseCrash(error, paths));
  }
}
