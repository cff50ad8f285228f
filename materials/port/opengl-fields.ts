import type { PortManifest, PortProgram } from '../../gfx/core/port/format.ts';

export const OPENGL_FIELDS_PATH = 'glsl120/ShaderData-fields.txt';

const INTRODUCTION = `// Copy this folder into the game as shaders/glsl120, and give each ShaderData its fields from below.
// Early TGEA 1.8 builds call the last field OGLSamplerNames.`;
/** The size of the engine's `samplerNames`; the units above are the vertex stage's. */
const SAMPLER_SLOTS = 16;

function fieldLines({ outputs, reflection }: PortProgram): string[] {
  const fields = [
    ...(reflection.entryPoints.vertex ? ['OGLVertexShaderFile'] : []),
    ...(reflection.entryPoints.pixel ? ['OGLPixelShaderFile'] : []),
  ];
  const samplers = reflection.samplers.filter(({ unit }) => unit < SAMPLER_SLOTS).sort((a, b) => a.unit - b.unit);
  return [
    ...fields.map((field, index) => `   ${field} = "shaders/${outputs.glsl120![index]}";`),
    ...samplers.map(({ unit, identifier }) => `   samplerNames[${unit}] = "$${identifier}";`),
  ];
}

/** The script lines with which TGEA 1.8 loads each ShaderData's OpenGL twin; undefined when the port has no twins. */
export function openGlFields({ shaders, programs }: PortManifest): string | undefined {
  const blocks = Object.entries(shaders)
    .filter(([, id]) => programs[id]!.outputs.glsl120)
    // A name is any string, and must not get out of its comment.
    .map(([name, id]) => [`// ${name.replace(/[^ -~]/g, '?')}`, ...fieldLines(programs[id]!)].join('\n'));
  return blocks.length > 0 ? `${[INTRODUCTION, ...blocks].join('\n\n')}\n` : undefined;
}
