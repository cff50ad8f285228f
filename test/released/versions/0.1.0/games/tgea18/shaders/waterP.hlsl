uniform sampler2D surfaceMap : register(S0);

float4 main(float2 uv : TEXCOORD0) : COLOR
{
   return tex2D(surfaceMap, uv) * float4(WATER_TINT, WATER_GAIN, 1, 1);
}
