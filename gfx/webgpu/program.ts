import type { Reflection } from '../../shadergen/reflection.ts';
import { GfxError } from '../core/errors.ts';
import { CompiledShader } from '../core/shader/program.ts';
import { MAX_CONSTANT_BYTES } from './device/constant-arena.ts';
import type { Context } from './device/context.ts';

/** The `wgsl` output of a port or a translation, with its reflection. */
export interface ProgramSource {
  /** For messages. */
  readonly name: string;
  readonly wgsl: string;
  readonly reflection: Reflection;
}

/** Rejects when the program cannot be drawn with, where the engine logged a line and carried on. */
export async function compileWgsl(
  context: Context,
  { name, wgsl, reflection }: ProgramSource,
): Promise<CompiledShader> {
  const { entryPoints, constantBufferSize } = reflection;
  const refuse = (why: string): GfxError => new GfxError(`program '${name}' ${why}`);
  if (!entryPoints.vertex || !entryPoints.pixel) {
    throw refuse(`has no ${entryPoints.vertex ? 'pixel' : 'vertex'} shader, and WebGPU has no fixed-function stage`);
  }
  if (constantBufferSize > MAX_CONSTANT_BYTES) {
    throw refuse(`has ${constantBufferSize} bytes of constants; the limit is ${MAX_CONSTANT_BYTES}`);
  }
  const shader = new CompiledShader(name, [wgsl], reflection);
  const { device, pipelines } = context;
  device.pushErrorScope('validation');
  pipelines.module(shader);
  const error = await device.popErrorScope();
  if (error) throw refuse(`does not compile: ${error.message}`);
  return shader;
}
