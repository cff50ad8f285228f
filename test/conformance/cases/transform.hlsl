// A matrix constant on either side of mul.
#ifdef VERTEX
float4x4 modelview;
float3x3 basis;

void main(inout float4 position : POSITION, inout float3 uv : TEXCOORD0)
{
   position = mul(modelview, position);
   uv = mul(uv, basis);
}
#else
float4 main(float3 uv : TEXCOORD0) : COLOR
{
   return float4(uv, 1);
}
#endif
