import type { Dialect } from '../engine/dialect.ts';

export const SAMPLER_TYPES = ['sampler2D', 'sampler3D', 'samplerCUBE'] as const;
export type SamplerType = (typeof SAMPLER_TYPES)[number];

export const VECTOR_TYPES = ['float', 'float2', 'float3', 'float4'] as const;
export type VectorType = (typeof VECTOR_TYPES)[number];

export const LAYER_OPS = ['LerpAlpha', 'Mul', 'Add'] as const;
export type LayerOp = (typeof LAYER_OPS)[number];

/** What a feature's template may use. Only what its text does mention is declared in a shader. */
export interface FeatureDeclaration {
  /** Engine constants, by the name that the dialect gave them. */
  readonly constants?: readonly string[] | undefined;
  /** Uniforms that the material sets with a field of the same name, with their defaults: one to four numbers. */
  readonly parameters?: Readonly<Record<string, readonly number[]>> | undefined;
  readonly samplers?: Readonly<Record<string, SamplerType>> | undefined;
  /** Written as `OUT.name` in the vertex section and read as `IN.name` in the pixel section. */
  readonly varyings?: Readonly<Record<string, VectorType>> | undefined;
  /** How a pass that starts with this feature is laid over the earlier stages. */
  readonly layerOp?: LayerOp | undefined;
}

/** A user's feature. Under a built-in feature's name it replaces that template and adds to its declaration. */
export interface CustomFeature extends FeatureDeclaration {
  /** Handlebars text. */
  readonly template: string;
  /** Where the template came from, for diagnostics. */
  readonly path?: string | undefined;
  /** For a new feature: the material field that turns it on. By default the feature's own name. */
  readonly field?: string | undefined;
  /** For a new feature: the feature that it precedes. By default `visibility`, so that it still fades and fogs. */
  readonly before?: string | undefined;
}

export type CustomFeatures = Readonly<Record<string, CustomFeature>>;

/** The built-in features of each dialect, in the order in which they act on the colour. */
// biome-ignore format: a list to a dialect
export const FEATURE_ORDER = {
  'tgea1.7': [
    'lighting', 'textureAnimation', 'base', 'colorMultiply', 'dynamicLight', 'emissive', 'lightmap', 'lightDirectionMap',
    'bump', 'detail', 'exposure', 'cubemap', 'specular', 'visibility', 'fog',
  ],
  'tgea1.8': [
    'textureAnimation', 'base', 'colorMultiply', 'dynamicLight', 'lighting', 'emissive', 'lightmap', 'lightDirectionMap',
    'bump', 'detail', 'exposure', 'cubemap', 'specular', 'visibility', 'fog',
  ],
  t3d: [
    'textureAnimation', 'parallax', 'vertexColor', 'base', 'overlay', 'detail', 'diffuseColor', 'colorMultiply', 'alphaTest', 'specularMap',
    'bump', 'detailNormal', 'lighting', 'subsurface', 'lightmap', 'toneMap', 'vertexLit', 'cubemap', 'specular',
    'minnaert', 'visibility', 'fog', 'gammaEncoding',
  ],
} as const satisfies Record<Dialect, readonly string[]>;

export type FeatureName = (typeof FEATURE_ORDER)[Dialect][number];

export const FEATURE_NAMES: readonly FeatureName[] = [...new Set(Object.values(FEATURE_ORDER).flat())];

/** Switches that have no template but change those of others. */
export const MODIFIERS = [
  'secondLight',
  'exposure4',
  'atlas',
  'dxtNormal',
  'dxtDetailNormal',
  'twoChannelNormal',
  'screenDoor',
  'deferredLighting',
  'deferredShading',
  'addsToBakedLight',
  'powerFromMap',
  'clampsBeforeFog',
  'glowsUnlit',
] as const;
export type Modifier = (typeof MODIFIERS)[number];

/** Which features and modifiers are on. */
export type Switches = Partial<Record<FeatureName | Modifier, boolean>>;
