float3 main(float4 t : TEXCOORD0) : COLOR // error: which must have four components
{
   return t.xyz;
}
