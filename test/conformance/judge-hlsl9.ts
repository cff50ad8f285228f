/** Our `hlsl9` goes through the same compiler and device as the original, and must draw the same. */
import type { CompiledProgram, ProgramRequest } from '../../shadergen/program.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import type { Expectation } from './choose-scenes.ts';
import { compileHlsl9, type Direct3dProgram, drawDirect3d, uniformOf } from './draw-d3d9.ts';
import { faultsOf } from './hosts.ts';
import { toBytes } from './picture.ts';
import { type Constant, registerContents } from './reference/bytecode.ts';
import type { Reference, Shader } from './reference/reference.ts';
import type { Result } from './report.ts';

/** Our `hlsl9`, built by Microsoft's compiler. Each method gives the differences from the original's pictures. */
export interface Hlsl9Build {
  differences(): Promise<string[]>;
  /** With all numbers of these uniforms alike on both sides, so that their layout cannot matter. */
  differencesApartFrom(uniforms: ReadonlySet<string>): Promise<string[]>;
}

/** Two, as one value could hide a fault by saturating the picture or by cancelling a term. */
const LEVELS = [0.25, 1];
const RESHAPED = /^'(.+?)', .* has another shape in hlsl9/;

/**
 * The one excuse for a difference is a warning that a uniform has another shape, and then only if the difference goes
 * away once that uniform's layout cannot matter. `build` gives the compiler's message if it refuses our code.
 */
export async function judgeHlsl9(
  build: () => Promise<Hlsl9Build | string>,
  diagnostics: readonly Diagnostic[],
): Promise<Result> {
  try {
    const built = await build();
    if (typeof built === 'string') return { outcome: 'invalid', details: [`hlsl9 is refused: ${built}`] };
    const details = await built.differences();
    if (details.length === 0) return { outcome: 'match', details };
    const warnings = diagnostics.map(({ message }) => message).filter((message) => RESHAPED.test(message));
    if (warnings.length === 0) return { outcome: 'mismatch', details };
    const uniforms = new Set(warnings.map((message) => RESHAPED.exec(message)![1]!));
    const remaining = await built.differencesApartFrom(uniforms);
    if (remaining.length === 0) return { outcome: 'hlsl9 differs as warned', details: warnings };
    return {
      outcome: 'mismatch',
      details: [...details, `the warning of ${[...uniforms].join(', ')} is not the cause`],
    };
  } catch (error) {
    return { outcome: 'invalid', details: [`the reference failed on our hlsl9: ${(error as Error).message}`] };
  }
}

/** Gives every number of the uniforms one value, which is rounded for those that `original` does not hold as floats. */
function levelled(
  program: Direct3dProgram,
  original: Direct3dProgram,
  uniforms: ReadonlySet<string>,
  level: number,
): Direct3dProgram {
  const declared = [...original.vertex.constants, ...original.pixel.constants].filter(({ set }) => set !== 'sampler');
  const filled = (constant: Constant): Constant => {
    const uniform = uniformOf(constant);
    if (constant.set === 'sampler' || !uniforms.has(uniform)) return constant;
    const isFloat = declared.every((other) => uniformOf(other) !== uniform || other.type === 'float');
    const numbers = Array(constant.rows * constant.columns * constant.elements).fill(
      isFloat ? level : Math.round(level),
    );
    return { ...constant, initial: registerContents(constant, numbers) };
  };
  const inStage = (shader: Shader): Shader => ({ ...shader, constants: shader.constants.map(filled) });
  return { ...program, vertex: inStage(program.vertex), pixel: inStage(program.pixel) };
}

/** A build of the original, and what it drew. */
export interface Original {
  readonly program: Direct3dProgram;
  readonly expectations: readonly Expectation[];
}

export async function buildHlsl9(
  reference: Reference,
  request: ProgramRequest,
  { outputs }: CompiledProgram,
  { program: original, expectations }: Original,
): Promise<Hlsl9Build | string> {
  if (!outputs.hlsl9) return 'the compiler left the target out';
  const ours = await compileHlsl9(reference, outputs.hlsl9, original, request);
  if (typeof ours === 'string') return ours;
  const draw = (program: Direct3dProgram): Promise<Float32Array[]> =>
    Promise.all(expectations.map(({ scene }) => drawDirect3d(reference, program, scene)));
  return {
    differences: async () => faultsOf({ target: 'hlsl9', pictures: await draw(ours.fed()) }, expectations),
    async differencesApartFrom(uniforms) {
      const differences: string[] = [];
      for (const level of LEVELS) {
        const theirs = await draw(levelled(original, original, uniforms, level));
        const pictures = await draw(levelled(ours.fed(uniforms), original, uniforms, level));
        const expected = expectations.map(({ scene }, i) => ({ scene, picture: toBytes(theirs[i]!) }));
        differences.push(...faultsOf({ target: 'hlsl9', pictures }, expected));
      }
      return differences;
    },
  };
}
