import type { Engine } from './engines.ts';

/** `TORQUE_SM` for a `pixVersion`: 2.0 gives 20 and 1.4 gives 14. The factor is the engine's guard against 1.39999. */
export function shaderModelNumber(shaderModel: number): number {
  const major = Math.floor(shaderModel);
  return 10 * major + Math.trunc(10.01 * (shaderModel - major));
}

/** The level up to which the stock shaders' macros give Direct3D 9 code. */
const LAST_D3D9_MODEL = 3;

/** The macros that the engine defined for every shader on Windows. TGEA is not known to have defined any. */
export function engineMacros(engine: Engine, shaderModel: number): Record<string, string> {
  const { versionMacro, osMacro, compilesAtPixVersion, lighting } = engine;
  if (versionMacro === null) return {};
  return {
    TORQUE: '1',
    TORQUE_VERSION: String(versionMacro),
    TORQUE_SM: String(shaderModelNumber(compilesAtPixVersion ? shaderModel : LAST_D3D9_MODEL)),
    ...(osMacro && { [osMacro]: '' }),
    // Only Advanced Lighting had the prepass that gives linear depth.
    ...(lighting === 'basic'
      ? { TORQUE_BASIC_LIGHTING: '' }
      : { TORQUE_ADVANCED_LIGHTING: '', TORQUE_LINEAR_DEPTH: '' }),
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
