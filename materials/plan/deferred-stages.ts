/**
 * Advanced Lighting lit a surface once, before its stages were drawn, and fogged it once, after them. These functions
 * give the same picture from passes that each light themselves.
 */

import type { AnyMaterial } from '../classes/definition.ts';
import { BLEND_STATES } from './blend-ops.ts';
import type { PlanContext } from './context.ts';
import type { MaterialState } from './material-state.ts';
import { animationOf } from './material-values.ts';
import { parameterValues } from './own-features.ts';
import type { PlannedPass } from './plan.ts';
import type { MaterialStage } from './stages.ts';
import { fogsInOwnPass, isBlended, renderPathOf } from './t3d-features.ts';
import { allows } from './variant.ts';

const NORMAL_MAPS = ['bumpMap', 'detailBumpMap'] as const;

/**
 * Deferred shading stored a stage's flags and highlights in a buffer whose alpha was the specular power, and blended that
 * buffer by its own alpha. So a textured stage without highlights left there what stage 0 had stored.
 */
function shadedAsFirstStage(
  material: AnyMaterial,
  stage: MaterialStage,
  first: MaterialStage,
  { engine, findings }: PlanContext,
): MaterialStage {
  const { index, textures } = stage;
  if (index === 0 || engine.defers !== 'shading' || !textures.has('diffuseMap')) return stage;
  const { emissive, pixelSpecular } = material.fields;
  if (pixelSpecular[index]!.value || textures.has('specularMap')) {
    findings.approximated(
      `${engine.title} mixed the highlights and flags of stage ${index} with those below by its specular power. Here they follow its alpha.`,
    );
    return stage;
  }
  const map = emissive[0]!.value ? undefined : first.textures.get('specularMap');
  if (map && JSON.stringify(animationOf(material, index)) !== JSON.stringify(animationOf(material, 0)))
    findings.approximated(`Stage ${index} reads the specular map of stage 0 with its own animation.`);
  return { ...stage, textures: map ? new Map(textures).set('specularMap', map) : textures, isShadedAsFirst: true };
}

/** A later stage, with the normal maps of the first in place of its own. */
function litAsFirstStage(
  material: AnyMaterial,
  stage: MaterialStage,
  first: MaterialStage,
  { findings }: PlanContext,
): MaterialStage {
  const { index } = stage;
  const { emissive, parallaxScale, pixelSpecular, detailScale, detailNormalMapStrength } = material.fields;
  if (index === 0 || emissive[stage.isShadedAsFirst ? 0 : index]!.value) return stage;
  const textures = new Map(stage.textures);
  for (const sampler of NORMAL_MAPS) {
    const source = first.textures.get(sampler);
    if (source) textures.set(sampler, source);
    else textures.delete(sampler);
  }

  const differs = (of: (stage: number) => unknown): boolean => JSON.stringify(of(index)) !== JSON.stringify(of(0));
  const hasOwnMap = stage.textures.has('bumpMap');
  const hasOtherMap = differs((i) => (i === 0 ? first : stage).textures.get('bumpMap'));
  if (hasOwnMap && hasOtherMap) {
    findings.ignored(
      `normalMap[${index}] does not bend the light, as in the engine: Advanced Lighting lit every stage by the normal of stage 0.`,
    );
  }
  const readsMapItself = hasOtherMap && (parallaxScale[index]!.value > 0 || pixelSpecular[index]!.value);
  const movesMap = textures.has('bumpMap') && differs((i) => [animationOf(material, i), parallaxScale[i]!.value]);
  const scalesDetail =
    textures.has('detailBumpMap') && differs((i) => [detailScale[i]!.value, detailNormalMapStrength[i]!.value]);
  if (readsMapItself || movesMap || scalesDetail) {
    findings.approximated(
      `Stage ${index} reads the normal map of stage 0 with its own animation, parallax, detail and gloss.`,
    );
  }
  return { ...stage, textures, hasOwnNormalMap: hasOwnMap };
}

function noteLaterStages(
  stages: readonly MaterialStage[],
  own: MaterialState,
  { engine, findings }: PlanContext,
): void {
  if (stages.length < 2) return;
  if (own.state.alphaTest) {
    findings.approximated(
      'Where stage 0 is cut out, Advanced Lighting gave later stages the light of whatever lay behind. Here they are lit themselves.',
    );
  }
  const blendsNormals = stages.some(
    ({ index, textures }) => textures.has('bumpMap') || (index > 0 && !textures.has('diffuseMap')),
  );
  if (engine.defers === 'shading' && blendsNormals) {
    findings.approximated(
      `${engine.title} blended the stages' stored normals along with their colours, which spoiled the light. Here stage 0 gives the normal.`,
    );
  }
}

/** The stages as Advanced Lighting lit them; under any other lighting, as they are. */
export function deferredStages(
  material: AnyMaterial,
  stages: readonly MaterialStage[],
  own: MaterialState,
  context: PlanContext,
): readonly MaterialStage[] {
  if (context.engine.lighting === 'advanced' && own.isTranslucent && !isBlended(own)) {
    context.findings.approximated(
      'With translucentZWrite, Advanced Lighting gave a translucent surface the light of whatever lay behind it. Here it is lit itself.',
    );
  }
  if (renderPathOf(own, context.engine) === 'forward') return stages;
  noteLaterStages(stages, own, context);
  const first = stages[0]!;
  return stages.map((stage) =>
    litAsFirstStage(material, shadedAsFirstStage(material, stage, first, context), first, context),
  );
}

/** The pass that fogs several stages together, if there is to be one. */
export function fogPasses(
  passes: readonly PlannedPass[],
  stages: readonly MaterialStage[],
  own: MaterialState,
  context: PlanContext,
): PlannedPass[] {
  const { engine, generator, variant } = context;
  const last = passes.at(-1);
  if (!last || !fogsInOwnPass(stages.at(-1)!, own, engine) || !allows(variant, 'fog')) return [];
  const path = renderPathOf(own, engine);
  const features = ['fog', path, ...(engine.lightsInLinearSpace ? ['gammaEncoding'] : [])];
  return [
    {
      ...last,
      program: generator.generate(new Set(features)),
      state: {
        ...last.state,
        blend: BLEND_STATES.LerpAlpha,
        alphaTest: null,
        depthCompare: 'equal',
        depthWrite: false,
      },
      textures: [],
      parameters: parameterValues(last.material, 0, generator.select(new Set(features)), context),
      animation: null,
      glow: false,
    },
  ];
}
