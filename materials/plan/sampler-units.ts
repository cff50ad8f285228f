import type { ShaderData } from '../classes/definition.ts';

/** The units that `samplerNames` (or `OGLSamplerNames`) gives, by name without `$`: a `ProgramRequest.samplerUnits`. */
export function samplerUnitsOf(shader: ShaderData): Record<string, number> {
  const entries = shader.fields.samplerNames.map(({ value }, unit) => [value.trim().replace(/^\$/, ''), unit] as const);
  return Object.fromEntries(entries.filter(([name]) => name !== ''));
}
