import { compileProgram } from '../../shadergen/compile.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';

export const PASS_POSITION = 'float4 main(float4 p : POSITION) : POSITION { return p; }';

/** Compiles sources given as text; `includes` maps names to text. */
export function compileText({ vertex, pixel, source, includes = {}, ...options }) {
  const file = (path, text) => (text === undefined ? undefined : new SourceFile(path, text));
  return compileProgram({
    vertex: file('vertex.hlsl', vertex),
    pixel: file('pixel.hlsl', pixel),
    source: file('source.hlsl', source),
    resolveInclude: (name) => file(name, includes[name]),
    ...options,
  });
}

/** As {@link compileText}, for a program that must compile. `text` joins the files of a target. */
export async function compiled(request) {
  const program = await compileText(request);
  if (!program.ok) throw new Error(JSON.stringify(program.diagnostics, null, 2));
  return { ...program, text: (target) => program.outputs[target].map((file) => file.contents).join('\n') };
}
