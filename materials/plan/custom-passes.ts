import type { RenderBin, RenderState, TextureSource } from '../../gfx/core/port/format.ts';
import { BINS } from '../../gfx/core/scene/draw-order.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import type { AnyMaterial, CustomMaterial } from '../classes/definition.ts';
import type { TextureReference } from '../classes/value.ts';
import type { PlanContext } from './context.ts';
import { placeOf } from './findings.ts';
import { fixedFunctionShading } from './fixed-function.ts';
import { blendOf, glows, lightPassState, materialState } from './material-state.ts';
import { animationOf, materialConstants } from './material-values.ts';
import type { MaterialPlan, PlannedPass, PlannedTexture } from './plan.ts';
import { TEXTURE_FIELDS } from './stages.ts';
import { applyStateBlock, samplerStatesOf } from './state-block.ts';
import { cubemapOf, plannedTexture, sourceOf } from './textures.ts';

/** Every material of a chain walks the rest of it. */
export const MAX_FALLBACKS = 32;

/** Why the device does not run a material's shader, if it does not. */
function versionObstacle({ fields }: CustomMaterial, { deviceLevel, engine }: PlanContext): string | undefined {
  const version = fields.version.value;
  if (version > deviceLevel) return `needs shader model ${version}`;
  return version === 0 && engine.fallsBackAtVersionZero ? 'is of version 0' : undefined;
}

/** The first material along `fallback` that the device can run, or else the last; undefined if there is no last. */
export function chooseFallback(material: AnyMaterial, context: PlanContext): AnyMaterial | undefined {
  const { findings } = context;
  const tried = new Set<AnyMaterial>();
  let current = material;
  while (current.class === 'CustomMaterial') {
    const { fallback } = current.fields;
    const reason = versionObstacle(current, context);
    const next = fallback.value?.target;
    if (!reason || !next) break;

    tried.add(current);
    if (tried.has(next)) {
      const chain = [...tried, next].map(({ name }) => name).join(' -> ');
      findings.report(
        diagnose('error', 'fallback-cycle', `the fallbacks never end: ${chain}`, placeOf(current, fallback)),
      );
      return undefined;
    }
    if (tried.size > MAX_FALLBACKS) {
      const message = `${material.name} has a chain of more than the limit of ${MAX_FALLBACKS} fallbacks`;
      findings.report(diagnose('error', 'script-limit', message, material.declaration.span));
      return undefined;
    }
    findings.ignored(`${current.name} ${reason}, so its fallback ${next.name} is drawn.`);
    current = next;
  }
  return current;
}

function texturesOf(material: CustomMaterial, context: PlanContext): PlannedTexture[] {
  const sourceFor = (reference: TextureReference): TextureSource =>
    reference.kind === 'special' && reference.name === '$cubemap'
      ? (cubemapOf(material, context) ?? { kind: 'missing', name: reference.written })
      : sourceOf(reference);
  const isAnisotropic = material.fields.useAnisotropic[0]!.value;
  return [
    ...material.fields.texture.flatMap(({ value }, unit) =>
      value ? [plannedTexture(unit, sourceFor(value), isAnisotropic)] : [],
    ),
    ...material.samplers.map(({ name, texture }) => plannedTexture(name, sourceFor(texture.value), isAnisotropic)),
  ];
}

function noteUnread({ name, fields }: CustomMaterial, { findings }: PlanContext): void {
  const textureFields = Object.keys(TEXTURE_FIELDS) as (keyof typeof TEXTURE_FIELDS)[];
  const unread = textureFields.filter((field) => fields[field].some(({ value }) => value));
  if (unread.length > 0) findings.ignored(`${name} sets ${unread.join(', ')}, which a custom shader is not given.`);
  if (fields.target.value)
    findings.approximated(`${name} is drawn to the frame, not to its target ${fields.target.value}.`);
}

type Shading = Pick<PlannedPass, 'program' | 'textures' | 'parameters'>;

/** `obstacle` is why the device does not run the material's shader. */
function shadingOf(material: CustomMaterial, obstacle: string | undefined, context: PlanContext): Shading | undefined {
  const { engine, findings } = context;
  const shader = material.fields.shader.value;
  if (shader?.target && !obstacle) {
    noteUnread(material, context);
    const program = { kind: 'shaderData', shader: shader.target } as const;
    return { program, textures: texturesOf(material, context), parameters: new Map() };
  }

  const lack = shader ? `names the shader ${shader.name}, which is not defined` : 'has no shader';
  const cause = `${material.name} ${obstacle ? `${obstacle} and has no fallback` : lack}`;
  if (!engine.drawsWithoutShader && !obstacle) {
    findings.approximated(`Nothing is drawn, as in the engine: ${cause}.`);
    return undefined;
  }
  const shading = fixedFunctionShading(material, context);
  findings.approximated(
    shading
      ? `${cause}, so a generated shader stands in for the fixed-function pipeline, without lighting or fog.`
      : `Nothing is drawn: ${cause}, and gives the fixed-function pipeline neither a texture nor a texture stage.`,
  );
  return shading;
}

/** One pass, or none if the material has nothing to draw with. */
function ownPass(material: CustomMaterial, state: RenderState, context: PlanContext, obstacle?: string): PlannedPass[] {
  const { findings } = context;
  const shading = shadingOf(material, obstacle, context);
  if (!shading) return [];
  const { stateBlock } = material.fields;
  const block = stateBlock.value?.target;
  if (stateBlock.value && !block)
    findings.ignored(`stateBlock has no effect: ${stateBlock.value.name} was not defined.`);
  const hasShader = shading.program.kind === 'shaderData';
  return [
    {
      material,
      ...shading,
      state: block ? applyStateBlock(state, block, findings) : state,
      samplerStates: block ? samplerStatesOf(block, findings) : null,
      constants: materialConstants(material, 0),
      animation: hasShader ? animationOf(material, 0) : null,
      glow: hasShader && glows(material, 0, context),
    },
  ];
}

/** As in the engine, the list ends at its first empty entry. */
function listedPasses(material: CustomMaterial, { findings }: PlanContext): CustomMaterial[] {
  const extras: CustomMaterial[] = [];
  material.fields.pass.forEach(({ value }, index) => {
    if (!value) return;
    if (!value.target) findings.ignored(`pass[${index}] is not drawn: ${value.name} was not defined.`);
    else if (index > extras.length) findings.ignored(`pass[${index}] is not drawn: pass[${extras.length}] is empty.`);
    else extras.push(value.target);
  });
  return extras;
}

function refracts({ fields }: CustomMaterial): boolean {
  return fields.refract.value;
}

/** The entries of `pass[]` that the engine reached. Only a material that itself refracts came to the refraction bin. */
function reachedPasses(material: CustomMaterial, context: PlanContext): CustomMaterial[] {
  const { engine, findings } = context;
  return listedPasses(material, context).filter((extra, index, all) => {
    const first = all.findIndex((other) => refracts(other) === refracts(extra));
    if (refracts(extra) && !refracts(material)) {
      findings.ignored(`pass[${index}] is not drawn, as in the engine: it has refract, and ${material.name} has not.`);
    } else if (index > first && !engine.drawsEveryExtraPass) {
      findings.ignored(`pass[${index}] is not drawn: ${engine.title} went no further than pass[${first}].`);
    } else return true;
    return false;
  });
}

/** An entry of `pass[]`. `isLowest` says that nothing of the material is drawn under it. */
function extraPass(
  extra: CustomMaterial,
  parent: CustomMaterial,
  isLowest: boolean,
  context: PlanContext,
): PlannedPass[] {
  const { blendOp, translucent, pass } = extra.fields;
  if (pass.some(({ value }) => value))
    context.findings.ignored(`The passes of ${extra.name}, itself a pass, are not drawn.`);
  const standsAlone = context.engine.extraPassesStandAlone;
  const { state, isTranslucent } = materialState(standsAlone && translucent.value ? extra : parent, context);
  const blend = isLowest && !isTranslucent ? null : blendOf(extra, blendOp, context).factors;
  const bin: RenderBin = isTranslucent ? 'translucent' : 'opaque';
  return ownPass(extra, { ...state, blend }, context).map((planned) => ({
    ...planned,
    ...(!standsAlone && { constants: materialConstants(parent, 0), animation: animationOf(parent, 0) }),
    ...(refracts(parent) && !refracts(extra) && { bin }),
  }));
}

function lightPasses(material: CustomMaterial, state: RenderState, context: PlanContext): PlannedPass[] {
  const { dynamicLightingMaterial, dynamicLightingMaskMaterial, emissive } = material.fields;
  const target = dynamicLightingMaterial.value?.target;
  const lighting = target && !emissive[0]!.value ? chooseFallback(target, context) : undefined;
  if (lighting?.class !== 'CustomMaterial') return [];
  if (context.variant.dynamicLights === 2) {
    context.findings.approximated(`${lighting.name} adds one light at a time: draw its pass once for each.`);
  }
  if (dynamicLightingMaskMaterial.value) {
    const { name } = dynamicLightingMaskMaterial.value;
    context.findings.approximated(`Light passes do not use ${name}; for masked lights, draw that material itself.`);
  }
  return ownPass(lighting, lightPassState(state), context, versionObstacle(lighting, context));
}

export function customPasses(material: CustomMaterial, context: PlanContext): Pick<MaterialPlan, 'bin' | 'passes'> {
  const { state, isTranslucent } = materialState(material, context);
  const obstacle = versionObstacle(material, context);
  const extras = obstacle ? [] : reachedPasses(material, context);
  let bin: RenderBin = isTranslucent ? 'translucent' : 'opaque';
  if (refracts(material) && !obstacle) bin = 'refract';
  if (context.variant.dynamicLights > 0) return { bin, passes: lightPasses(material, state, context) };

  const lowest = refracts(material) ? extras.findIndex((extra) => !refracts(extra)) : -1;
  const passes = [
    ...ownPass(material, state, context, obstacle),
    ...extras.flatMap((extra, index) => extraPass(extra, material, index === lowest, context)),
  ];
  // In the order of the bins, for a host that draws all passes together.
  const placeOfBin = (pass: PlannedPass): number => BINS.indexOf(pass.bin ?? bin);
  return { bin, passes: passes.sort((a, b) => placeOfBin(a) - placeOfBin(b)) };
}
