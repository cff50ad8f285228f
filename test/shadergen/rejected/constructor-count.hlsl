float4 main(float4 t : TEXCOORD0) : COLOR
{
   return float4(t.xy, 1); // error: float4 takes 4 components, not 3
}
