singleton ShaderData(SoftShader)
{
   DXVertexShaderFile = "shaders/softV.hlsl";
   DXPixelShaderFile = "shaders/softP.hlsl";
   samplerNames[0] = "$diffuseMap";
   defines = "TILING=2";
   pixVersion = 2.0;
};

// It sets one of the engine's own macros.
singleton ShaderData(LateShader)
{
   DXVertexShaderFile = "shaders/softV.hlsl";
   DXPixelShaderFile = "shaders/softP.hlsl";
   samplerNames[0] = "$diffuseMap";
   defines = "TILING=3;TORQUE_VERSION=3100";
   pixVersion = 3.0;
};

singleton CubemapData(Sky)
{
   cubeFace[0] = "./tiles";
   cubeFace[1] = "./bumps";
   cubeFace[2] = "./tiles";
   cubeFace[3] = "./bumps";
   cubeFace[4] = "./tiles";
   cubeFace[5] = "./bumps";
};

singleton CustomMaterial(Soft) { sampler["diffuseMap"] = "tiles"; shader = SoftShader; version = 2.0; };
singleton CustomMaterial(Late) { sampler["diffuseMap"] = "tiles"; shader = LateShader; version = 3.0; };

singleton Material(Brass)
{
   mapTo = "brass";
   diffuseMap[0] = "tiles";
   normalMap[0] = "bumps";
   pixelSpecular[0] = true;
   specular[0] = "1 0.9 0.6 1";
   cubemap = Sky;
};

singleton Material(Leaf)
{
   diffuseMap[0] = "tiles";
   emissive[0] = true;
   alphaTest = true;
   alphaRef = 128;
   doubleSided = true;
};
