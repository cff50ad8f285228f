// How a program is found in a pack. A pack outlives the retorque that wrote it, so a key holds only what the game and
// its user decide. What retorque supplies may change, and is compared apart from the key.
import type { Dialect } from '../engine/dialect.ts';
import { shaderModelNumber } from '../engine/macros.ts';
import type { ProgramRequest } from '../program.ts';
import type { Stamp } from './dependencies.ts';
import { canonicalJson, type Digest } from './store.ts';

/** Options of a request by name (`engine.version`, `defines.TORQUE_VERSION`), each as JSON. */
export type ExtraOptions = Readonly<Record<string, string>>;

export interface PackAddress {
  readonly key: string;
  /** Where the request says more than the key does, or says otherwise. */
  readonly extra: ExtraOptions;
}

/** Format 1 hashes these in place of the engine's macros, whatever those have become. They can never change. */
const KEY_MACROS: Partial<Record<Dialect, (shaderModel: number) => Record<string, string>>> = {
  t3d: (shaderModel) => ({
    TORQUE: '1',
    TORQUE_VERSION: '1100',
    TORQUE_SM: String(shaderModelNumber(shaderModel)),
    TORQUE_OS_WIN32: '',
    TORQUE_ADVANCED_LIGHTING: '',
    TORQUE_LINEAR_DEPTH: '',
  }),
};
const DEFAULT_SHADER_MODEL = 3;

/** The part of a request that its key is made from. An option added here would lose every program of every pack. */
function keyedOptions({ defines = {}, predefined, shaderModel, samplerUnits, alphaTest, engine }: ProgramRequest) {
  const own = Object.entries(defines).filter(([name]) => !predefined?.includes(name));
  const macros = engine && KEY_MACROS[engine.dialect]?.(shaderModel ?? DEFAULT_SHADER_MODEL);
  return {
    shaderModel,
    samplerUnits,
    alphaTest,
    defines: { ...macros, ...Object.fromEntries(own) },
    engine: { dialect: engine?.dialect, generated: engine?.generated, withoutMaterial: engine?.withoutMaterial },
  };
}

function flatten({ defines, engine, ...others }: { defines?: object | undefined; engine: object }): ExtraOptions {
  const within = (owner: string, values = {}): [string, unknown][] =>
    Object.entries(values).map(([name, value]) => [`${owner}.${name}`, value]);
  const options = [...Object.entries(others), ...within('defines', defines), ...within('engine', engine)];
  return Object.fromEntries(
    options.flatMap(([name, value]) => (value === undefined ? [] : [[name, canonicalJson(value)]])),
  );
}

/** The names of the options in which the two differ. */
export function differingOptions(a: ExtraOptions, b: ExtraOptions): string[] {
  return Object.keys({ ...a, ...b })
    .filter((name) => a[name] !== b[name])
    .sort();
}

/**
 * A game's own shaders count by path, generated ones by text. Registers come from a header that is gone with the
 * sources, and any of the pack's targets may be asked for, so neither counts at all.
 */
export function packAddress(request: ProgramRequest, stamp: Stamp, digest: Digest): PackAddress {
  const { vertex, pixel, source, resolveInclude: _, targets: __, predefined: ___, engine, ...options } = request;
  const files = [vertex, pixel, source].map(
    (file) => file && (engine?.generated ? stamp(file).digest : file.path.toLowerCase().normalize('NFC')),
  );
  const keyed = keyedOptions(request);
  const all = flatten({ ...options, engine: { ...engine, registers: undefined } });
  const { engine: keyedEngine, ...settings } = keyed;
  return {
    key: digest(canonicalJson([files, settings, keyedEngine])),
    extra: Object.fromEntries(differingOptions(all, flatten(keyed)).map((name) => [name, all[name] ?? 'null'])),
  };
}
