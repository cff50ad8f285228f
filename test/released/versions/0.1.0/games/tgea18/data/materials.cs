new ShaderData(WaterShader)
{
   DXVertexShaderFile = "shaders/waterV.hlsl";
   DXPixelShaderFile = "shaders/waterP.hlsl";
   samplerNames[0] = "$surfaceMap";
   pixVersion = 2.0;
};

new GFXStateBlockData(Marked)
{
   stencilDefined = true;
   stencilEnable = true;
   stencilFunc = GFXCmpAlways;
   stencilPassOp = GFXStencilOpReplace;
   stencilRef = 3;
   alphaDefined = true;
   alphaTestEnable = true;
   alphaTestFunc = GFXCmpGreater;
   alphaTestRef = 100;
};

new CustomMaterial(Water) { mapTo = "water"; texture[0] = "tiles"; shader = WaterShader; version = 2.0; };
new CustomMaterial(Net) { texture[0] = "tiles"; shader = WaterShader; stateBlock = Marked; version = 2.0; };

new Material(Rock)
{
   baseTex[0] = "tiles";
   bumpTex[0] = "bumps";
   pixelSpecular[0] = true;
   specular[0] = "1 1 1 1";
   specularPower[0] = $pref::Rock::shine;
   friction = 0.8;
};

new Material(Ghost)
{
   baseTex[0] = "tiles";
   emissive[0] = true;
   mapTo = "ghost";
   animFlags[0] = $scroll;
   scrollDir[0] = "1 0";
   scrollSpeed[0] = 0.1;
   translucent = true;
   translucentBlendOp = Screen;
   hasRim[0] = true;
   rimColor[0] = "1 0.5 0.25";
   rimMap[0] = "bumps";
};
