// Uniforms whose registers today's buffers would pack differently.
struct Light { float gain; float2 offset; float3x3 turn; float3 tint[2]; };
uniform float2 taps[3];
uniform float lone;
uniform float3x3 basis;
uniform float scalars[2];
uniform float3 vectors[2];
uniform float2x2 spins[2];
uniform bool flip;
uniform Light lights[2];
uniform float4 preset = { 0.1, 0.2, 0.3, 0.4 };

float3 shine(Light light, float3 v) { return mul(light.turn, v) * light.gain + light.tint[1]; }

void main(float4 t : TEXCOORD1, out float4 a : COLOR0, out float4 b : COLOR1, out float4 c : COLOR2)
{
   a = float4(taps[0] * t.xy + taps[2], scalars[1] * t.z + scalars[0], lone * t.w) * 0.4 + 0.1;
   b = float4(mul(basis, t.xyz) * vectors[1] + vectors[0], mul(spins[1], t.xy).y) * 0.3 + preset;
   c = float4(shine(lights[1], t.xyz) * 0.3 + 0.1, flip ? lights[0].offset.y * t.x : t.y);
}
