new Material(Waterfall)
{
   baseTex[0] = "waterfall";
   animFlags[0] = $scroll;
   scrollDir[0] = "0 -1";
   scrollSpeed[0] = 0.4;
};

new ShaderData(PoolWaterShader)
{
   DXVertexShaderFile  = "shaders/poolWaterV.hlsl";
   DXPixelShaderFile   = "shaders/poolWaterP.hlsl";

   OGLVertexShaderFile = "shaders/gl/poolWaterV.glsl";
   OGLPixelShaderFile  = "shaders/gl/poolWaterP.glsl";

   samplerNames[0] = "$rippleMap";
   samplerNames[1] = "$seaBedMap";
   samplerNames[2] = "$skyMap";

   pixVersion = 2.0;
};

new GFXSamplerStateData(PoolTiledSampler)
{
   textureColorOp = GFXTOPModulate;
   addressModeU = GFXAddressWrap;
   addressModeV = GFXAddressWrap;
};

new GFXSamplerStateData(PoolSkySampler : PoolTiledSampler)
{
   addressModeU = GFXAddressClamp;
   addressModeV = GFXAddressClamp;
   addressModeW = GFXAddressClamp;
};

new GFXStateBlockData(PoolWaterState)
{
   blendDefined = true;
   blendEnable = true;
   blendSrc = GFXBlendSrcAlpha;
   blendDest = GFXBlendInvSrcAlpha;

   zDefined = true;
   zWriteEnable = false;

   samplersDefined = true;
   samplerStates[0] = PoolTiledSampler;
   samplerStates[1] = PoolTiledSampler;
   samplerStates[2] = PoolSkySampler;
};

new CustomMaterial(PoolWater)
{
   mapTo = "pool_water";

   texture[0] = "ripples";
   texture[1] = "sea_bed";
   texture[2] = "$cubemap";
   cubemap = EveningSky;

   specular[0] = "1 0.9 0.7 1";
   specularPower[0] = 96;
   translucent = true;

   shader = PoolWaterShader;
   stateBlock = PoolWaterState;
   version = 2.0;
};
