float f(float2 v) { return 1; }
float f(float3 v) { return 2; }
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return f(t); // error: this call fits more than one 'f'
}
