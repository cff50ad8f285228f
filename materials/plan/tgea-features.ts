import type { Switches } from '../../shadergen/features/declaration.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { PlanContext } from './context.ts';
import type { MaterialState } from './material-state.ts';
import type { MaterialStage } from './stages.ts';

export function tgeaSwitches(
  { fields }: AnyMaterial,
  stage: MaterialStage,
  _: MaterialState,
  context: PlanContext,
): Switches {
  const { engine, variant, findings } = context;
  const { index, isLast, textures } = stage;
  const emissive = fields.emissive[index]!.value;
  const exposure = fields.exposure[index]!.value;
  const addsLight = variant.dynamicLights > 0;
  const isShiny = !addsLight || variant.fullLights;
  const isSelfLit = emissive || (fields.glow[index]!.value && !engine.glowKeepsLightmap);
  const lightmap = variant.geometry !== 'shape' && isLast && !addsLight && !isSelfLit;
  const fades = !addsLight || engine.lightPassesFade;

  if (!emissive && fields.diffuse[index]!.value.some((component) => component !== 1)) {
    findings.ignored(`diffuse[${index}] has no effect: the engine used it only on emissive stages.`);
  }
  if (![1, 2, 4].includes(exposure)) findings.ignored(`exposure[${index}] has no effect: only 2 and 4 do.`);

  return {
    lighting: variant.geometry !== 'interior' && !addsLight && !emissive,
    colorMultiply: fields.colorMultiply[index]!.value[3] !== 0,
    dynamicLight: addsLight,
    secondLight: variant.dynamicLights === 2,
    emissive,
    lightmap,
    lightDirectionMap: lightmap,
    exposure: exposure === 2 || exposure === 4,
    exposure4: exposure === 4,
    cubemap: isShiny && textures.has('cubeMap'),
    specular: isShiny && fields.pixelSpecular[index]!.value,
    visibility: fades,
    fog: isLast && fades,
    base: textures.has('diffuseMap'),
  };
}
