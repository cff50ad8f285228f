float4 main(float4 t : TEXCOORD0) : COLOR
{
   float3 v = t.xy; // error: cannot convert float2 to float3
   return v.xyzz;
}
