/**
 * Which engine constant feeds a uniform.
 *
 * TGEA 1.8 and Torque 3D looked a uniform up by name and ignored its register. TGEA 1.7 wrote to fixed registers and
 * ignored names; but water, terrain and the like wrote their own values to registers of their own choosing, often the
 * very ones that materials use. So in 1.7 a register counts only when the uniform's type can hold what materials put
 * there, and failing that a well-known name says what the object must have fed.
 */

import {
  ENGINE_CONSTANTS,
  type EngineConstant,
  type EngineConstantId,
  stageOfRegisterMacro,
} from './constant-table.ts';
import type { Dialect, EngineBinding, UniformSlot } from './dialect.ts';
import type { Engine } from './engines.ts';
import { engineOf } from './engines.ts';

export {
  ENGINE_CONSTANTS,
  type EngineConstant,
  type EngineConstantId,
  type MaterialConstantId,
  type SceneConstantId,
  stageOfRegisterMacro,
} from './constant-table.ts';

type Row = EngineConstant<EngineConstantId>;
type Shape = 'scalar' | 'vector' | 'matrix' | 'array';

function indexByName(namesOf: (row: Row) => readonly (string | undefined)[]): ReadonlyMap<string, Row> {
  const index = new Map<string, Row>();
  for (const row of ENGINE_CONSTANTS) {
    for (const name of namesOf(row)) if (name) index.set(name.toLowerCase(), row);
  }
  return index;
}

const BY_NAME: Readonly<Record<Dialect, ReadonlyMap<string, Row>>> = {
  'tgea1.7': indexByName((row) => (row.registers ? [row.tgea18, row.successor, ...(row.olderNames ?? [])] : [])),
  'tgea1.8': indexByName((row) => [row.tgea18]),
  t3d: indexByName((row) => [row.t3d]),
};

const NAME_COLUMNS = { 'tgea1.8': 'tgea18', t3d: 't3d' } as const;

export function nameIn(constant: EngineConstant, names: Engine['constantNames']): string | undefined {
  return constant[NAME_COLUMNS[names]];
}

/** The constant that a dialect knew by this name, in any letter case. For TGEA 1.7, older names count too. */
export function engineConstantNamed(name: string, dialect: Dialect): Row | undefined {
  return BY_NAME[dialect].get(name.toLowerCase().replace(/^(rtparams)\d+$/, '$1'));
}

/** The constant that TGEA 1.7's materials wrote to a register. A game's own header replaces the stock one wholly. */
export function engineConstantAt(
  { stage, register }: Pick<UniformSlot, 'stage' | 'register'>,
  registers?: EngineBinding['registers'],
): Row | undefined {
  return ENGINE_CONSTANTS.find((row) =>
    Object.entries(row.registers ?? {}).some(
      ([macro, stock]) => stageOfRegisterMacro(macro) === stage && (registers ? registers[macro] : stock) === register,
    ),
  );
}

function shapeOf(type: string): Shape {
  if (type.endsWith(']')) return 'array';
  if (/\dx\d$/.test(type)) return 'matrix';
  return /[2-4]$/.test(type) ? 'vector' : 'scalar';
}

/** Whether a uniform of an HLSL type is the kind of thing that the constant is: scalar, vector, matrix or array. */
export function fitsEngineConstant(type: string, constant: EngineConstant): boolean {
  return shapeOf(type) === shapeOf(constant.type);
}

function boundByRegister(slot: UniformSlot, binding: EngineBinding): Row | undefined {
  const named = engineConstantNamed(slot.name, binding.dialect);
  const atRegister = engineConstantAt(slot, binding.registers);
  if (named && named === atRegister) return named;

  const byName = named && fitsEngineConstant(slot.type, named) ? named : undefined;
  if (binding.withoutMaterial) return byName;
  const byRegister = atRegister && fitsEngineConstant(slot.type, atRegister) ? atRegister : undefined;
  return slot.hasDeclaredRegister ? (byRegister ?? byName) : (byName ?? byRegister);
}

/**
 * The id of the engine constant that feeds a uniform, if any.
 *
 * @example
 * const slot = { name: 'sun', stage: 'vertex', type: 'float3', register: 24, hasDeclaredRegister: true } as const;
 * engineConstantFor(slot, { dialect: 'tgea1.7' }); // 'inLightVec'
 * engineConstantFor(slot, { dialect: 'tgea1.8' }); // undefined
 */
export function engineConstantFor(slot: UniformSlot, binding: EngineBinding): EngineConstantId | undefined {
  if (slot.name === 'alphaTestValue') return 'alphaTestValue';
  const { bindsConstantsByRegister, constantNames } = engineOf(binding.dialect);
  const named = engineConstantNamed(slot.name, constantNames);
  if (!bindsConstantsByRegister) return named?.id;
  if (!binding.generated) return boundByRegister(slot, binding)?.id;
  return named && (ENGINE_CONSTANTS.find((row) => row.successor === named.id) ?? named).id;
}

/**
 * The registers that a game's `shdrConsts.h` gives, by macro; undefined when it gives none. The header lists each twice,
 * as `C4` for shaders and as `4` for the engine. Where the two differ the engine's wins: that is where the value went.
 */
export function readRegisterHeader(text: string): Record<string, number> | undefined {
  const code = text.replace(/\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/g, ' ');
  const registers: Record<string, number> = {};
  for (const [, macro, prefix, value] of code.matchAll(/#[ \t]*define[ \t]+([VP]C_\w+)[ \t]+([cC]?)(\d+)\b/g)) {
    if (!prefix || !(macro! in registers)) registers[macro!] = Number(value);
  }
  return Object.keys(registers).length > 0 ? registers : undefined;
}
