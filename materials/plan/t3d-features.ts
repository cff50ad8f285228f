import type { FeatureName, Switches } from '../../shadergen/features/declaration.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { PlanContext } from './context.ts';
import type { MaterialState } from './material-state.ts';
import type { MaterialStage } from './stages.ts';
import { isTint } from './stages.ts';
import { isSwizzledNormalMap } from './textures.ts';
import { allows } from './variant.ts';

/** Baked light takes the place of the scene's lights, and of its three kinds only one is used. */
function bakedLightOf(
  { fields }: AnyMaterial,
  stage: MaterialStage,
  { variant }: PlanContext,
): FeatureName | undefined {
  const { index, isLast, textures } = stage;
  const onInterior = variant.geometry !== 'shape' && isLast && !fields.emissive[index]!.value;
  const candidates: [FeatureName, boolean][] = [
    ['toneMap', textures.has('toneMap') && allows(variant, 'uv2')],
    ['lightmap', (textures.has('lightMap') || onInterior) && allows(variant, 'uv2')],
    ['vertexLit', fields.vertLit[index]!.value && allows(variant, 'color')],
  ];
  return candidates.find(([name, isOffered]) => isOffered && allows(variant, name))?.[0];
}

export function t3dSwitches(
  material: AnyMaterial,
  stage: MaterialStage,
  own: MaterialState,
  context: PlanContext,
): Switches {
  const { fields } = material;
  const { variant, files, findings } = context;
  const { index, isLast, textures } = stage;
  /** Whether a field takes effect; if it is set in vain, a note says why. */
  const unless = (field: string, isAsked: boolean, ...obstacles: [applies: boolean, reason: string][]): boolean => {
    const reason = obstacles.find(([applies]) => applies)?.[1];
    if (isAsked && reason) findings.ignored(`${field}[${index}] has no effect, as in the engine: ${reason}.`);
    return isAsked && !reason;
  };

  const base = textures.has('diffuseMap') && allows(variant, 'base');
  const bump = textures.has('bumpMap') && allows(variant, 'bump');
  const dxtNormal = bump && isSwizzledNormalMap(textures.get('bumpMap'), files);
  const baked = bakedLightOf(material, stage, context);
  const lighting = !fields.emissive[index]!.value && !baked;
  // With its depth written, a translucent material went the way of opaque ones.
  const isBlended = own.isTranslucent && !(own.op === 'LerpAlpha' && own.state.depthWrite);

  const noBump: [boolean, string] = [!textures.has('bumpMap'), 'there is no normal map'];
  const unlit: [boolean, string] = [!lighting, 'the stage is emissive or has baked light'];
  const forwardOnly: [boolean, string] = [isBlended, 'translucent materials lacked it'];
  const parallax =
    unless('parallaxScale', fields.parallaxScale[index]!.value > 0, noBump, [
      dxtNormal,
      'the normal map holds no depth',
    ]) &&
    bump &&
    allows(variant, 'parallax');
  const specularMap = unless('specularMap', textures.has('specularMap'), unlit) && allows(variant, 'specularMap');
  const subsurface = unless('subSurface', fields.subSurface[index]!.value, unlit, forwardOnly);
  const minnaert = unless('minnaertConstant', fields.minnaertConstant[index]!.value > 0, unlit, forwardOnly);
  if (subsurface || minnaert) {
    findings.approximated(
      'Subsurface and Minnaert shading are worked out from the forward lights, not a light buffer.',
    );
  }
  unless('lightMap', textures.has('lightMap'), [baked === 'toneMap', 'the tone map takes its place']);
  unless('vertLit', fields.vertLit[index]!.value, [
    baked === 'toneMap' || baked === 'lightmap',
    'a map takes its place',
  ]);
  if (fields.exposure[index]!.value !== 1)
    findings.approximated(`exposure[${index}] is left out: what ${context.engine.title} did with it is not known.`);
  unless('bumpAtlas', fields.bumpAtlas[index]!.value, [true, 'the whole normal map was read regardless']);

  return {
    base,
    atlas: unless('cellLayout', fields.cellLayout[index]!.value.some(Boolean), [
      textures.has('cubeMap'),
      'there is a cube map',
    ]),
    parallax,
    vertexColor: fields.vertColor[index]!.value && allows(variant, 'color'),
    overlay:
      unless(
        'overlayMap',
        textures.has('overlayMap'),
        [!textures.has('diffuseMap'), 'there is no diffuse map'],
        [baked === 'toneMap' || baked === 'lightmap', 'baked light uses the second texture coordinates'],
      ) && allows(variant, 'uv2'),
    colorMultiply: fields.colorMultiply[index]!.value[3] !== 0,
    diffuseColor:
      !base ||
      unless('diffuseColor', isTint(fields.diffuseColor[index]!.value), [
        !context.engine.tintsDiffuseMap,
        'it only coloured a stage without a diffuse map',
      ]),
    // Elsewhere alpha can only fall, so the test at the end of the shader does as well.
    alphaTest: own.state.alphaTest !== null && (baked === 'toneMap' || baked === 'vertexLit'),
    specularMap,
    dxtNormal,
    detailNormal: unless('detailNormalMap', textures.has('detailBumpMap'), noBump),
    dxtDetailNormal: isSwizzledNormalMap(textures.get('detailBumpMap'), files),
    lighting,
    subsurface,
    lightmap: unless('lightMap', baked === 'lightmap', [bump, 'a stage with a normal map was left unlit']),
    toneMap: baked === 'toneMap',
    vertexLit: baked === 'vertexLit',
    specular:
      specularMap ||
      unless('pixelSpecular', fields.pixelSpecular[index]!.value, unlit, [parallax, 'parallax excludes it']),
    minnaert,
    visibility: true,
    screenDoor: !isBlended,
    fog: isLast,
  };
}
