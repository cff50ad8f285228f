/**
 * A pixel that Direct3D 9 discarded ran on, so its neighbours' derivatives stayed right. In GLSL they are undefined.
 *
 *     clip(a);  ... tex2D(map, uv) ...     ->     if (a < 0) discarded = true;  ... tex2D(map, uv) ...  if (discarded) discard;
 */
import { assign, FALSE, reference, TRUE, when } from '../../ir/build.ts';
import { fallsThrough, functionsThat, someStatement } from '../../ir/inspect.ts';
import type { Shader, Statement } from '../../ir/nodes.ts';
import { mapBodies, rewriteBlock, rewriteShader } from '../../ir/rewrite.ts';
import { BOOL } from '../../ir/types.ts';
import { Derivatives } from './order.ts';

/** A test for the statements that discard, themselves or through a call; none if the shader never does. */
export function discardTest(shader: Shader): ((statement: Statement) => boolean) | undefined {
  const discarding = functionsThat(shader, (body) => someStatement(body, (statement) => statement.kind === 'discard'));
  if (discarding.size === 0) return undefined;
  return (statement) =>
    statement.kind === 'discard' || (statement.kind === 'invoke' && discarding.has(statement.callee));
}

export function deferDiscards(shader: Shader): Shader {
  const flag = reference({ name: 'discarded', type: BOOL, space: 'private', value: FALSE, generated: true });
  const flagged = rewriteShader(shader, {
    statement: (statement) => (statement.kind === 'discard' ? [assign(flag, TRUE)] : undefined),
  });
  const finish = when(flag, [{ kind: 'discard' }]);
  return mapBodies(flagged, (body, signature) => {
    if (signature !== shader.entry) return body;
    const closed = rewriteBlock(body, {
      statement(statement, site) {
        if (statement.kind === 'emit')
          return [finish, { ...statement, values: statement.values.map((value) => site.share(value, 'result')) }];
        return statement.kind === 'return'
          ? [finish, { ...statement, value: statement.value && site.share(statement.value, 'result') }]
          : undefined;
      },
    });
    return closed.every(fallsThrough) ? [...closed, finish] : closed;
  });
}

export function deferDiscardsPastDerivatives(shader: Shader): Shader {
  const discards = discardTest(shader);
  if (!discards) return shader;
  const derivatives = new Derivatives(shader);
  return [...shader.functions.values()].some((body) => derivatives.follow(body, discards))
    ? deferDiscards(shader)
    : shader;
}
