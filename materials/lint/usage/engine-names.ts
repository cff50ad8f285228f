/** What the stock engines' C++ finds by name, under the class of level object that needs it, if it is only one. */
const NAMES_BY_CLASS = {
  '': `WarningMaterial Blank BlankShader
    AtlasBlender11AShader AtlasBlender11BShader AtlasBlender20Shader AtlasShaderFog
    AlphaBloomShader BloomBlurShader DownSample4x4Shader DownSample4x4BloomClampShader DRLFullShader DRLOnlyBloomToneShader
    ShadowBuilderShader_1_1 ShadowBuilderShader_2_0 ShadowBuilderShader_3_0 ShadowShader_1_1 ShadowShader_2_0 ShadowShader_3_0
    AL_DefaultPrePassMaterial AL_DefaultShadowMaterial AL_PointLightMaterial AL_SpotLightMaterial AL_VectorLightMaterial
    BL_ProjectedShadowMaterial BL_ShadowFilterPostFx GlowPostFx UnderwaterFogPostFx
    WaterMat WaterBasicMat UnderwaterMat UnderwaterBasicMat
    ClearGBufferShader OffscreenParticleCompositeShaderData ParticlesShaderData TerrainBlendShader`,
  BasicClouds: 'BasicCloudsShader',
  CloudLayer: 'CloudLayerShader',
  fxFoliageReplicator: 'fxFoliageReplicatorShader',
  ScatterSky: 'ScatterSkySBData ScatterSkyShaderData',
  VolumetricFog: 'VolumetricFogPrePassShader VolumetricFogReflectionShader VolumetricFogShader VolFogGlowPostFx',
};

/** From each name to its class, or to `''`. Both are in lower case. */
export const ENGINE_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries(NAMES_BY_CLASS).flatMap(([className, names]) =>
    names.split(/\s+/).map((name) => [name.toLowerCase(), className.toLowerCase()] as const),
  ),
);
