import type { Stage } from '../reflection.ts';

/** A value that the engine gave to shaders. Matrices act on column vectors: `mul(matrix, vector)`. */
export interface EngineConstant<Id extends string = string> {
  /** One id has one meaning in every dialect, so whoever feeds it need not know the dialect. */
  readonly id: Id;
  /** What the engine held, in HLSL. A shader may declare a vector wider or narrower. */
  readonly type: string;
  /** `material` values stand in a pass's `constants`; the rest are fed while drawing. */
  readonly source: 'scene' | 'material';
  readonly meaning: string;
  /** Where TGEA 1.7 put it: the macro of `shdrConsts.h` and its stock value. `VC_` is the vertex stage. */
  readonly registers?: Readonly<Record<string, number>>;
  /** Its name in TGEA 1.8, without `$`. */
  readonly tgea18?: string;
  /** Its name in Torque 3D, without `$`. */
  readonly t3d?: string;
  /** What shaders called it while only the register counted. */
  readonly olderNames?: readonly string[];
  /** The row that TGEA 1.8 fed in its place, for a value that only TGEA 1.7 had. */
  readonly successor?: string;
  /** For a constant of retorque's own: its value, in HLSL, under a host that does not know of it. */
  readonly fallback?: string;
}

type Details = Omit<EngineConstant, 'id' | 'type' | 'source' | 'meaning'>;

function scene<Id extends string>(id: Id, type: string, meaning: string, details: Details): EngineConstant<Id> {
  return { id, type, source: 'scene', meaning, ...details };
}

function material<Id extends string>(id: Id, type: string, meaning: string, details: Details): EngineConstant<Id> {
  return { id, type, source: 'material', meaning, ...details };
}

/** The same name in TGEA 1.8 and Torque 3D. */
function both(name: string, registers?: Details['registers'], ...olderNames: string[]): Details {
  return { ...tgea(name, registers, ...olderNames), t3d: name };
}

function tgea(name: string, registers?: Details['registers'], ...olderNames: string[]): Details {
  return { tgea18: name, ...(registers && { registers }), ...(olderNames.length > 0 && { olderNames }) };
}

// biome-ignore format: a table reads best with few lines to a row
const ROWS = [
  scene('modelview', 'float4x4', 'Object to clip space',
    both('modelview', { VC_WORLD_PROJ: 0 }, 'modelviewProj', 'view_proj_matrix')),
  scene('texMat', 'float4x4', "Texture matrix, made from the pass's `animation`", both('texMat', { VC_TEX_TRANS1: 4 })),
  scene('objTrans', 'float4x4', 'Object to world space', both('objTrans', { VC_OBJ_TRANS: 12 })),
  scene('cubeTrans', 'float3x3', 'Object to world space, without translation', both('cubeTrans', { VC_CUBE_TRANS: 16 })),
  scene('cubeEyePos', 'float3', "Eye minus the object's origin, in world axes", both('cubeEyePos', { VC_CUBE_EYE_POS: 19 })),
  scene('eyePos', 'float3', 'Eye in object space', both('eyePos', { VC_EYE_POS: 20 }, 'eye_pos')),
  scene('eyePosWorld', 'float3', 'Eye in world space', both('eyePosWorld')),
  scene('accumTime', 'float', 'Time in seconds', both('accumTime', { PC_ACCUM_TIME: 4 })),
  scene('visibility', 'float', "The object's fade; 1 is fully there", both('visibility', { PC_VISIBILITY: 6 })),
  scene('ambient', 'float4', 'Ambient colour', both('ambient', { PC_AMBIENT_COLOR: 3 })),
  scene('fogData', 'float3', 'Fog table look-up: height offset, 1 / height range, visible distance',
    tgea('fogData', { VC_FOGDATA: 22 })),

  scene('inLightVec', 'float3', 'Direction in which the light travels, in object space. Torque 3D fed it only to water',
    both('inLightVec', { VC_LIGHT_DIR1: 24 }, 'lightVec', 'lightDir')),
  scene('inLightColor', 'float4', 'Colour of the light', tgea('inLightColor', { VC_LIGHT_DIFFUSE1: 25 }, 'inLightDiff')),
  scene('lightColor', 'float4', "Colour of the light. An emissive pass's `constants` put `diffuse` here",
    tgea('lightColor', { PC_DIFF_COLOR: 2 })),
  scene('lightPos', 'float4', 'Position of the light in object space; w is 1 / the width of its volume',
    tgea('lightPos', { VC_LIGHT_POS1: 23 })),
  scene('lightingMatrix', 'float4x4', "Turns world axes into those of the light's volume", tgea('lightingMatrix')),
  scene('lightingMatrixTransposed', 'float4x4', "As `lightingMatrix`: TGEA 1.7 uploaded the light's own rotation untransposed",
    { registers: { VC_LIGHT_TRANS: 8 }, successor: 'lightingMatrix' }),
  scene('lightColorSec', 'float4', 'Colour of the second light', tgea('lightColorSec', { PC_DIFF_COLOR2: 5 })),
  scene('lightPosSec', 'float4', 'As `lightPos`, for the second light', tgea('lightPosSec', { VC_LIGHT_POS2: 27 })),
  scene('lightingMatrixSec', 'float4x4', 'As `lightingMatrix`, for the second light', tgea('lightingMatrixSec')),
  scene('lightingMatrixSecTransposed', 'float4x4', 'As `lightingMatrixSec`, in TGEA 1.7',
    { registers: { VC_LIGHT_TRANS2: 31 }, successor: 'lightingMatrixSec' }),

  material('specularColor', 'float4', '`specular`', both('specularColor', { PC_MAT_SPECCOLOR: 0 }, 'specular')),
  material('specularPower', 'float', '`specularPower`',
    both('specularPower', { VC_MAT_SPECPOWER: 21, PC_MAT_SPECPOWER: 1 }, 'shine')),
  material('colorMultiply', 'float4', '`colorMultiply`; 0 from Torque 3D 1.1, which has no such field', both('colorMultiply', { PC_COLORMULTIPLY: 7 })),
  material('specularStrength', 'float', '`specularStrength`', { t3d: 'specularStrength' }),
  material('detailScale', 'float2', '`detailScale`; 2 in TGEA, which has no such field',
    both('detailScale', { VC_DETAIL_SCALE: 40 })),
  material('alphaTestValue', 'float', "The alpha test's reference, from 0 to 1. Fed in every dialect",
    both('alphaTestValue')),
  material('diffuseMaterialColor', 'float4', '`diffuseColor`', { t3d: 'diffuseMaterialColor' }),
  material('detailBumpStrength', 'float', '`detailNormalMapStrength`', { t3d: 'detailBumpStrength' }),
  material('parallaxInfo', 'float', '`parallaxScale`', { t3d: 'parallaxInfo' }),
  material('minnaertConstant', 'float', '`minnaertConstant`', { t3d: 'minnaertConstant' }),
  material('subSurfaceParams', 'float4', '`subSurfaceColor`, with `subSurfaceRolloff` in w', { t3d: 'subSurfaceParams' }),
  material('diffuseAtlasParams', 'float4', '1 / `cellLayout`, `cellSize` and its binary logarithm', { t3d: 'diffuseAtlasParams' }),
  material('diffuseAtlasTileParams', 'float4', '`cellIndex`', { t3d: 'diffuseAtlasTileParams' }),
  material('bumpAtlasParams', 'float4', 'As `diffuseAtlasParams`', { t3d: 'bumpAtlasParams' }),
  material('bumpAtlasTileParams', 'float4', 'As `diffuseAtlasTileParams`', { t3d: 'bumpAtlasTileParams' }),

  scene('fogDensityData', 'float3', 'Exponential fog: density, distance at which it starts, 1 / height at which it ends',
    { t3d: 'fogData' }),
  scene('fogColor', 'float4', 'Fog colour', { t3d: 'fogColor' }),
  scene('inLightPos', 'float4[3]', 'World positions of four lights: all x, all y, all z. The sun is a far point',
    { t3d: 'inLightPos' }),
  scene('inLightColors', 'float4[4]', 'Colours of four lights; zero for an absent one', { t3d: 'inLightColor' }),
  scene('inLightInvRadiusSq', 'float4', '1 / range² of four lights; zero for the sun', { t3d: 'inLightInvRadiusSq' }),
  scene('inLightSpotDir', 'float4[3]', 'World directions of four lights: all x, all y, all z', { t3d: 'inLightSpotDir' }),
  scene('inLightSpotAngle', 'float4', 'Cosine of half the outer cone of four lights; -1 for one that is no spot',
    { t3d: 'inLightSpotAngle' }),
  scene('inLightSpotFalloff', 'float4', '1 / (inner cosine - outer cosine); huge for a light that is no spot',
    { t3d: 'inLightSpotFalloff' }),
  scene('worldToObj', 'float4x4', 'World to object space', { t3d: 'worldToObj' }),
  scene('worldToCamera', 'float4x4', 'World to view space, where +Y is forward and +Z up', { t3d: 'worldToCamera' }),
  scene('worldViewOnly', 'float4x4', 'Object to view space', { t3d: 'worldViewOnly' }),
  scene('viewToObj', 'float4x4', 'View to object space', { t3d: 'viewToObj' }),
  scene('viewProj', 'float4x4', 'World to clip space', { t3d: 'viewProj' }),
  scene('eyeMat', 'float4x4', 'View to world space', { t3d: 'eyeMat' }),
  scene('vEye', 'float3', 'World direction of view, with length 1 / far distance', { t3d: 'vEye' }),
  scene('oneOverFarplane', 'float4', '1 / far distance, four times', { t3d: 'oneOverFarplane' }),
  scene('hostEncodesGamma', 'float', '1 if the host blends linear light and ends with a gamma pass. At 0 a generated shader encodes its own output',
    { t3d: 'hostEncodesGamma', fallback: '0' }),
  scene('drawsGlow', 'float', '1 while the host draws into the glow buffer', { t3d: 'drawsGlow', fallback: '0' }),
  scene('targetSize', 'float2', 'Size of the render target in pixels', { t3d: 'targetSize' }),
  scene('oneOverTargetSize', 'float2', '1 / `targetSize`', { t3d: 'oneOverTargetSize' }),
  scene('rtParams', 'float4', "Corner and size of the view in a sampled target's coordinates; the unit follows the name",
    { t3d: 'rtParams' }),
];

/** What `engine` can be in a program's reflection. */
export type EngineConstantId = (typeof ROWS)[number]['id'];

/** The ids whose values the material gives. */
export type MaterialConstantId = Extract<
  EngineConstantId,
  | `specular${string}`
  | `detail${string}`
  | `${string}Atlas${string}`
  | 'colorMultiply'
  | 'alphaTestValue'
  | 'diffuseMaterialColor'
  | 'parallaxInfo'
  | 'minnaertConstant'
  | 'subSurfaceParams'
>;

/** The ids that a renderer must feed. */
export type SceneConstantId = Exclude<EngineConstantId, MaterialConstantId>;

export const ENGINE_CONSTANTS: readonly EngineConstant<EngineConstantId>[] = ROWS;

export function stageOfRegisterMacro(macro: string): Stage {
  return macro.startsWith('VC_') ? 'vertex' : 'pixel';
}
