import type { RenderState, TextureAnimation, TextureSource } from '../../gfx/core/port/format.ts';
import type { Feature } from '../../shadergen/features/assemble.ts';
import { type LayerOp, MODIFIERS } from '../../shadergen/features/declaration.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import { BLEND_STATES } from './blend-ops.ts';
import type { PlanContext } from './context.ts';
import { deferredStages, fogPasses } from './deferred-stages.ts';
import { placeOf } from './findings.ts';
import { glows, lightPassState, type MaterialState, materialState } from './material-state.ts';
import { animationOf, materialConstants } from './material-values.ts';
import { ownFeaturesOf, ownTexture, parameterValues } from './own-features.ts';
import type { MaterialPlan, PlannedPass } from './plan.ts';
import { stageFeatures } from './stage-features.ts';
import { type MaterialStage, type StageSampler, stagesOf } from './stages.ts';
import { plannedTexture, special } from './textures.ts';

/** The features of one pass, and how it is laid over the earlier ones. */
interface Layer {
  readonly features: Feature[];
  op: LayerOp | undefined;
}

const SCENE_TEXTURES = new Map([
  ['lightMap', special('$lightmap')],
  ['lightNormMap', special('$normmap')],
  ['fogMap', special('$fog')],
  ['dlightMap', special('$dynamiclight')],
  ['dlightMapSec', special('$dynamiclight')],
]);

/** A pass takes the op of its first feature that has one. In TGEA's later stages, each change of op starts a pass. */
function layersOf(features: readonly Feature[], splits: boolean): Layer[] {
  const layers: Layer[] = [{ features: [], op: undefined }];
  for (const feature of features) {
    const current = layers.at(-1)!;
    if (splits && current.op && feature.layerOp && feature.layerOp !== current.op) {
      layers.push({ features: [feature], op: feature.layerOp });
    } else {
      current.features.push(feature);
      current.op ??= feature.layerOp;
    }
  }
  return layers;
}

function layerState(own: MaterialState, layer: Layer, isFirst: boolean, { engine, variant }: PlanContext): RenderState {
  if (variant.dynamicLights > 0) return lightPassState(own.state);
  if (isFirst || (own.isTranslucent && engine.stagesShareBlendOp)) return own.state;
  return { ...own.state, blend: BLEND_STATES[layer.op ?? engine.defaultStageOp] };
}

/** TGEA made one texture matrix, from stage 0, whatever its manual says of layers that scroll apart. */
function stageAnimation(material: AnyMaterial, stage: number, context: PlanContext): TextureAnimation | null {
  const own = animationOf(material, stage);
  if (!own || context.engine.animatesEachStage) return own;
  const first = animationOf(material, 0);
  if (JSON.stringify(own) !== JSON.stringify(first)) {
    const outcome = first ? 'moves as stage 0 does' : 'stands still, as stage 0 does';
    const message = `stage ${stage} of ${material.name} ${outcome}: TGEA animated every stage by the fields of stage 0`;
    context.findings.warn('stage-animation', message, placeOf(material, material.fields.animFlags[stage]));
    context.findings.ignored(`Stage ${stage}'s own animation has no effect: as in the engine, it ${outcome}.`);
  }
  return first;
}

function stagePasses(
  material: AnyMaterial,
  stage: MaterialStage,
  own: MaterialState,
  context: PlanContext,
): PlannedPass[] {
  const { engine, generator, variant } = context;
  const { index, textures } = stage;
  const wanted = new Set([...stageFeatures(material, stage, own, context), ...ownFeaturesOf(material, index, context)]);
  const modifiers = MODIFIERS.filter((modifier) => wanted.has(modifier));
  const splits = index > 0 && engine.splitsStages && variant.dynamicLights === 0;
  const sourceFor = (sampler: string): TextureSource =>
    textures.get(sampler as StageSampler) ??
    SCENE_TEXTURES.get(sampler) ??
    ownTexture(material, index, sampler, context);

  const layers = layersOf(generator.select(wanted), splits);
  if (wanted.has('screenDoor')) {
    // The engine settled the op before it came to an opaque surface's fog. A normal map that stands in has no say either.
    const deciding = new Set(wanted);
    deciding.delete('fog');
    if (stage.hasOwnNormalMap) deciding.add('bump');
    if (stage.hasOwnNormalMap === false) deciding.delete('bump');
    layers[0]!.op = layersOf(generator.select(deciding), false)[0]!.op;
  }
  const { specularPower, specularStrength } = materialConstants(material, stage.isShadedAsFirst ? 0 : index);

  return layers.map((layer) => {
    const names = layer.features.map((feature) => feature.name);
    const program = generator.generate(new Set([...names, ...modifiers]));
    const isAnisotropic = material.fields.useAnisotropic[index]!.value;
    return {
      material,
      program,
      state: layerState(own, layer, index === 0, context),
      textures: program.samplers.map((sampler) => plannedTexture(sampler, sourceFor(sampler), isAnisotropic)),
      samplerStates: null,
      constants: { ...materialConstants(material, index), specularPower, specularStrength },
      parameters: parameterValues(material, index, layer.features, context),
      animation: names.includes('textureAnimation') ? stageAnimation(material, index, context) : null,
      glow: glows(material, index, context),
    };
  });
}

/** The engine lit only the last stage, and an emissive material not at all. */
function litStages(
  material: AnyMaterial,
  stages: readonly MaterialStage[],
  { findings }: PlanContext,
): MaterialStage[] {
  const last = stages.at(-1);
  const { emissive } = material.fields;
  if (!last || emissive[0]!.value || emissive[last.index]!.value) return [];
  if (stages.length > 1) findings.approximated('Dynamic lights add only the last stage, the one that the engine lit.');
  return [last];
}

function noteUnported(material: AnyMaterial, stages: readonly MaterialStage[], { findings }: PlanContext): void {
  const { accuEnabled } = material.fields;
  for (const { index, textures } of stages) {
    if (textures.has('envMap')) findings.ignored(`envTex[${index}] has no effect: the engine had no feature for it.`);
    if (accuEnabled[index]!.value)
      findings.approximated(`Stage ${index} has no accumulation: that needs a level's volumes.`);
  }
}

function noteFadingReflection(
  material: AnyMaterial,
  passes: readonly PlannedPass[],
  { engine, findings }: PlanContext,
): void {
  const program = passes[0]?.program;
  if (engine.blursReflection && program?.kind === 'generated' && program.features.includes('lighting')) return;
  if (program?.kind !== 'generated' || !['cubemap', 'base'].every((name) => program.features.includes(name))) return;
  const message = `the reflection of ${material.name} fades with the alpha of its base texture`;
  const hint = 'To keep it at full strength, use a CustomMaterial or replace the cubemap feature.';
  findings.report(
    diagnose('info', 'translucent-cubemap', message, placeOf(material, material.fields.cubemap), { hint }),
  );
}

/** The passes of a plain Material. */
export async function generatedPasses(
  material: AnyMaterial,
  context: PlanContext,
): Promise<Pick<MaterialPlan, 'bin' | 'passes'>> {
  const own = materialState(material, context);
  const stages = deferredStages(material, await stagesOf(material, context), own, context);
  if (stages.length === 0) context.findings.ignored('Nothing is drawn, as in the engine: no stage has a texture.');
  noteUnported(material, stages, context);

  const drawn = context.variant.dynamicLights > 0 ? litStages(material, stages, context) : stages;
  const passes = drawn.flatMap((stage) => stagePasses(material, stage, own, context));
  passes.push(...fogPasses(passes, stages, own, context));
  if (own.isTranslucent) noteFadingReflection(material, passes, context);
  return { bin: own.isTranslucent ? 'translucent' : 'opaque', passes };
}
