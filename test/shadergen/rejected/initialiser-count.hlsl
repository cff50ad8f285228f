float4 main(float4 t : TEXCOORD0) : COLOR
{
   float list[3] = { t.xy }; // error: float[3] takes 3 components, not 2
   return list[0];
}
