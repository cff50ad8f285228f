import type { PortProgram } from '../../gfx/core/port/format.ts';
import { type Dawn, GpuUnavailableError, openDawn } from '../../gfx/node/dawn.ts';
import { validatePrograms } from '../../shadergen/node/validate.ts';
import type { WrittenProgram } from '../../shadergen/node/validation.ts';
import type { Target } from '../../shadergen/program.ts';
import type { Stage } from '../../shadergen/reflection.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { ToolError } from '../../shadergen/tool-error.ts';
import { CannotRunError } from '../cannot-run.ts';

export interface ValidationReport {
  /** The validators that had files to check, but were not found. */
  readonly missingTools: readonly string[];
  /** Files that a validator refused. */
  readonly refused: number;
}

const STAGES: readonly Stage[] = ['vertex', 'pixel'];
const INSTALL_HINTS = new Map([
  ['glslangValidator', 'Put it on the PATH: it is in the Vulkan SDK, and in glslang-tools on Debian.'],
  ['spirv-val', 'Put it on the PATH: it is in the Vulkan SDK, and in spirv-tools on Debian.'],
]);

/** A target with a file for each stage lists the vertex stage first. */
function withContents({ outputs, reflection }: PortProgram, read: (path: string) => Uint8Array): WrittenProgram {
  const stages = STAGES.filter((stage) => reflection.entryPoints[stage]);
  const files = Object.entries(outputs).flatMap(([target, paths]) =>
    paths.map((path, index) => ({
      target: target as Target,
      path,
      stage: paths.length === stages.length ? stages[index] : undefined,
      contents: read(path),
    })),
  );
  return { reflection, files };
}

/** Hands written programs to Dawn, glslang and spirv-val, and warns of each that could not be found. */
export async function validateOutput(
  programs: readonly PortProgram[],
  read: (path: string) => Uint8Array,
): Promise<{ report: ValidationReport; diagnostics: Diagnostic[] }> {
  let dawn: Dawn | undefined;
  let whyNoDawn: string | undefined;
  try {
    if (programs.some((program) => program.outputs.wgsl)) dawn = await openDawn();
  } catch (error) {
    if (!(error instanceof GpuUnavailableError)) throw error;
    whyNoDawn = error.message;
  }
  try {
    const written = programs.map((program) => withContents(program, read));
    const { diagnostics, missingTools } = await validatePrograms(written, { device: dawn?.device });
    const warnings = missingTools.map((tool) =>
      diagnose('warning', 'validator-missing', `${tool} was not found, so its checks were left out`, '', {
        hint: INSTALL_HINTS.get(tool) ?? whyNoDawn,
      }),
    );
    const refused = new Set(diagnostics.map((diagnostic) => diagnostic.file)).size;
    return { report: { missingTools, refused }, diagnostics: [...diagnostics, ...warnings] };
  } catch (error) {
    throw error instanceof ToolError ? new CannotRunError(error.message, error) : error;
  } finally {
    dawn?.close();
  }
}
