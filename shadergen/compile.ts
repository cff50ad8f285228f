import { type CheckedStage, readStage } from './front-end.ts';
import { LinkedProgram } from './link/program.ts';
import { reflect } from './link/reflect.ts';
import { SAMPLER_GAPS } from './passes/sampler-states.ts';
import { type CompiledProgram, DEFAULT_TARGETS, type OutputFile, type ProgramRequest, type Target } from './program.ts';
import type { Stage } from './reflection.ts';
import { type Diagnostic, diagnose, hasErrors, SourceError, uniqueDiagnostics } from './source/diagnostic.ts';
import { renamedInGlsl120, reshapedInHlsl9 } from './writers/engine-limits.ts';
import { writeGlsl } from './writers/glsl/writer.ts';
import { writeHlsl3 } from './writers/hlsl/model3.ts';
import { writeHlsl5 } from './writers/hlsl/model5.ts';
import { InexpressibleError } from './writers/module-writer.ts';
import { type NagaResult, runNaga } from './writers/naga.ts';
import { writeWgsl } from './writers/wgsl/writer.ts';

type Outputs = Partial<Record<Target, readonly OutputFile[]>>;

function suffixed(files: readonly { stage: Stage; contents: string }[], vertex: string, pixel: string): OutputFile[] {
  return files.map((file) => ({ ...file, suffix: file.stage === 'vertex' ? vertex : pixel }));
}

const STAGE_WRITERS: Partial<Record<Target, (program: LinkedProgram) => OutputFile[]>> = {
  glsl: (program) => suffixed(writeGlsl(program, '300 es'), '.vert', '.frag'),
  glsl330: (program) => suffixed(writeGlsl(program, '330 core'), '.vert', '.frag'),
  glsl120: (program) => suffixed(writeGlsl(program, '120'), '.vs.glsl', '.ps.glsl'),
  hlsl: (program) => suffixed(writeHlsl5(program), '.vs.hlsl', '.ps.hlsl'),
  hlsl9: (program) => suffixed(writeHlsl3(program), '.vs.hlsl', '.ps.hlsl'),
};

/** Vulkan and Metal have some of the sampler states that WebGPU lacks, and those must not be applied twice. */
async function checkAndDerive(wgsl: string, program: LinkedProgram, targets: readonly Target[]): Promise<NagaResult> {
  const wanted = { spirv: targets.includes('spirv'), msl: targets.includes('msl') };
  if (!program.emulatesSamplers) return runNaga(wgsl, program, wanted);
  const none = { spirv: false, msl: false };
  let result = await runNaga(wgsl, program, none);
  for (const target of ['spirv', 'msl'] as const) {
    if (!wanted[target]) continue;
    const own = writeWgsl(program, SAMPLER_GAPS[target]);
    result = { ...result, ...(await runNaga(own, program, { ...none, [target]: true })) };
  }
  return result;
}

async function writeFromWgsl(
  program: LinkedProgram,
  targets: readonly Target[],
  diagnostics: Diagnostic[],
): Promise<Outputs> {
  const wgsl = writeWgsl(program);
  const { error, spirv, msl } = await checkAndDerive(wgsl, program, targets);
  const { file, io } = program.checked[0]!;
  if (error) {
    const hint = `This is a fault in retorque, or a shader past WebGPU's limits. naga says: ${error}`;
    diagnostics.push(
      diagnose('error', 'invalid-output', 'the WGSL written for this program is not valid', file.path, { hint }),
    );
  }
  const pointSize = io.outputs.find((slot) => slot.semantic === 'PSIZE0' && io.used.has(slot));
  if (pointSize)
    diagnostics.push(
      diagnose(
        'warning',
        'target-limit',
        'WGSL, SPIR-V and MSL leave out PSIZE: WebGPU draws points one pixel wide',
        pointSize.span,
      ),
    );
  return {
    wgsl: [{ suffix: '.wgsl', contents: wgsl }],
    ...(spirv && { spirv: [{ suffix: '.spv', contents: spirv }] }),
    ...(msl && { msl: [{ suffix: '.metal', contents: msl }] }),
  };
}

async function writeTargets(
  program: LinkedProgram,
  targets: readonly Target[],
  diagnostics: Diagnostic[],
): Promise<Outputs> {
  const needsWgsl = targets.some((target) => !STAGE_WRITERS[target]);
  const fromWgsl = needsWgsl ? await writeFromWgsl(program, targets, diagnostics) : {};
  const outputs: Outputs = {};
  for (const target of targets) {
    try {
      const files = STAGE_WRITERS[target]?.(program) ?? fromWgsl[target];
      if (files) outputs[target] = files;
    } catch (error) {
      if (!(error instanceof InexpressibleError)) throw error;
      diagnostics.push(
        diagnose(
          'warning',
          'target-limit',
          `no ${target} was written: ${error.message}`,
          program.checked.at(-1)!.file.path,
        ),
      );
    }
  }
  if (outputs.glsl120) diagnostics.push(...renamedInGlsl120(program));
  if (outputs.hlsl9) diagnostics.push(...reshapedInHlsl9(program));
  return outputs;
}

function readStages(request: ProgramRequest, diagnostics: Diagnostic[]): Partial<Record<Stage, CheckedStage>> {
  const stages: Partial<Record<Stage, CheckedStage>> = {};
  for (const [file, stage] of [
    [request.vertex, 'vertex'],
    [request.pixel, 'pixel'],
    [request.source, undefined],
  ] as const) {
    if (!file) continue;
    const result = readStage(file, stage, request);
    diagnostics.push(...result.diagnostics);
    if (result.checked) stages[result.checked.shader.stage] = result.checked;
  }
  return stages;
}

/**
 * Translates one HLSL shader, or a linked pair, to each target. Faults in the source come back as diagnostics.
 * A crash is thrown, so that no cache or pack keeps it as the program's result; `compileGuarded` reports it.
 *
 * @example
 * const pixel = new SourceFile('tint.hlsl', 'float4 main(uniform float4 tint) : COLOR { return tint; }');
 * const { outputs, reflection } = await compileProgram({ pixel, targets: ['wgsl'] });
 */
export async function compileProgram(request: ProgramRequest): Promise<CompiledProgram> {
  if (!(request.vertex ?? request.pixel ?? request.source))
    throw new TypeError('compileProgram needs a vertex, pixel or source file');
  const diagnostics: Diagnostic[] = [];
  try {
    const stages = readStages(request, diagnostics);
    if (!hasErrors(diagnostics)) {
      const program = new LinkedProgram(stages, request);
      const reflection = reflect(program, request.alphaTest);
      const outputs = await writeTargets(program, request.targets ?? DEFAULT_TARGETS, diagnostics);
      diagnostics.push(...program.diagnostics);
      if (!hasErrors(diagnostics))
        return { ok: true, outputs, reflection, diagnostics: uniqueDiagnostics(diagnostics) };
    }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    diagnostics.push(error.toDiagnostic());
  }
  return { ok: false, outputs: {}, reflection: null, diagnostics: uniqueDiagnostics(diagnostics) };
}
