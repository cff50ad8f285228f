float4 main(float4 t : TEXCOORD0) : COLOR
{
   return t.xy.z; // error: float2 has no component 'z'
}
