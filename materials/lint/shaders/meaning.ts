/**
 * Which engine constant a uniform stands for, whatever it is called.
 *
 * A macro says so outright, and an older name nearly so. A bare register says so only where the material system filled
 * the registers: water, terrain and post effects filled the same ones with values of their own.
 */

import {
  ENGINE_CONSTANTS,
  type EngineConstant,
  engineConstantAt,
  engineConstantNamed,
  fitsEngineConstant,
  nameIn,
} from '../../../shadergen/engine/constants.ts';
import { DIALECT_TITLES } from '../../../shadergen/engine/dialect.ts';
import type { Engine } from '../../../shadergen/engine/engines.ts';
import type { LintContext } from '../context.ts';
import { plainType } from './glsl-types.ts';
import type { Program } from './shader-set.ts';
import { type Uniform, usedUniforms } from './unit.ts';

export interface Meaning {
  readonly constant: EngineConstant;
  readonly evidence: 'name' | 'macro' | 'older name' | 'register';
  /** Nothing about the uniform speaks for another constant. */
  readonly isCertain: boolean;
}

/** Below this vertex register lie the matrices, where every engine object puts its own. */
const FIRST_TELLING_REGISTER = 16;

/** The engine whose names count. A TGEA 1.7 game is held to those of 1.8, to which it would be ported. */
export function namingTitle({ constantNames }: Engine): string {
  return DIALECT_TITLES[constantNames];
}

/** The name under which the engine feeds a constant, if it does. */
export function properName(constant: EngineConstant, { constantNames }: Engine): string | undefined {
  const tgeaName = constant.tgea18 ?? constant.successor;
  const namesake = tgeaName === undefined ? undefined : engineConstantNamed(tgeaName, constantNames);
  return nameIn(constant, constantNames) ?? (namesake && nameIn(namesake, constantNames));
}

/** Whether the game's own code, config or materials give a uniform of this name its value. */
export function isFedByGame(
  name: string,
  { materials }: Program,
  { ownConstants, engineSource }: LintContext,
): boolean {
  const key = name.toLowerCase();
  return (
    ownConstants.has(key) || engineSource.feeds(key) || materials.some(({ dynamicFields }) => dynamicFields.has(key))
  );
}

function byMacro({ registerMacro }: Uniform): EngineConstant | undefined {
  return ENGINE_CONSTANTS.find(({ registers = {} }) => Object.hasOwn(registers, registerMacro ?? ''));
}

function byOlderName({ name }: Uniform): EngineConstant | undefined {
  return ENGINE_CONSTANTS.find(({ olderNames }) => olderNames?.some((old) => old.toLowerCase() === name.toLowerCase()));
}

/** Whether some uniform shows that the program's registers are not those of the material system. */
function hasOwnLayout({ hlsl, binding }: Program, but: Uniform): boolean {
  return usedUniforms(hlsl, 'constant').some((uniform) => {
    if (uniform === but || !uniform.hasDeclaredRegister) return false;
    const there = engineConstantAt(uniform, binding.registers);
    return there !== undefined && !fitsEngineConstant(uniform.type, there);
  });
}

function byRegister(uniform: Uniform, program: Program): EngineConstant | undefined {
  const { role, binding } = program;
  const constant = uniform.register < 0 ? undefined : engineConstantAt(uniform, binding.registers);
  if (!constant || uniform.registerMacro?.match(/^[VP]C_/) || !fitsEngineConstant(uniform.type, constant))
    return undefined;
  const wasFedByRegister = program.engine.bindsConstantsByRegister && program.materials.length > 0;
  if (wasFedByRegister && role === 'mapped') return constant;
  if (!uniform.hasDeclaredRegister || plainType(uniform.type) !== constant.type) return undefined;
  const isTelling = uniform.stage === 'vertex' && uniform.register >= FIRST_TELLING_REGISTER;
  if (role === 'mapped') return constant;
  const mayBeMaterials = wasFedByRegister || role === 'lone' || isTelling;
  return mayBeMaterials && !hasOwnLayout(program, uniform) ? constant : undefined;
}

export function meaningOf(uniform: Uniform, program: Program): Meaning | undefined {
  const { role, engine, materials } = program;
  const named = engineConstantNamed(uniform.name, engine.constantNames);
  // Torque 3D's sky and clouds feed `lightDir` and the like themselves, under those very names.
  const mayBePorted = role === 'mapped' || role === 'lone' || (role === 'unmapped' && uniform.hasDeclaredRegister);
  const isObjects = engine.objectsFeedOlderNames && !mayBePorted;
  const older = isObjects ? undefined : byOlderName(uniform);
  const fitting = older && fitsEngineConstant(uniform.type, older) ? older : undefined;
  const agrees = (constant: EngineConstant): boolean =>
    !named || properName(named, engine) === properName(constant, engine);

  const macro = byMacro(uniform);
  if (macro) {
    const isCertain = agrees(macro) && fitsEngineConstant(uniform.type, macro);
    return { constant: macro, evidence: 'macro', isCertain };
  }
  const there = byRegister(uniform, program);
  const registersCount = engine.bindsConstantsByRegister && materials.length > 0 && uniform.hasDeclaredRegister;
  if (there && registersCount) {
    const isCertain = agrees(there) && (fitting ? fitting === there : role === 'mapped');
    return { constant: there, evidence: 'register', isCertain };
  }
  if (named) return { constant: named, evidence: 'name', isCertain: true };
  if (fitting) {
    // Without a register the shader was written for names, and code that we have not seen may feed this one.
    const mayBeFed =
      !engine.bindsConstantsByRegister && !uniform.hasDeclaredRegister && (role === 'object' || role === 'unlisted');
    return { constant: fitting, evidence: 'older name', isCertain: !mayBeFed };
  }
  if (!there) return undefined;
  const isTelling = uniform.stage === 'vertex' && uniform.hasDeclaredRegister;
  return { constant: there, evidence: 'register', isCertain: isTelling && (role === 'mapped' || role === 'lone') };
}

/** The name that a uniform needs, if it stands for an engine constant under another one. */
export function neededName(uniform: Uniform, program: Program, context: LintContext): string | undefined {
  const meaning = uniform.kind === 'constant' ? meaningOf(uniform, program) : undefined;
  if (!meaning || !fitsEngineConstant(uniform.type, meaning.constant) || meaning.evidence === 'name') return undefined;
  const name = properName(meaning.constant, context.engine);
  if (!name || name.toLowerCase() === uniform.name.toLowerCase()) return undefined;
  const isEngineName = engineConstantNamed(uniform.name, context.engine.constantNames) !== undefined;
  const isOwn = isEngineName
    ? context.ownConstants.has(uniform.name.toLowerCase())
    : isFedByGame(uniform.name, program, context);
  return isOwn ? undefined : name;
}
