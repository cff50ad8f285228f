new ShaderData(PulseShader)
{
   DXVertexShaderFile = "shaders/pulseV.hlsl";
   DXPixelShaderFile = "shaders/pulseP.hlsl";
   pixVersion = 2.0;
};

// No material uses it, and it has no pixel shader.
new ShaderData(SkyShader) { DXVertexShaderFile = "shaders/pulseV.hlsl"; pixVersion = 1.1; };

new CustomMaterial(Pulse) { texture[0] = "tiles"; shader = PulseShader; version = 2.0; };
new Material(Floor) { mapTo = "tiles"; baseTex[0] = "tiles"; };
