import { extensionOf, fileNameOf } from '../../../assets/files/paths.ts';
import type { Stage } from '../../../shadergen/reflection.ts';
import type { LintContext } from '../context.ts';
import { type Program, STAGES } from './shader-set.ts';
import { type Unit, uniformNamed } from './unit.ts';

export interface WrongTwin {
  readonly stage: Stage;
  readonly hlsl: Unit;
  readonly glsl: Unit;
  /** The HLSL that `glsl` was written for. */
  readonly rightful: Unit;
}

function stemOf({ file: { path } }: Unit): string {
  return fileNameOf(path.slice(0, path.length - extensionOf(path).length)).toLowerCase();
}

function lacksSome(unit: Unit, others: readonly Unit[]): boolean {
  return unit.uniforms.some(({ used, name }) => used && !uniformNamed(others, name));
}

/** A GLSL file that bears the name of another HLSL shader, and does not fit the one that it is paired with. */
export function wrongTwin(program: Program, { shaders }: LintContext): WrongTwin | undefined {
  if (!program.shader || program.hlsl.length < STAGES.length || program.glsl.length < STAGES.length) return undefined;
  for (const [at, stage] of STAGES.entries()) {
    const [hlsl, glsl] = [program.hlsl[at]!, program.glsl[at]!];
    if (stemOf(hlsl) === stemOf(glsl) || !(lacksSome(glsl, program.hlsl) || lacksSome(hlsl, program.glsl))) continue;
    const rightful = shaders.units.find((unit) => unit.language === 'HLSL' && stemOf(unit) === stemOf(glsl));
    if (rightful) return { stage, hlsl, glsl, rightful };
  }
  return undefined;
}
