// Each kind of texture lies the same way up as in Direct3D 9.
sampler1D ramp;
sampler2D flatMap;
sampler3D volume;
samplerCUBE sky;

void main(float4 uv : TEXCOORD0, float4 direction : TEXCOORD1, out float4 color[4] : COLOR0)
{
   color[0] = tex1D(ramp, uv.x);
   color[1] = tex2D(flatMap, uv.xy * 1.5);
   color[2] = tex3D(volume, uv.xyz);
   color[3] = texCUBE(sky, float3(uv.xy, direction.z) - 0.5);
}
