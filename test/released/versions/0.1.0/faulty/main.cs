// Faults on purpose, so that the commands print diagnostics with all of their fields.
new ShaderData(Broken)
{
   DXVertexShaderFile = "Shaders/plainV.hlsl";
   DXPixelShaderFile = "shaders/brokenP.hlsl";
   pixVersion = 2.0;
};

new Material(Smoke) { baseTex[0] = "lost"; translucent = true; BlendOp = AddAlpha; emisive[0] = true; };
