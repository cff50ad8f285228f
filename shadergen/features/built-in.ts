import type { Dialect } from '../engine/dialect.ts';
import type { Engine } from '../engine/engines.ts';
import type { FeatureDeclaration, FeatureName } from './declaration.ts';

export interface BuiltInFeature extends FeatureDeclaration {
  /** Its file in `templates/`, less the extension. */
  readonly template: string;
  /** A feature whose results it reads, and without which it is left out. */
  readonly requires?: FeatureName;
}

/** A value that several features read. It is computed if one of them mentions a varying or local of it. */
export interface SharedValue extends FeatureDeclaration {
  readonly template: string;
  readonly local?: string;
}

type Features = Readonly<Partial<Record<FeatureName, BuiltInFeature>>>;

const COMMON = {
  textureAnimation: { template: 'texture-animation', constants: ['texMat'] },
  base: {
    template: 'base',
    constants: ['diffuseAtlasParams', 'diffuseAtlasTileParams', 'drawsGlow'],
    samplers: { diffuseMap: 'sampler2D' },
    layerOp: 'LerpAlpha',
  },
  bump: {
    template: 'bump',
    constants: ['ambient', 'lightPosSec'],
    samplers: { bumpMap: 'sampler2D' },
    varyings: { toLightSec: 'float4' },
    layerOp: 'LerpAlpha',
  },
  detail: { template: 'detail', samplers: { detailMap: 'sampler2D' }, layerOp: 'Mul' },
  lightmap: { template: 'lightmap', constants: ['ambient'], samplers: { lightMap: 'sampler2D' }, layerOp: 'LerpAlpha' },
  cubemap: {
    template: 'cubemap',
    constants: ['cubeTrans', 'cubeEyePos', 'specularColor', 'specularPower', 'specularStrength'],
    samplers: { cubeMap: 'samplerCUBE' },
    varyings: { reflectVec: 'float3' },
    layerOp: 'Add',
  },
  visibility: { template: 'visibility', constants: ['visibility'] },
} satisfies Features;

const TGEA: Features = {
  ...COMMON,
  lighting: {
    template: 'vertex-lighting',
    constants: ['inLightVec', 'inLightColor', 'ambient'],
    varyings: { shading: 'float4' },
  },
  colorMultiply: { template: 'color-multiply', constants: ['colorMultiply'] },
  dynamicLight: {
    template: 'dynamic-light',
    constants: [
      'objTrans',
      'lightPos',
      'lightingMatrix',
      'lightColor',
      'lightPosSec',
      'lightingMatrixSec',
      'lightColorSec',
    ],
    samplers: { dlightMap: 'sampler3D', dlightMapSec: 'sampler3D' },
    varyings: { dlightCoord: 'float4', dlightCoordSec: 'float4' },
  },
  emissive: { template: 'emissive', constants: ['lightColor'] },
  lightDirectionMap: { template: 'light-direction-map', samplers: { lightNormMap: 'sampler2D' }, requires: 'lightmap' },
  exposure: { template: 'exposure' },
  specular: {
    template: 'blinn-specular',
    constants: ['eyePos', 'specularColor', 'specularPower'],
    varyings: { toEye: 'float3', normal: 'float3' },
    layerOp: 'Add',
  },
  fog: {
    template: 'table-fog',
    constants: ['objTrans', 'eyePos', 'eyePosWorld', 'fogData'],
    samplers: { fogMap: 'sampler2D' },
    varyings: { fogCoord: 'float2' },
    layerOp: 'LerpAlpha',
  },
};

const T3D: Features = {
  ...COMMON,
  parallax: {
    template: 'parallax',
    constants: ['eyePos', 'texMat', 'parallaxInfo'],
    samplers: { bumpMap: 'sampler2D' },
    varyings: { viewWay: 'float3' },
    requires: 'bump',
    layerOp: 'Add',
  },
  vertexColor: { template: 'vertex-color' },
  overlay: {
    template: 'overlay',
    samplers: { overlayMap: 'sampler2D' },
    varyings: { overlayCoord: 'float2' },
    requires: 'base',
  },
  colorMultiply: TGEA.colorMultiply!,
  diffuseColor: { template: 'diffuse-color', constants: ['diffuseMaterialColor'] },
  alphaTest: { template: 'alpha-test', constants: ['alphaTestValue'] },
  specularMap: { template: 'specular-map', samplers: { specularMap: 'sampler2D' } },
  detailNormal: {
    template: 'detail-normal',
    constants: ['detailBumpStrength'],
    samplers: { detailBumpMap: 'sampler2D' },
    requires: 'bump',
  },
  lighting: {
    template: 'pixel-lighting',
    // biome-ignore format: too long for one line
    constants: [
      'worldToObj', 'ambient', 'inLightPos', 'inLightColor', 'inLightInvRadiusSq', 'inLightSpotDir', 'inLightSpotAngle',
      'inLightSpotFalloff', 'eyePosWorld', 'drawsGlow',
    ],
    varyings: { tangentX: 'float3', tangentY: 'float3', tangentZ: 'float3' },
    layerOp: 'Add',
  },
  subsurface: { template: 'subsurface', constants: ['subSurfaceParams', 'inLightColor'], requires: 'lighting' },
  toneMap: { template: 'tone-map', samplers: { toneMap: 'sampler2D' }, layerOp: 'LerpAlpha' },
  vertexLit: { template: 'vertex-lit' },
  specular: {
    template: 'highlights',
    constants: ['eyePosWorld', 'inLightColor', 'specularColor', 'specularPower', 'specularStrength'],
    requires: 'lighting',
  },
  minnaert: {
    template: 'minnaert',
    constants: ['eyePosWorld', 'worldToCamera', 'minnaertConstant'],
    requires: 'lighting',
  },
  fog: { template: 'exponential-fog', constants: ['eyePosWorld', 'fogData', 'fogColor'], layerOp: 'LerpAlpha' },
  gammaEncoding: { template: 'gamma-encoding', constants: ['hostEncodesGamma'] },
};

export const BUILT_IN_FEATURES: Readonly<Record<Dialect, Features>> = { 'tgea1.7': TGEA, 'tgea1.8': TGEA, t3d: T3D };

/** Each may read those before it. */
export const SHARED_VALUES: readonly SharedValue[] = [
  { template: 'shared/tex-coord', varyings: { texCoord: 'float2' } },
  { template: 'shared/detail-coord', constants: ['detailScale'], varyings: { detailCoord: 'float2' } },
  { template: 'shared/lm-coord', varyings: { lmCoord: 'float2' } },
  { template: 'shared/vert-color', varyings: { vertColor: 'float4' } },
  { template: 'shared/ws-position', constants: ['objTrans'], varyings: { wsPosition: 'float3' } },
  { template: 'shared/ws-normal', constants: ['objTrans'], varyings: { wsNormal: 'float3' } },
  { template: 'shared/obj-to-tangent', local: 'objToTangent' },
  { template: 'shared/to-light', constants: ['inLightVec', 'lightPos'], varyings: { toLight: 'float4' } },
  { template: 'shared/apply-baked-light', local: 'applyBakedLight' },
  { template: 'shared/luma', local: 'lumaOf' },
  { template: 'shared/decode-gamma', local: 'decodeGamma' },
];

const COMMON_INPUTS = {
  position: 'float3 position : POSITION',
  normal: 'float3 normal : NORMAL',
  texCoord: 'float2 texCoord : TEXCOORD0',
  lmCoord: 'float2 lmCoord : TEXCOORD1',
  color: 'float4 color : COLOR0',
};

/** The members of `IN` in the vertex section: the engine's vertex format. */
export function vertexInputs({ derivesBinormal }: Engine): Readonly<Record<string, string>> {
  return derivesBinormal
    ? { ...COMMON_INPUTS, tangent: 'float3 tangent : TANGENT', handedness: 'float handedness : TEXCOORD3' }
    : { ...COMMON_INPUTS, tangent: 'float3 tangent : TEXCOORD2', binormal: 'float3 binormal : TEXCOORD3' };
}
