import type { Engine } from '../../shadergen/engine/engines.ts';
import type { Switches } from '../../shadergen/features/declaration.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { PlanContext } from './context.ts';
import type { MaterialState } from './material-state.ts';
import type { MaterialStage } from './stages.ts';
import { t3dSwitches } from './t3d-features.ts';
import { tgeaSwitches } from './tgea-features.ts';
import { allows } from './variant.ts';

const FEATURE_RULES: Record<Engine['featureRules'], typeof t3dSwitches> = { tgea: tgeaSwitches, t3d: t3dSwitches };

/** The built-in features and modifiers of a stage: what the material asks for, the geometry offers and the variant allows. */
export function stageFeatures(
  material: AnyMaterial,
  stage: MaterialStage,
  own: MaterialState,
  context: PlanContext,
): Set<string> {
  const { index, textures } = stage;
  const switches: Switches = {
    textureAnimation: material.fields.animFlags[index]!.value !== 0,
    bump: textures.has('bumpMap'),
    detail: textures.has('detailMap'),
    cubemap: textures.has('cubeMap'),
    ...FEATURE_RULES[context.engine.featureRules](material, stage, own, context),
  };
  const wanted = Object.entries(switches).filter(([name, isOn]) => isOn && allows(context.variant, name));
  return new Set(wanted.map(([name]) => name));
}
