import type { PortPass, RenderState } from '../../gfx/core/port/format.ts';
import { STATE_DEFAULTS } from '../../gfx/core/state/state-block.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { AnyMaterial, CustomMaterial } from '../classes/definition.ts';
import { type BlendOp, isManualsBlendOp } from '../classes/material-fields.ts';
import type { Value } from '../classes/value.ts';
import { BLEND_STATES } from './blend-ops.ts';
import type { PlanContext } from './context.ts';
import { isSet, placeOf } from './findings.ts';

/** What a material's own fields make of its first pass. */
export interface MaterialState {
  readonly state: RenderState;
  /** Drawn late, from far to near. */
  readonly isTranslucent: boolean;
  /** `custom` is one of the user's. */
  readonly op: BlendOp | 'custom';
}

interface Blend {
  readonly op: MaterialState['op'];
  readonly factors: GPUBlendState;
}

export function alphaReference(value: number): number {
  return Math.min(Math.max(value, 0), 255);
}

/** A name that only the user's config knows was stored as `None`, so the script's own text comes first. */
export function blendOf(material: AnyMaterial, value: Value<BlendOp>, { blendOps, findings }: PlanContext): Blend {
  const custom = blendOps.get((value.assignment?.text ?? value.value).toLowerCase());
  if (custom) return { op: 'custom', factors: custom };
  if (value.value === 'Sub') {
    const message = `${material.name} asks for Sub, which the engine never implemented: it blends as LerpAlpha`;
    const hint = 'For true subtraction, define Sub under "blendOps" in the config.';
    findings.warn('blend-op-sub', message, placeOf(material, value), hint);
    findings.ignored('Sub does not subtract: as in the engine, it blends as LerpAlpha.');
  }
  return { op: value.value, factors: BLEND_STATES[value.value] };
}

/** `BlendOp` is a dynamic field on a Material. Only the manual's own example of it is taken at its word. */
function materialOp(material: AnyMaterial, { findings }: PlanContext): Value<BlendOp> {
  const { translucentBlendOp } = material.fields;
  const misnamed = material.class === 'Material' ? material.dynamicFields.get('blendop') : undefined;
  if (!misnamed) return translucentBlendOp;

  if (!isManualsBlendOp(misnamed.value) || isSet(translucentBlendOp)) {
    findings.ignored(`BlendOp = ${misnamed.value} has no effect, as in the engine: the field is translucentBlendOp.`);
    return translucentBlendOp;
  }
  findings.approximated(
    `BlendOp = ${misnamed.value} is read as translucentBlendOp, as the manual has it; the engine drew LerpAlpha.`,
  );
  return { ...misnamed, value: 'AddAlpha' };
}

function customMaterialBlend(material: CustomMaterial, context: PlanContext): Blend {
  const { blendOp, translucentBlendOp } = material.fields;
  const blendOpWins = context.engine.blendOpOverrides === 'always' || (isSet(blendOp) && !isSet(translucentBlendOp));
  const turnsBlendingOff = translucentBlendOp.value === 'None';
  const isCustom = context.blendOps.has(translucentBlendOp.assignment?.text?.toLowerCase() ?? '');
  if (!blendOpWins || turnsBlendingOff || isCustom) return blendOf(material, translucentBlendOp, context);

  const blend = blendOf(material, blendOp, context);
  if (blendOp.value !== translucentBlendOp.value && (isSet(translucentBlendOp) || !isSet(blendOp))) {
    const source = isSet(blendOp) ? 'its blendOp' : 'the default of blendOp';
    const message = `${material.name} blends with ${blendOp.value}, ${source}, and not with ${translucentBlendOp.value} as the manual has it`;
    const hint = `On a CustomMaterial blendOp overrides translucentBlendOp. Set blendOp = ${translucentBlendOp.value}; if that was meant.`;
    context.findings.warn('blend-op-override', message, placeOf(material, translucentBlendOp), hint);
    context.findings.ignored(
      `translucentBlendOp has no effect: as in the engine, blendOp (${blendOp.value}) overrides it.`,
    );
  }
  return blend.op === 'None' ? { ...blend, op: 'LerpAlpha' } : blend;
}

function fadesAsTranslucent(material: AnyMaterial, engine: Engine): boolean {
  return engine.fadesByBlending && material.class === 'Material' && !material.fields.translucent.value;
}

/** The state that an opaque material takes while its object fades out, if that is not the usual one. */
export function fadingOf(material: AnyMaterial, context: PlanContext): PortPass['fading'] {
  if (!fadesAsTranslucent(material, context.engine) || context.variant.dynamicLights > 0) return undefined;
  const { op, factors } = blendOf(material, material.fields.translucentBlendOp, context);
  const depthWrite = material.fields.translucentZWrite.value;
  return op === 'LerpAlpha' && !depthWrite ? undefined : { blend: op === 'None' ? null : factors, depthWrite };
}

function noteOpaque(material: AnyMaterial, { engine, findings }: PlanContext): void {
  const { translucentBlendOp, translucentZWrite, alphaTest } = material.fields;
  const effect = fadesAsTranslucent(material, engine) ? 'counts only while an object fades' : 'has no effect';
  if (translucentBlendOp.value !== 'LerpAlpha' && translucentBlendOp.value !== 'None') {
    findings.ignored(`translucentBlendOp ${effect}, since the material is not translucent.`);
  }
  if (!engine.testsAlphaWhenOpaque && isSet(alphaTest) && alphaTest.value) {
    findings.ignored('alphaTest has no effect: TGEA tested alpha only on translucent materials.');
  }
  if (isSet(translucentZWrite) && !translucentZWrite.value && !engine.editorWritesDefaults) {
    findings.ignored(`translucentZWrite ${effect}, since the material is not translucent.`);
  }
}

export function materialState(material: AnyMaterial, context: PlanContext): MaterialState {
  const { engine, findings, variant } = context;
  const { translucent, translucentZWrite, alphaTest, alphaRef, doubleSided } = material.fields;

  let blend: Blend | undefined;
  if (!translucent.value) noteOpaque(material, context);
  else if (material.class === 'CustomMaterial' && engine.blendOpOverrides !== 'never')
    blend = customMaterialBlend(material, context);
  else blend = blendOf(material, materialOp(material, context), context);

  const op = blend?.op ?? 'None';
  const isTranslucent = engine.noBlendIsOpaque ? op !== 'None' : translucent.value;
  if (isTranslucent && !engine.translucentInteriors && variant.geometry !== 'shape') {
    const message = `${material.name} is translucent, which TGEA did not support on interiors`;
    findings.warn('translucent-interior', message, placeOf(material, translucent));
    findings.approximated('It is translucent on an interior too, which TGEA did not support.');
  }

  const testsAlpha = alphaTest.value && (isTranslucent || engine.testsAlphaWhenOpaque);
  const cullsNothing = doubleSided.value || (isTranslucent && engine.translucentIsDoubleSided);
  const state: RenderState = {
    ...STATE_DEFAULTS,
    blend: blend && op !== 'None' ? blend.factors : null,
    alphaTest: testsAlpha ? { compare: 'greater-equal', ref: alphaReference(alphaRef.value) } : null,
    cullMode: cullsNothing ? 'none' : 'back',
    depthWrite: !isTranslucent || translucentZWrite.value,
  };
  return { state, isTranslucent, op };
}

/** Whether a stage's passes are drawn again into the glow buffer. */
export function glows(material: AnyMaterial, stage: number, { engine, variant, findings }: PlanContext): boolean {
  const { glow, translucent } = material.fields;
  if (!glow[stage]!.value || variant.dynamicLights > 0) return false;
  const isCustom = material.class === 'CustomMaterial' && !engine.glowsWhenCustom;
  if (!isCustom && (engine.glowsWhenTranslucent || !translucent.value)) return true;
  findings.ignored(
    `glow has no effect: in ${engine.title} a ${isCustom ? 'CustomMaterial' : 'translucent material'} did not glow.`,
  );
  return false;
}

/** The state of a pass that adds dynamic lights to what is already drawn. */
export function lightPassState(state: RenderState): RenderState {
  return { ...state, blend: BLEND_STATES.AddAlpha, depthWrite: false };
}
