import { diagnose } from '../../shadergen/source/diagnostic.ts';
import type { Span } from '../../shadergen/source/span.ts';
import type { Refusal } from './shader-request.ts';

/** Of the ShaderData that are read, and of the programs that a port compiles. */
export const MAX_PROGRAMS = 10_000;

/** `place` is the definition that needs one program more. */
export function refuseProgram(place: Span): Refusal {
  const reason = `the game needs more than the limit of ${MAX_PROGRAMS.toLocaleString('en-US')} programs`;
  const hint = 'Port one script at a time, or with fewer variants.';
  return { reason, diagnostic: diagnose('error', 'program-limit', reason, place, { hint }) };
}
