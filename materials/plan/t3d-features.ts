import type { Engine } from '../../shadergen/engine/engines.ts';
import type { FeatureName, Switches } from '../../shadergen/features/declaration.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { PlanContext } from './context.ts';
import type { MaterialState } from './material-state.ts';
import { isTint, type MaterialStage } from './stages.ts';
import { isSwizzledNormalMap, isTwoChannelNormalMap } from './textures.ts';
import { allows } from './variant.ts';

/** How the engine lit a surface: as it drew it, from a buffer of summed light, or after storing the surface itself. */
export type RenderPath = 'forward' | 'deferredLighting' | 'deferredShading';

type Obstacle = [applies: boolean, reason: string];

/** With its depth written, a translucent material was shaded as opaque ones are. */
export function isBlended({ isTranslucent, op, state }: MaterialState): boolean {
  return isTranslucent && !(op === 'LerpAlpha' && state.depthWrite);
}

export function renderPathOf(own: MaterialState, engine: Engine): RenderPath {
  if (engine.lighting !== 'advanced' || isBlended(own)) return 'forward';
  if (engine.defers === 'lighting') return 'deferredLighting';
  return own.isTranslucent ? 'forward' : 'deferredShading';
}

/** Advanced Lighting fogged the finished surface. The fog of a last stage would be blended along with that stage. */
export function fogsInOwnPass(last: MaterialStage, own: MaterialState, engine: Engine): boolean {
  return last.index > 0 && !own.isTranslucent && renderPathOf(own, engine) !== 'forward';
}

/** Of the three kinds of baked light only one is used. */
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
  const { engine, variant, files, findings } = context;
  const { index, isLast, textures } = stage;
  /** Whether a field takes effect; if it is set in vain, a note says why. */
  const unless = (field: string, isAsked: boolean, ...obstacles: Obstacle[]): boolean => {
    const reason = obstacles.find(([applies]) => applies)?.[1];
    if (isAsked && reason) findings.ignored(`${field}[${index}] has no effect, as in the engine: ${reason}.`);
    return isAsked && !reason;
  };

  const path = renderPathOf(own, engine);
  const deferredShading = path === 'deferredShading';
  const notStored: Obstacle = [deferredShading, `Advanced Lighting left it out in ${engine.title}`];
  const shadedAs = stage.isShadedAsFirst ? 0 : index;
  const isEmissive = fields.emissive[shadedAs]!.value;
  const base = textures.has('diffuseMap') && allows(variant, 'base');
  const bump = textures.has('bumpMap') && allows(variant, 'bump');
  const dxtNormal = bump && isSwizzledNormalMap(textures.get('bumpMap'), files);
  const tint = fields.diffuseColor[index]!.value;
  const offered = bakedLightOf(material, stage, context);
  const baked = deferredShading ? undefined : offered;
  const hasBakedMap = offered === 'toneMap' || offered === 'lightmap';
  // It multiplied the stored colour, which was lit afterwards; the stages under it have brought the light already.
  const multiplies = deferredShading && index > 0 && !base && textures.has('detailMap');
  const lighting = !multiplies && !isEmissive && (path !== 'forward' || !baked);

  const noBump: Obstacle = [!textures.has('bumpMap'), 'there is no normal map'];
  const unlit: Obstacle = [!lighting, isEmissive ? 'the stage is emissive' : 'the stage has baked light'];
  const notDeferred: Obstacle = [
    path === 'forward',
    `${own.isTranslucent ? 'translucent materials' : 'Basic Lighting'} lacked it`,
  ];
  const noDepth: Obstacle = [dxtNormal && !engine.parallaxOnDxt, 'the normal map holds no depth'];
  const parallax =
    unless('parallaxScale', fields.parallaxScale[index]!.value > 0, noBump, noDepth) &&
    bump &&
    allows(variant, 'parallax');

  const asksForHighlights = fields.pixelSpecular[shadedAs]!.value && (lighting || shadedAs === index);
  const cubemap = unless(
    'cubemap',
    textures.has('cubeMap'),
    [deferredShading && !asksForHighlights && !textures.has('specularMap'), 'it needs pixelSpecular or a specular map'],
    [
      !deferredShading && engine.blursReflection && !own.isTranslucent,
      'under Basic Lighting only translucent materials had it',
    ],
  );
  const mapsReflection = deferredShading && cubemap;
  const specularMap =
    (mapsReflection ? textures.has('specularMap') : unless('specularMap', textures.has('specularMap'), unlit)) &&
    allows(variant, 'specularMap') &&
    (mapsReflection || allows(variant, 'specular'));
  const specular =
    (specularMap && lighting) ||
    unless('pixelSpecular', asksForHighlights && (lighting || !mapsReflection), unlit, [
      parallax && !deferredShading,
      'parallax excludes it',
    ]);

  unless('specularStrength', specular && fields.specularStrength[index]!.value !== 1, notDeferred, [
    !engine.hasSpecularStrength,
    'it came with Torque 3D 3.5',
  ]);
  unless('lightMap', textures.has('lightMap'), notStored, [baked === 'toneMap', 'the tone map takes its place']);
  unless('toneMap', textures.has('toneMap'), notStored);
  unless('vertLit', fields.vertLit[index]!.value, notStored, [hasBakedMap, 'a map takes its place']);
  if (stage.isShadedAsFirst) {
    const reason: Obstacle = [true, 'Advanced Lighting took it from stage 0'];
    unless('emissive', fields.emissive[index]!.value && !isEmissive, reason);
    unless('subSurface', fields.subSurface[index]!.value && !fields.subSurface[0]!.value, reason);
  }
  if (deferredShading && own.state.alphaTest && !textures.has('diffuseMap')) {
    findings.approximated(
      `With alphaTest, ${engine.title} read a diffuse map even where there was none. Here stage ${index} has its plain colour.`,
    );
  }
  if (fields.exposure[index]!.value !== 1)
    findings.approximated(`exposure[${index}] is left out: what ${engine.title} did with it is not known.`);
  unless('bumpAtlas', fields.bumpAtlas[index]!.value, [true, 'the whole normal map was read regardless']);

  return {
    base,
    atlas: unless('cellLayout', fields.cellLayout[index]!.value.some(Boolean), [
      cubemap || (deferredShading && textures.has('cubeMap')),
      'there is a cube map',
    ]),
    parallax,
    vertexColor: fields.vertColor[index]!.value && allows(variant, 'color'),
    overlay:
      unless(
        'overlayMap',
        textures.has('overlayMap'),
        notStored,
        [!textures.has('diffuseMap'), 'there is no diffuse map'],
        [hasBakedMap, 'baked light uses the second texture coordinates'],
      ) && allows(variant, 'uv2'),
    colorMultiply: fields.colorMultiply[index]!.value[3] !== 0,
    diffuseColor:
      !base ||
      unless('diffuseColor', isTint(tint), [
        !engine.tintsDiffuseMap,
        'it only coloured a stage without a diffuse map',
      ]) ||
      // Deferred shading did not pass over a colour without alpha.
      (deferredShading && tint[3] <= 0),
    // Elsewhere alpha can only fall, so the test at the end of the shader does as well.
    alphaTest: own.state.alphaTest !== null && (baked === 'toneMap' || baked === 'vertexLit'),
    specularMap,
    powerFromMap: specularMap && path === 'deferredLighting' && stage.hasGlossMap,
    dxtNormal,
    twoChannelNormal: bump && isTwoChannelNormalMap(textures.get('bumpMap'), files),
    detailNormal: unless('detailNormalMap', textures.has('detailBumpMap'), noBump),
    // The engine decoded both maps by the format of the first.
    dxtDetailNormal: dxtNormal,
    lighting,
    deferredLighting: path === 'deferredLighting',
    deferredShading,
    glowsUnlit: fields.emissive[index]!.value && fields.glow[index]!.value,
    addsToBakedLight: lighting && baked !== undefined && allows(variant, 'lighting'),
    subsurface: stage.isShadedAsFirst
      ? fields.subSurface[0]!.value
      : unless('subSurface', fields.subSurface[index]!.value, unlit, notDeferred),
    lightmap: unless('lightMap', baked === 'lightmap', [bump, 'a stage with a normal map was left unlit']),
    toneMap: baked === 'toneMap',
    vertexLit: baked === 'vertexLit',
    cubemap,
    specular,
    minnaert: unless('minnaertConstant', fields.minnaertConstant[index]!.value > 0, unlit, notDeferred, notStored),
    visibility: true,
    screenDoor: !isBlended(own),
    fog: isLast && !fogsInOwnPass(stage, own, engine),
    clampsBeforeFog: path === 'deferredLighting' || (deferredShading && engine.hasSrgbTextures),
    gammaEncoding: engine.lightsInLinearSpace,
  };
}
