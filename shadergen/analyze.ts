import type { ShaderAnalysis, StageVariable, UniformDeclaration } from './analysis.ts';
import { type FrontEndOptions, readStage } from './front-end.ts';
import { describe } from './hlsl/types.ts';
import type { Allotment } from './link/registers.ts';
import type { Slot } from './link/semantics.ts';
import type { SourceOptions } from './program.ts';
import type { Stage } from './reflection.ts';
import { diagnoseCrash } from './source/diagnostic.ts';
import type { SourceFile } from './source/source-file.ts';
import type { Span } from './source/span.ts';

export interface AnalyzeOptions extends SourceOptions, FrontEndOptions {
  /** Inferred when not given. */
  readonly stage?: Stage | undefined;
}

function outermostMacro(span: Span | undefined): string | undefined {
  const expansion = span?.expansion;
  return expansion && (outermostMacro(expansion.use) ?? expansion.macro);
}

function readGuarded(source: SourceFile, options: AnalyzeOptions): ReturnType<typeof readStage> {
  try {
    return readStage(source, options.stage, options);
  } catch (error) {
    return { diagnostics: [diagnoseCrash(error, [source.path])] };
  }
}

/** Reads the interface of one HLSL shader without writing any target. */
export function analyzeShader(source: SourceFile, options: AnalyzeOptions = {}): ShaderAnalysis {
  const { checked, diagnostics } = readGuarded(source, options);
  if (!checked)
    return { ok: false, stage: options.stage, uniforms: [], inputs: [], outputs: [], names: new Set(), diagnostics };
  const { io, shader } = checked;
  const declaration = ({ uniform, bank, register, declared, used, leaves }: Allotment): UniformDeclaration => {
    const inferred = uniform.type.kind === 'sampler' ? checked.uniforms.get(leaves[0]!)?.type : undefined;
    return {
      name: uniform.name,
      stage: shader.stage,
      type: inferred?.kind === 'sampler' ? `sampler${inferred.dimension ?? ''}` : describe(uniform.type),
      kind: bank === 's' ? 'sampler' : 'constant',
      register,
      hasDeclaredRegister: declared !== undefined,
      registerMacro: outermostMacro(declared?.name),
      used,
      hasDefault: uniform.initial !== undefined,
      nameSpan: uniform.nameSpan,
      typeSpan: uniform.typeSpan,
      references: uniform.references,
    };
  };
  const variable = (slot: Slot): StageVariable => ({
    name: slot.name,
    semantic: slot.semantic,
    type: slot.typeName,
    used: io.used.has(slot),
    span: slot.span,
  });
  return {
    ok: true,
    stage: shader.stage,
    uniforms: checked.allotments.map(declaration),
    inputs: io.inputs.map(variable),
    outputs: io.outputs.map(variable),
    names: new Set(checked.names.flatMap((names) => [...names])),
    diagnostics,
  };
}
