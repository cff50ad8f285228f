/** Uniforms that the engine would not feed as before, in the two targets that it loads itself. */
import { describe, type HlslType } from '../hlsl/types.ts';
import type { LinkedProgram } from '../link/program.ts';
import { type Diagnostic, diagnose } from '../source/diagnostic.ts';

/** The engine finds a constant by its name. Its samplers it finds through `samplerNames`, which may say anything. */
export function renamedInGlsl120({ resources }: LinkedProgram): Diagnostic[] {
  return resources.constants.flatMap(({ name, identifier, uses }) => {
    const span = [...uses.values()][0]?.allotment?.uniform.nameSpan;
    if (name === identifier || !span) return [];
    const message = `'${name}' is '${identifier}' in glsl120, where the engine will not find it`;
    const hint = 'The name is reserved, or the two stages declare it differently.';
    return diagnose('warning', 'target-limit', message, span, { hint });
  });
}

/** Whether the IR holds a type in another shape, which lies otherwise in Direct3D 9's registers. */
function isReshaped(type: HlslType): boolean {
  if (type.kind === 'array') return type.element.kind === 'array' || isReshaped(type.element);
  if (type.kind === 'struct') return type.fields.some((field) => isReshaped(field.type));
  return type.kind === 'numeric' && type.shape === 'matrix' && type.ir.kind !== 'matrix';
}

export function reshapedInHlsl9({ checked }: LinkedProgram): Diagnostic[] {
  return checked
    .flatMap(({ allotments }) => allotments)
    .filter(({ used, uniform }) => used && isReshaped(uniform.type))
    .map(({ uniform: { name, type, nameSpan } }) => {
      const message = `'${name}', a ${describe(type)}, has another shape in hlsl9, so the engine will not feed it as before`;
      return diagnose('warning', 'target-limit', message, nameSpan, {
        hint: 'Declare it as a float matrix, a vector or a plain array.',
      });
    });
}
