import type { Engine } from './engines.ts';

/** `TORQUE_SM` for a `pixVersion`: 2.0 gives 20 and 1.4 gives 14. The factor is the engine's guard against 1.39999. */
export function shaderModelNumber(shaderModel: number): number {
  const major = Math.floor(shaderModel);
  return 10 * major + Math.trunc(10.01 * (shaderModel - major));
}

/**
 * The macros that the engine defined for every shader. TGEA is not known to have defined any. Torque 3D's are those
 * of version 1.1 on Windows with Advanced Lighting, its default.
 */
export function engineMacros({ versionMacro }: Engine, shaderModel: number): Record<string, string> {
  if (versionMacro === null) return {};
  return {
    TORQUE: '1',
    TORQUE_VERSION: String(versionMacro),
    TORQUE_SM: String(shaderModelNumber(shaderModel)),
    TORQUE_OS_WIN32: '',
    TORQUE_ADVANCED_LIGHTING: '',
    TORQUE_LINEAR_DEPTH: '',
  };
}

/**
 * Reads a ShaderData's `defines`. As in the engine, a bare name is defined as nothing, not as 1, and a second `=` ends
 * the value.
 *
 * @example
 * parseDefines('SOFT;TAPS=4'); // { SOFT: '', TAPS: '4' }
 */
export function parseDefines(defines: string): Record<string, string> {
  const entries = defines.split(/[;\t\n]/).map((define) => {
    const [name = '', value = ''] = define.split('=');
    return [name.trim(), value.trim()] as const;
  });
  return Object.fromEntries(entries.filter(([name]) => name !== ''));
}
