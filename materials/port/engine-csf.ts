import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import type { Span } from '../../shadergen/source/span.ts';

export const ENGINE_CSF_HINT =
  'retorque needs the HLSL that it was compiled from. To ship without sources, run `retorque cache pack` where they are.';

/** Whether a file is one of the compiled shader files that the engine itself wrote. */
export function isEngineCsf(bytes: Uint8Array): boolean {
  // The mark is followed by a small 32-bit number, which tells it from a text that starts with the same letters.
  return String.fromCharCode(...bytes.subarray(0, 4)) === 'tcsf' && bytes[7] === 0;
}

export function explainEngineCsf(path: string): string {
  return `${path} is a compiled shader file of the Torque engine: Direct3D 9 bytecode, which cannot be ported`;
}

export function diagnoseEngineCsf(path: string, place: Span | string): Diagnostic {
  return diagnose('error', 'engine-csf', explainEngineCsf(path), place, { hint: ENGINE_CSF_HINT });
}
