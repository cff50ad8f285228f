/**
 * Direct3D 9 let a shader assign to a uniform, which changed a private copy.
 *
 *     float4 tint;                     float4 tint; static float4 tintCopy;
 *     ... tint.a = 1; ...       ->     tintCopy = tint; ... tintCopy.a = 1; ...
 */
import { assign, declare, reference, zero } from '../ir/build.ts';
import { mentions, variablesWritten } from '../ir/inspect.ts';
import type { Shader, Variable } from '../ir/nodes.ts';
import { mapBodies, rewriteShader } from '../ir/rewrite.ts';

export function copyWrittenUniforms(shader: Shader): Shader {
  const copies = new Map<Variable, Variable>();
  for (const body of shader.functions.values()) {
    for (const uniform of variablesWritten(body)) {
      if (uniform.space !== 'uniform' || copies.has(uniform)) continue;
      const { type } = uniform;
      const name = `${uniform.name}Copy`;
      const shared = [...shader.functions].some(
        ([signature, other]) => signature !== shader.entry && mentions(other, uniform),
      );
      copies.set(
        uniform,
        shared
          ? { name, type, space: 'private', value: zero(type), generated: true }
          : { name, type, space: 'local', generated: true },
      );
    }
  }
  if (copies.size === 0) return shader;
  const opening = [...copies].map(([uniform, copy]) =>
    copy.space === 'local' ? declare(copy, reference(uniform)) : assign(reference(copy), reference(uniform)),
  );
  const redirected = rewriteShader(shader, {
    expression: (node) =>
      node.kind === 'variable' && copies.has(node.variable) ? reference(copies.get(node.variable)!) : undefined,
  });
  return mapBodies(redirected, (body, signature) => (signature === shader.entry ? [...opening, ...body] : body));
}
