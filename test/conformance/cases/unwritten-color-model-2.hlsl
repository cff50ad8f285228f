// model 2
// Before model 3, a COLOR0 that no one writes is white, and a COLOR1 black.
#ifdef VERTEX
float4 main(float4 position : POSITION, inout float2 uv : TEXCOORD0) : POSITION { return position; }
#else
float4 main(float2 uv : TEXCOORD0, float4 diffuse : COLOR0, float4 specular : COLOR1) : COLOR
{
   return diffuse * uv.xyxy * 0.5 + specular;
}
#endif
