/**
 * The ways in which engines differ. Code asks for one of these, and never for an engine's name.
 * Each one-line comment below is also the trait's description in docs/engines.md.
 */

/** A group of the fields in `materials/classes/`, which an engine has or lacks as a whole. */
export type FieldSet = 'tgea' | 'untilT3d10' | 'stateBlocks' | 'openGlSamplerNames' | 't3d' | 'sinceT3d11';

export interface ScriptTraits {
  /** The groups of fields and special textures that the classes have. */
  readonly fieldSets: readonly FieldSet[];
  /** `animFlags` can be written in hexadecimal. */
  readonly readsHexFlags: boolean;
  /** A colour can be a name, such as `White`. */
  readonly readsColorNames: boolean;
  /** `firstWord` and `restWords` end a word at a tab or a line end too, and not only at a space. */
  readonly firstWordEndsAtTab: boolean;
  /** `baseTex` and its kin are only old names for `diffuseMap` and its kin, and an empty value leaves them alone. */
  readonly renamedTextureFields: boolean;
  /** The material editor writes every field, so a field that is set may not be meant. */
  readonly editorWritesDefaults: boolean;
  /** A CustomMaterial gives textures as `sampler["name"]`, not by unit. */
  readonly bindsTexturesByName: boolean;
  /** A CustomMaterial's texture, or a Material's first diffuse map, can be a render target: `#name`. */
  readonly readsNamedTargets: boolean;
  /** `$backbuff` and its kin can be written in any letter case. */
  readonly specialTexturesIgnoreCase: boolean;
  /** `./` and `~/` work in the path of a vertex shader. */
  readonly expandsVertexShaderPath: boolean;
  /** A plain Material looks its cube map up when it is first drawn, after all scripts have run. */
  readonly retriesCubemap: boolean;
  /** A CustomMaterial inherits the fields of a parent that is a plain Material. */
  readonly inheritsFromBaseClass: boolean;
  /** An object whose parent is not defined is not created. */
  readonly refusesMissingParent: boolean;
  /** `new` with a name that is taken fails, unless `$Con::redefineBehavior` says otherwise. */
  readonly refusesTakenNames: boolean;
  /** Only files in the folders given to `setModPaths` are found. */
  readonly searchesModFolders: boolean;
  /** A file in a zip hides a loose one, and a path is also looked for from the top of every zip. */
  readonly prefersZips: boolean;
  /** A texture is looked for with an extension added to its name, or in place of its own. */
  readonly textureExtensions: 'added' | 'replaced';
}

export interface ShaderTraits {
  /** Constants go to fixed registers, whatever a shader calls them. */
  readonly bindsConstantsByRegister: boolean;
  /** Whose names for the constants count, in generated shaders and in lint. */
  readonly constantNames: 'tgea1.8' | 't3d';
  /** The sky and other objects feed uniforms under older names of the material's constants, such as `lightDir`. */
  readonly objectsFeedOlderNames: boolean;
  /** A dynamic field of a CustomMaterial sets the uniform of its name. */
  readonly scriptsSetUniforms: boolean;
  /** The value of `TORQUE_VERSION`. With none, the engine defines no macros for shaders. */
  readonly versionMacro: number | null;
  /** The macro that says that the game runs on Windows. */
  readonly osMacro: string | null;
  /** `TORQUE_SM` follows a ShaderData's `pixVersion`. Otherwise it is that of the device, for which 30 stands. */
  readonly compilesAtPixVersion: boolean;
  /** The name of the render target that holds normals and depth. */
  readonly prepassName: 'prepass' | 'deferred' | null;
  /** The alpha of `#lightinfo` holds the highlight as it is, and not times the light's strength. */
  readonly storesPlainHighlight: boolean;
  /** Whether a ShaderData's OpenGL files are loaded. */
  readonly openGlShaders: 'unused' | 'needed' | 'optional';
  /** Its OpenGL shaders are those of TGEA 1.8: GLSL 1.20, whose samplers the C++ must map by name. */
  readonly takesGlsl120: boolean;
  /** A vertex holds the binormal's sign in place of the binormal. */
  readonly derivesBinormal: boolean;
  /** A vertex holds its normal again in `TEXCOORD4`. */
  readonly repeatsNormal: boolean;
}

export interface PassTraits {
  /** The rules by which a stage's fields choose shader features. */
  readonly featureRules: 'tgea' | 't3d';
  /** The texture that is drawn in place of a missing base texture. */
  readonly missingTexture: string | null;
  /** A stage is drawn without a texture if it is the first, has a tint or is lit by its vertices. */
  readonly drawsUntexturedStages: boolean;
  /** `diffuseColor` tints a diffuse map. Otherwise it only colours a stage that has none. */
  readonly tintsDiffuseMap: boolean;
  /** After the first stage, each change of blend op among the features starts a pass. */
  readonly splitsStages: boolean;
  /** How a later stage is laid over the earlier ones when none of its features says. */
  readonly defaultStageOp: 'LerpAlpha' | 'Add';
  /** Every stage of a translucent material blends with the material's own op. */
  readonly stagesShareBlendOp: boolean;
  /** Each stage has its own texture animation, and does not follow that of stage 0. */
  readonly animatesEachStage: boolean;
  /** With `$sequence` and `$scale` together, a frame is scaled to the size of a segment. */
  readonly scalesSequenceFrames: boolean;
  /** When a translucent CustomMaterial's `blendOp` overrides its `translucentBlendOp`. */
  readonly blendOpOverrides: 'always' | 'when set alone' | 'never';
  /** A translucent material whose blend op is `None` is drawn with the opaque ones. */
  readonly noBlendIsOpaque: boolean;
  /** `alphaTest` works on opaque materials too. */
  readonly testsAlphaWhenOpaque: boolean;
  /** A translucent material is always drawn on both sides. */
  readonly translucentIsDoubleSided: boolean;
  /** Interiors can have translucent materials. */
  readonly translucentInteriors: boolean;
  /** An opaque object fades out by blending, and not by leaving pixels out. */
  readonly fadesByBlending: boolean;
  /** Every entry of a CustomMaterial's `pass[]` is drawn, and not only the first. */
  readonly drawsEveryExtraPass: boolean;
  /** An entry of `pass[]` has constants and state of its own, and not those of the material that lists it. */
  readonly extraPassesStandAlone: boolean;
  /** A CustomMaterial of `version` 0 is drawn as its fallback. */
  readonly fallsBackAtVersionZero: boolean;
  /** A CustomMaterial whose shader is missing is drawn by the fixed-function pipeline, and not left out. */
  readonly drawsWithoutShader: boolean;
}

export interface ShadingTraits {
  /** A game chooses between Basic and Advanced Lighting. */
  readonly hasAdvancedLighting: boolean;
  /** The sun lights the first pass, and each further light adds a pass. Otherwise one pass takes all lights. */
  readonly addsLightsInPasses: boolean;
  /** The pass that adds a light fades and is fogged. */
  readonly lightPassesFade: boolean;
  /** Without a bump map, an added light depends on how squarely the surface faces it. */
  readonly addedLightsUseFacing: boolean;
  /** Light leaves the colour's alpha alone. */
  readonly lightKeepsAlpha: boolean;
  /** The normal is brought to unit length before the sun lights a vertex. */
  readonly normalizesVertexNormal: boolean;
  /** The sun's direction is brought to unit length in a shape's own space, so scale does not change its light. */
  readonly normalizesSunDirection: boolean;
  /** The distance for fog is measured in the world, and not in the object's own scale. */
  readonly fogsInWorldSpace: boolean;
  /** A cube map's reflection is added to the colour, and not mixed with it. */
  readonly addsReflection: boolean;
  /** A detail map is added about its middle grey, and does not multiply. */
  readonly addsDetail: boolean;
  /** A detail map moves with the texture animation. */
  readonly animatesDetail: boolean;
  /** A cube map of six files has mip levels. */
  readonly mipmapsCubeFaces: boolean;
  /** Light is summed and blended in linear space, and a gamma pass ends the frame. */
  readonly lightsInLinearSpace: boolean;
}

export interface LightingTraits {
  /** What Advanced Lighting leaves to a later step for an opaque surface: the sum of its lights, or all its shading. */
  readonly defers: 'lighting' | 'shading';
  /** Advanced Lighting's highlights follow each light's brightness and `specularStrength`, and not the luma of the light. */
  readonly hasSpecularStrength: boolean;
  /** Advanced Lighting rounds `specularPower` up to a multiple of 12. */
  readonly roundsSpecularPower: boolean;
  /** Advanced Lighting's ambient light falls to 70% where the surface turns away from the eye. */
  readonly ambientFollowsView: boolean;
  /** Advanced Lighting takes the colours of lights and of fog into linear space. */
  readonly linearizesLightColors: boolean;
  /** Colour textures and the frame use the sRGB curve: overlays, lightmaps, specular maps and cube maps too. */
  readonly hasSrgbTextures: boolean;
  /** The glow buffer gets the diffuse map as it is stored, without taking it into linear space. */
  readonly glowSkipsLinear: boolean;
  /** Parallax works on a DXT5 normal map, whose red holds the depth. */
  readonly parallaxOnDxt: boolean;
  /** Parallax shifts by about a fifteenth of what it did before, and the other way along v. */
  readonly dampsParallax: boolean;
  /** Without a diffuse map, `diffuseColor` replaces the colour so far, and the vertex colour comes after it. */
  readonly diffuseColorReplaces: boolean;
  /** With forward lighting only translucent materials reflect. The reflection covers the highlights, and is blurred by the gloss. */
  readonly blursReflection: boolean;
  /** In deferred shading, a material without a specular map reflects by `specularStrength` times this. */
  readonly reflectionPerStrength: number;
}

export interface GlowTraits {
  /** A translucent material can glow. */
  readonly glowsWhenTranslucent: boolean;
  /** A CustomMaterial can glow. */
  readonly glowsWhenCustom: boolean;
  /** A glowing stage of an interior keeps its lightmap. */
  readonly glowKeepsLightmap: boolean;
  /** The render bin after which glow is added to the frame. */
  readonly glowFollows: 'water' | 'translucent';
  /** Glow is blurred four ways in a square of 256 pixels, or two ways at half the frame's size. */
  readonly glowBlur: 'four-way' | 'two-way';
  /** Glow is fogged. */
  readonly fogsGlow: boolean;
  /** A pass that does not glow hides the glow of the passes under it. */
  readonly passesHideGlow: boolean;
}

export interface Traits extends ScriptTraits, ShaderTraits, PassTraits, ShadingTraits, LightingTraits, GlowTraits {}
