import type { PassTexture, PortPass, TextureSource } from '../../gfx/core/port/format.ts';
import { approximationsOf, SAMPLER_DEFAULTS } from '../../gfx/core/state/sampler-state.ts';
import type { EngineConstantId } from '../../shadergen/engine/constants.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { ConstantReflection, Reflection, SamplerReflection } from '../../shadergen/reflection.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import { Findings } from './findings.ts';
import { numbersOf } from './material-values.ts';
import type { PlanNote, PlannedPass, PlannedTexture } from './plan.ts';

export interface CompletedPass {
  /** Its texture paths are still from the game's root. */
  readonly pass: PortPass;
  readonly diagnostics: readonly Diagnostic[];
  readonly notes: readonly PlanNote[];
}

function goesTo({ slot }: PlannedTexture, sampler: SamplerReflection): boolean {
  return typeof slot === 'number' ? slot === sampler.unit : slot.toLowerCase() === sampler.name.toLowerCase();
}

function sourceFor(sampler: SamplerReflection, given: TextureSource | undefined, findings: Findings): TextureSource {
  const note = (reason: string): void => findings.approximated(`Sampler ${sampler.name} has no texture: ${reason}.`);
  if (given?.kind === 'cube' && sampler.dimension !== 'cube') {
    note(`it is a ${sampler.type} and is given a cube map`);
    return { kind: 'missing', name: '$cubemap' };
  }
  const source = given ?? { kind: 'missing', name: '' };
  if (source.kind === 'missing') note(source.name ? `${source.name} was not found` : 'the material names none');
  return source;
}

function texturesOf(planned: PlannedPass, { samplers }: Reflection, findings: Findings): PassTexture[] {
  if (planned.program.kind === 'shaderData') {
    for (const texture of planned.textures) {
      if (samplers.some((sampler) => goesTo(texture, sampler))) continue;
      const field = typeof texture.slot === 'number' ? `texture[${texture.slot}]` : `sampler["${texture.slot}"]`;
      findings.ignored(`${field} of ${planned.material.name} has no effect: the shader does not read it.`);
    }
  }
  return samplers.map((sampler) => {
    const texture = planned.textures.find((candidate) => goesTo(candidate, sampler));
    const state = planned.samplerStates?.[sampler.unit] ?? texture?.state ?? SAMPLER_DEFAULTS;
    for (const approximation of approximationsOf(state, sampler)) {
      findings.approximated(`On WebGPU, which lacks it, sampler ${sampler.name}'s ${approximation}.`);
    }
    return { sampler: sampler.name, unit: sampler.unit, ...sourceFor(sampler, texture?.source, findings), state };
  });
}

function sizeOf({ rows, columns, elements }: ConstantReflection): number {
  return rows * columns * elements;
}

/** The engine read a matrix from a script column by column. */
function rowByRow(numbers: readonly number[], { rows, columns }: ConstantReflection): number[] {
  return numbers.map((_, index) => {
    const inMatrix = index % (rows * columns);
    return numbers[index - inMatrix + (inMatrix % columns) * rows + Math.floor(inMatrix / columns)]!;
  });
}

function scriptValue(
  constant: ConstantReflection,
  { material }: PlannedPass,
  engine: Engine,
  findings: Findings,
): readonly number[] | undefined {
  const field = material.dynamicFields.get(constant.name.toLowerCase());
  if (constant.engine) {
    if (field) findings.ignored(`${field.name} does not set its uniform: the engine feeds that.`);
    return undefined;
  }
  if (!field) {
    if (!constant.default) findings.approximated(`Uniform ${constant.name} is zero unless the host sets it.`);
    return undefined;
  }
  if (!engine.scriptsSetUniforms)
    findings.approximated(`${field.name} sets its uniform, which it did not in TGEA 1.7.`);
  const numbers = numbersOf(material, field, sizeOf(constant), findings);
  return numbers && rowByRow(numbers, constant);
}

function constantValue(
  constant: ConstantReflection,
  planned: PlannedPass,
  engine: Engine,
  findings: Findings,
): readonly number[] | undefined {
  const { alphaTest } = planned.state;
  if (constant.name === 'alphaTestValue' && alphaTest) return [alphaTest.ref / 255];
  const value =
    planned.parameters.get(constant.name) ??
    scriptValue(constant, planned, engine, findings) ??
    planned.constants[constant.engine as EngineConstantId];
  return value && Array.from({ length: sizeOf(constant) }, (_, index) => value[index] ?? 0);
}

/** Gives a planned pass's textures and values to the samplers and uniforms that its compiled program turned out to have. */
export function completePass(
  planned: PlannedPass,
  programId: string,
  reflection: Reflection,
  engine: Engine,
): CompletedPass {
  const findings = new Findings();
  const constants = reflection.constants.flatMap((constant) => {
    const value = constantValue(constant, planned, engine, findings);
    return value ? [[constant.identifier, value] as const] : [];
  });
  const pass: PortPass = {
    program: programId,
    state: planned.state,
    textures: texturesOf(planned, reflection, findings),
    constants: Object.fromEntries(constants),
    animation: planned.animation,
    glow: planned.glow,
    ...(planned.bin && { bin: planned.bin }),
    ...(planned.fading && { fading: planned.fading }),
  };
  return { pass, diagnostics: findings.diagnostics, notes: findings.notes };
}
