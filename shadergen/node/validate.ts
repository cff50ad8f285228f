import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Target } from '../program.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import { findGlslang, GLSLANG, validateGlsl } from './glslang.ts';
import { findOnPath } from './search-path.ts';
import { inParallel, runTool } from './tools.ts';
import { refusal, type WrittenFile, type WrittenProgram } from './validation.ts';
import { DAWN, validateWgsl } from './wgsl-pipeline.ts';

export interface ValidateOptions {
  /** Checks the WGSL. Without one, Dawn counts as missing. */
  readonly device?: GPUDevice | undefined;
  /** Where to look for the tools. Default: the environment's PATH. */
  readonly path?: string | undefined;
}

export interface Validation {
  /** Errors of the rule `invalid-output`, located in the generated files. */
  readonly diagnostics: Diagnostic[];
  /** Those that had files to check but were not found: `Dawn`, `glslangValidator`, `spirv-val`. */
  readonly missingTools: string[];
}

const SPIRV_VAL = 'spirv-val';
const GLSL_TARGETS: readonly Target[] = ['glsl', 'glsl330', 'glsl120'];

function filesOf({ files }: WrittenProgram, target: Target): WrittenFile[] {
  return files.filter((file) => file.target === target);
}

function validateSpirv(tool: string, files: readonly WrittenFile[], scratch: string): Promise<Diagnostic[]> {
  return inParallel(files, async (file, i) => {
    writeFileSync(join(scratch, `${i}.spv`), file.contents);
    const { ok, output } = await runTool(tool, ['--target-env', 'vulkan1.1', `${i}.spv`], scratch);
    return ok ? [] : [refusal(SPIRV_VAL, output, file)];
  });
}

/** Hands the compiler's output to independent tools: WGSL to Dawn, GLSL to glslang, SPIR-V to spirv-val. */
export async function validatePrograms(
  programs: readonly WrittenProgram[],
  { device, path = process.env.PATH ?? '' }: ValidateOptions = {},
): Promise<Validation> {
  const validation: Validation = { diagnostics: [], missingTools: [] };
  async function judge<T>(name: string, tool: T | undefined, run: (tool: T) => Promise<Diagnostic[]>): Promise<void> {
    if (tool === undefined) validation.missingTools.push(name);
    else for (const diagnostic of await run(tool)) validation.diagnostics.push(diagnostic);
  }

  const wgsl = programs.flatMap((program) => filesOf(program, 'wgsl').map((file) => ({ file, ...program })));
  const glsl = programs.flatMap((program) => GLSL_TARGETS.map((target) => filesOf(program, target)));
  const spirv = programs.flatMap((program) => filesOf(program, 'spirv'));
  const scratch = mkdtempSync(resolve(tmpdir(), 'retorque-validate-'));
  try {
    if (wgsl.length > 0) {
      await judge(DAWN, device, (tool) => inParallel(wgsl, (one) => validateWgsl(tool, one.file, one.reflection)));
    }
    if (glsl.some((files) => files.length > 0)) {
      await judge(GLSLANG, findGlslang(path, scratch), (tool) => validateGlsl(tool, glsl, scratch));
    }
    if (spirv.length > 0) {
      await judge(SPIRV_VAL, findOnPath(SPIRV_VAL, path), (tool) => validateSpirv(tool, spirv, scratch));
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
  return validation;
}
