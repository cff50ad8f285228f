import type { RenderBin, RenderState, TextureSource } from '../../gfx/port/format.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import type { AnyMaterial, CustomMaterial } from '../classes/definition.ts';
import type { TextureReference } from '../classes/value.ts';
import type { PlanContext } from './context.ts';
import { placeOf } from './findings.ts';
import { blendOf, lightPassState, materialState } from './material-state.ts';
import { animationOf, materialConstants } from './material-values.ts';
import type { MaterialPlan, PlannedPass, PlannedTexture } from './plan.ts';
import { TEXTURE_FIELDS } from './stages.ts';
import { applyStateBlock, samplerStatesOf } from './state-block.ts';
import { cubemapOf, plannedTexture, sourceOf } from './textures.ts';

/** The material that the device would draw: the first along `fallback` that it can run. */
export function chooseFallback(material: AnyMaterial, context: PlanContext): AnyMaterial | undefined {
  const { deviceLevel, dialect, findings } = context;
  const tried = new Set<AnyMaterial>();
  let current = material;
  while (current.class === 'CustomMaterial') {
    const { version, fallback } = current.fields;
    if (version.value <= deviceLevel && (version.value !== 0 || dialect === 'tgea1.7')) break;

    const reason = version.value === 0 ? 'is for the fixed-function pipeline' : `needs shader model ${version.value}`;
    const next = fallback.value?.target;
    tried.add(current);
    if (!next) {
      findings.approximated(`Nothing is drawn: ${current.name} ${reason} and has no fallback.`);
      return undefined;
    }
    if (tried.has(next)) {
      const chain = [...tried, next].map(({ name }) => name).join(' -> ');
      findings.report(
        diagnose('error', 'fallback-cycle', `the fallbacks never end: ${chain}`, placeOf(current, fallback)),
      );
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

/** One pass, or none if the material has no shader. */
function shaderPass(material: CustomMaterial, state: RenderState, context: PlanContext): PlannedPass[] {
  const { findings } = context;
  const { shader, stateBlock, glow } = material.fields;
  if (!shader.value?.target) {
    const reason = shader.value ? `its shader ${shader.value.name} is not defined` : 'it has no shader';
    findings.approximated(`${material.name} is not drawn: ${reason}, and the fixed-function pipeline is not ported.`);
    return [];
  }
  noteUnread(material, context);
  const block = stateBlock.value?.target;
  if (stateBlock.value && !block)
    findings.ignored(`stateBlock has no effect: ${stateBlock.value.name} was not defined.`);
  return [
    {
      material,
      program: { kind: 'shaderData', shader: shader.value.target },
      state: block ? applyStateBlock(state, block, findings) : state,
      textures: texturesOf(material, context),
      samplerStates: block ? samplerStatesOf(block, findings) : null,
      constants: materialConstants(material, 0),
      parameters: new Map(),
      animation: animationOf(material, 0),
      glow: glow[0]!.value && context.variant.dynamicLights === 0,
    },
  ];
}

/** As in the engine, the list ends at its first empty entry. */
function extraPassMaterials(material: CustomMaterial, { findings }: PlanContext): CustomMaterial[] {
  const extras: CustomMaterial[] = [];
  material.fields.pass.forEach(({ value }, index) => {
    if (!value) return;
    if (!value.target) findings.ignored(`pass[${index}] is not drawn: ${value.name} was not defined.`);
    else if (index > extras.length) findings.ignored(`pass[${index}] is not drawn: pass[${extras.length}] is empty.`);
    else extras.push(value.target);
  });
  return extras;
}

function extraPass(extra: CustomMaterial, parentState: RenderState, context: PlanContext): PlannedPass[] {
  const { blendOp, translucent, pass } = extra.fields;
  if (pass.some(({ value }) => value))
    context.findings.ignored(`The passes of ${extra.name}, itself a pass, are not drawn.`);
  const state = translucent.value ? materialState(extra, context).state : parentState;
  return shaderPass(extra, { ...state, blend: blendOf(extra, blendOp, context).factors }, context);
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
  return shaderPass(lighting, lightPassState(state), context);
}

export function customPasses(material: CustomMaterial, context: PlanContext): Pick<MaterialPlan, 'bin' | 'passes'> {
  const { state, isTranslucent } = materialState(material, context);
  const extras = extraPassMaterials(material, context);
  const refractions = [material, ...extras].map(({ fields }) => fields.refract.value);
  const refracts = refractions.includes(true);
  if (refracts && refractions.includes(false)) {
    context.findings.approximated(
      'All passes are drawn together after the frame is copied; the engine drew those that do not refract before.',
    );
  }

  let bin: RenderBin = isTranslucent ? 'translucent' : 'opaque';
  if (refracts) bin = 'refract';
  if (context.variant.dynamicLights > 0) return { bin, passes: lightPasses(material, state, context) };
  const passes = [
    ...shaderPass(material, state, context),
    ...extras.flatMap((extra) => extraPass(extra, state, context)),
  ];
  return { bin, passes };
}
