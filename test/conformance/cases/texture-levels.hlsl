// The level of detail: given, biased, from gradients, and after a projection.
sampler2D mipMap;

void main(float4 uv : TEXCOORD0, out float4 given : COLOR0, out float4 biased : COLOR1,
          out float4 fromGradients : COLOR2, out float4 projected : COLOR3)
{
   given = tex2Dlod(mipMap, float4(uv.xy, 0, uv.z * 3));
   // Halved, since rasterisers estimate the level a little differently.
   biased = 0.5 * tex2Dbias(mipMap, float4(uv.xy, 0, 2));
   fromGradients = tex2Dgrad(mipMap, uv.xy, float2(0.25, 0), float2(0, 0.125));
   projected = tex2Dproj(mipMap, float4(uv.xy, 7, 1.5 + 0.2 * uv.w));
}
