/** The materials and shaders that the stock engines' C++ finds by name, in lower case. */
export const ENGINE_NAMES: ReadonlySet<string> = new Set(
  `WarningMaterial

  AtlasBlender11AShader AtlasBlender11BShader AtlasBlender20Shader AtlasShaderFog Blank BlankShader
  AlphaBloomShader BloomBlurShader DownSample4x4Shader DownSample4x4BloomClampShader DRLFullShader DRLOnlyBloomToneShader
  ShadowBuilderShader_1_1 ShadowBuilderShader_2_0 ShadowBuilderShader_3_0 ShadowShader_1_1 ShadowShader_2_0 ShadowShader_3_0

  AL_DefaultPrePassMaterial AL_DefaultShadowMaterial AL_PointLightMaterial AL_SpotLightMaterial AL_VectorLightMaterial
  BL_ProjectedShadowMaterial WaterMat WaterBasicMat UnderwaterMat UnderwaterBasicMat
  BasicCloudsShader ClearGBufferShader CloudLayerShader fxFoliageReplicatorShader OffscreenParticleCompositeShaderData
  ParticlesShaderData ScatterSkySBData ScatterSkyShaderData TerrainBlendShader
  VolumetricFogPrePassShader VolumetricFogReflectionShader VolumetricFogShader`
    .toLowerCase()
    .split(/\s+/),
);
