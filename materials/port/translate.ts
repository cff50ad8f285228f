import type { Dialect, Lighting } from '../../shadergen/engine/dialect.ts';
import { engineMacros } from '../../shadergen/engine/macros.ts';
import { virtualInclude } from '../../shadergen/engine/virtual-includes.ts';
import type { CompiledProgram, ProgramRequest } from '../../shadergen/program.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { CannotRunError } from '../cannot-run.ts';
import { engineAskedFor, noteIdleLighting } from '../game/asked-engine.ts';
import { compileGuarded } from './compile.ts';
import type { PortOptions } from './options.ts';
import { orderedTargets } from './targets.ts';

/** HLSL text, with the path that diagnostics show. */
export interface ShaderSource {
  readonly path: string;
  readonly text: string;
}

/** Give `vertex`, `pixel` or both; or else `source`. */
export interface TranslateOptions
  extends Pick<PortOptions, 'targets' | 'defines' | 'compile'>,
    Pick<ProgramRequest, 'entry' | 'shaderModel' | 'alphaTest'> {
  readonly vertex?: ShaderSource | string | undefined;
  readonly pixel?: ShaderSource | string | undefined;
  /** A lone shader, whose stage is inferred. */
  readonly source?: ShaderSource | string | undefined;
  /** Finds what `#include "name"` means in the file at `fromPath`. */
  readonly resolveInclude?: ((name: string, fromPath: string) => ShaderSource | undefined) | undefined;
  /** Defines that engine's macros, and has reflection say which engine constant feeds each uniform. */
  readonly dialect?: Dialect | undefined;
  /** Chooses the macros and the generated includes within the dialect, which it implies: `3.10`. */
  readonly engineVersion?: string | undefined;
  /** Torque 3D's light manager, for its macros. By default `advanced`. */
  readonly lighting?: Lighting | undefined;
}

const DEFAULT_SHADER_MODEL = 3;

const sourceFiles = new WeakMap<ShaderSource, SourceFile>();

/** A caller that hands over the same object again, as for a shared include, has it lexed only once. */
function sourceFileOf(source: ShaderSource): SourceFile {
  const known = sourceFiles.get(source);
  if (known?.path === source.path && known.text === source.text) return known;
  const file = new SourceFile(source.path, source.text);
  sourceFiles.set(source, file);
  return file;
}

/**
 * Translates one Direct3D 9 shader, or links a vertex and a pixel shader. Faults in them are returned as diagnostics.
 *
 * @example
 * const { outputs } = await translate({ pixel: 'float4 main() : COLOR { return 1; }', targets: ['wgsl'] });
 * outputs.wgsl[0].contents;
 */
export async function translate(options: TranslateOptions): Promise<CompiledProgram> {
  const { vertex, pixel, source, entry, alphaTest, shaderModel = DEFAULT_SHADER_MODEL } = options;
  if ((source === undefined) === ((vertex ?? pixel) === undefined)) {
    throw new CannotRunError('translate needs `vertex`, `pixel` or both, or else `source`');
  }
  const engine = engineAskedFor(options);

  // One object for each file, by which the preprocessor knows that it has met the file before.
  const files = new Map<string, SourceFile>();
  const fileOf = (given: ShaderSource | string | undefined, defaultPath: string): SourceFile | undefined => {
    if (given === undefined || given instanceof SourceFile) return given;
    const named = typeof given === 'string' ? { path: defaultPath, text: given } : given;
    const { path, text } = named;
    if (files.get(path)?.text !== text) files.set(path, sourceFileOf(named));
    return files.get(path);
  };

  const request: ProgramRequest = {
    vertex: fileOf(vertex, 'vertex.hlsl'),
    pixel: fileOf(pixel, 'pixel.hlsl'),
    source: fileOf(source, 'shader.hlsl'),
    entry,
    alphaTest,
    shaderModel,
    targets: orderedTargets(options.targets),
    defines: { ...(engine && engineMacros(engine, shaderModel)), ...options.defines },
    resolveInclude: (name, from) =>
      virtualInclude(name, engine) ?? fileOf(options.resolveInclude?.(name, from.path), name),
    engine: engine && { dialect: engine.dialect },
  };
  const program = await compileGuarded(request, options.compile);
  const idle = engine ? noteIdleLighting(options, engine) : [];
  return idle.length > 0 ? { ...program, diagnostics: [...idle, ...program.diagnostics] } : program;
}
