import type { EngineBinding } from './engine/dialect.ts';
import type { IncludeResolver } from './preprocess/token.ts';
import type { EmulatedSampling, Reflection, Stage } from './reflection.ts';
import type { Diagnostic } from './source/diagnostic.ts';
import type { SourceFile } from './source/source-file.ts';

export const TARGETS = ['wgsl', 'glsl', 'hlsl', 'glsl330', 'glsl120', 'hlsl9', 'spirv', 'msl'] as const;
export type Target = (typeof TARGETS)[number];
export const DEFAULT_TARGETS: readonly Target[] = ['wgsl', 'glsl', 'hlsl'];

/** What decides how a shader's source is read. */
export interface SourceOptions {
  readonly defines?: Readonly<Record<string, string>> | undefined;
  readonly resolveInclude?: IncludeResolver | undefined;
  /** A ShaderData's `pixVersion`. Below 3, colour interpolants are clamped to 0..1. Default 3. */
  readonly shaderModel?: number | undefined;
}

/** One shader, or a vertex and a pixel shader to be linked. Apart from the files and the resolver, plain data. */
export interface ProgramRequest extends SourceOptions {
  readonly vertex?: SourceFile | undefined;
  readonly pixel?: SourceFile | undefined;
  /** In place of `vertex` or `pixel`: a lone shader whose stage is to be inferred. */
  readonly source?: SourceFile | undefined;
  /** The names in `defines` whose values are the engine's, not the game's or the user's. A pack's key ignores them. */
  readonly predefined?: readonly string[] | undefined;
  /** Default `main`. */
  readonly entry?: string | undefined;
  readonly targets?: readonly Target[] | undefined;
  /** Ends the pixel shader with this test of its alpha against the constant `alphaTestValue` (0..1). */
  readonly alphaTest?: GPUCompareFunction | undefined;
  /** By unit, the state that the shader is to supply in the targets whose samplers lack it. */
  readonly emulatedSamplers?: Readonly<Record<number, EmulatedSampling>> | undefined;
  /** Units by sampler name, for samplers that have no register. */
  readonly samplerUnits?: Readonly<Record<string, number>> | undefined;
  /** Has reflection say which engine constant feeds each uniform. */
  readonly engine?: EngineBinding | undefined;
}

export interface OutputFile {
  /** Absent when the file holds every stage of the program. */
  readonly stage?: Stage;
  /** What to put after the program's name: `.wgsl`, `.vert`, `.ps.hlsl`. */
  readonly suffix: string;
  readonly contents: string | Uint8Array;
}

/** The result of compiling. Plain data. */
export interface CompiledProgram {
  /** False when there are errors. A target that cannot express the program is left out with a warning instead. */
  readonly ok: boolean;
  readonly outputs: Readonly<Partial<Record<Target, readonly OutputFile[]>>>;
  readonly reflection: Reflection | null;
  readonly diagnostics: readonly Diagnostic[];
}
