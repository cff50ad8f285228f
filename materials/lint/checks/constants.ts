import { ENGINE_CONSTANTS, type EngineConstant, fitsEngineConstant } from '../../../shadergen/engine/constants.ts';
import { didYouMean } from '../../../shadergen/source/spelling.ts';
import type { LintContext } from '../context.ts';
import { type Finding, finding, ofProgram } from '../finding.ts';
import { plainType, sameType } from '../shaders/glsl-types.ts';
import { isFedByGame, meaningOf, namingTitle, properName } from '../shaders/meaning.ts';
import type { Program } from '../shaders/shader-set.ts';
import { type Uniform, uniformNamed, usedUniforms } from '../shaders/unit.ts';

/** These hold a projection, so no part of them can be left out. */
const PROJECTIONS = new Set(['modelview', 'viewProj']);

/** A colour may lose its alpha, a point may gain a w, and a transform may keep only its rotation. */
function canHold(type: string, constant: EngineConstant): boolean {
  const plain = plainType(type);
  if (plain === constant.type || (constant.id === 'detailScale' && plain === 'float')) return true;
  if (!plain.startsWith('float') || !fitsEngineConstant(plain, constant)) return false;
  if (plain.endsWith(']')) return plain.split('[')[0] === constant.type.split('[')[0];
  if (plain.includes('x')) return !PROJECTIONS.has(constant.id) && (constant.id === 'texMat' || !plain.includes('2'));
  return plain !== 'float2' && constant.type !== 'float2';
}

/** In GLSL only what the HLSL lacks: a difference between the two is a `twin-mismatch`. */
function constantsOf({ hlsl, glsl }: Program): Uniform[] {
  return [...usedUniforms(hlsl, 'constant'), ...(hlsl.length === 0 ? usedUniforms(glsl, 'constant') : [])];
}

function checkType(uniform: Uniform, program: Program, context: LintContext): Finding[] {
  const meaning = meaningOf(uniform, program);
  if (!meaning || canHold(uniform.type, meaning.constant) || context.ownConstants.has(uniform.name.toLowerCase()))
    return [];
  const { constant } = meaning;
  const name = properName(constant, context.engine) ?? constant.id;
  const subject = meaning.evidence === 'name' ? 'it' : name;
  const message = `${uniform.name} is declared ${uniform.type}, but the engine gives ${subject} as ${constant.type}`;
  const severity = program.role === 'mapped' || program.role === 'lone' ? 'error' : 'warning';
  return [finding(severity, 'constant-type', message, uniform.typeSpan, { hint: `${name}: ${constant.meaning}.` })];
}

function checkFed(uniform: Uniform, program: Program, context: LintContext): Finding[] {
  const { engine, engineSource } = context;
  const { role, materials } = program;
  if (role === 'object' || role === 'unlisted' || uniform.hasDefault) return [];
  const meaning = meaningOf(uniform, program);
  if (meaning && properName(meaning.constant, engine)) return [];
  if (isFedByGame(uniform.name, { ...program, materials: [] }, context)) return [];
  const lacking = materials.filter(({ dynamicFields }) => !dynamicFields.has(uniform.name.toLowerCase()));
  if (materials.length > 0 && lacking.length === 0) return [];

  // TGEA 1.7 code wrote to registers, which leaves no name to look for.
  const mayBeWritten =
    engine.bindsConstantsByRegister && uniform.hasDeclaredRegister && uniform.registerMacro !== undefined;
  const isCertain = !mayBeWritten && (role === 'mapped' || lacking.length < materials.length || engineSource.isWhole);
  const message = isCertain
    ? `nothing gives ${uniform.name} a value${lacking[0] ? ` when ${lacking[0].name} is drawn` : ''}`
    : `${uniform.name} is no engine constant, so it has a value only if the game's code gives it one`;
  const known = ENGINE_CONSTANTS.flatMap((constant) => properName(constant, engine) ?? []);
  const hint =
    didYouMean(uniform.name, known) ??
    'If the game\'s C++ feeds it, give --engine-source or list it under "constants" in the config.';
  return [finding(isCertain ? 'warning' : 'info', 'constant-unset', message, uniform.nameSpan, { hint })];
}

/** Why two uniforms of one name cannot share a value. */
function difference(vertex: Uniform, pixel: Uniform, program: Program): string | undefined {
  const [first, second] = [vertex, pixel].map((uniform) => {
    const meaning = meaningOf(uniform, program);
    if (!meaning) return uniform.registerMacro;
    return meaning.evidence === 'name' && uniform.registerMacro?.includes('USERDEF')
      ? uniform.registerMacro
      : (properName(meaning.constant, program.engine) ?? meaning.constant.id);
  });
  const isBothOwn = [first, second].every((meaning) => !meaning || /^[VP]C_/.test(meaning));
  if (first !== second && !isBothOwn) {
    return `${first ?? 'a value of its own'} in the vertex shader and ${second ?? 'a value of its own'} in the pixel shader`;
  }
  const constant = meaningOf(vertex, program)?.constant;
  if (sameType(vertex.type, pixel.type) || (constant && [vertex, pixel].every(({ type }) => canHold(type, constant)))) {
    return undefined;
  }
  return `a ${vertex.type} in the vertex shader and a ${pixel.type} in the pixel shader`;
}

function checkStages(program: Program, { engine }: LintContext): Finding[] {
  const [vertexUnit, pixelUnit] = program.hlsl;
  if (!vertexUnit || !pixelUnit) return [];
  return usedUniforms([pixelUnit], 'constant').flatMap((pixel) => {
    const vertex = uniformNamed([vertexUnit], pixel.name);
    const clash = vertex?.used && difference(vertex, pixel, program);
    if (!clash) return [];
    const message = `${pixel.name} is ${clash}, but ${namingTitle(engine)} gives one name one value`;
    const notes = [{ message: 'in the vertex shader', span: vertex.nameSpan }];
    return [
      finding('warning', 'constant-stage-clash', message, pixel.nameSpan, { hint: 'Rename one of them.', notes }),
    ];
  });
}

export function checkConstants(context: LintContext): Finding[] {
  return context.shaders.programs.flatMap((program) =>
    ofProgram(program, [
      ...constantsOf(program).flatMap((uniform) => [
        ...checkType(uniform, program, context),
        ...checkFed(uniform, program, context),
      ]),
      ...checkStages(program, context),
    ]),
  );
}
