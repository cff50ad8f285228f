import { mainFiles } from '../../shadergen/cache/dependencies.ts';
import type { Compile } from '../../shadergen/cache/store.ts';
import type { CompiledProgram, ProgramRequest } from '../../shadergen/program.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../cannot-run.ts';

export const INTERNAL_ERROR = 'internal-error';

let compiler: Promise<{ compileProgram: Compile }> | undefined;

/** Loads the compiler when it is first needed, which a run from the cache never does. */
export const compileOnDemand: Compile = async (request) => {
  compiler ??= import('../../shadergen/compile.ts');
  return (await compiler).compileProgram(request);
};

export function failedProgram(diagnostic: Diagnostic): CompiledProgram {
  return { ok: false, outputs: {}, reflection: null, diagnostics: [diagnostic] };
}

/** A fault in the compiler costs only the program that met it. */
export async function compileGuarded(request: ProgramRequest, compile = compileOnDemand): Promise<CompiledProgram> {
  try {
    return await compile(request);
  } catch (error) {
    if (error instanceof CannotRunError) throw error;
    const paths = mainFiles(request).map((file) => file.path);
    const message = `the compiler failed on ${paths.join(' and ')}: ${error instanceof Error ? error.message : error}`;
    const hint = 'This is a fault in retorque. Please report it, with the shader.';
    return failedProgram(diagnose('error', INTERNAL_ERROR, message, paths[0] ?? '', { hint }));
  }
}
