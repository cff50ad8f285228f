float4 main(float4 t : TEXCOORD0) : COLOR
{
   float list[2] = { t.xy };
   return list[2]; // error: index 2 is outside float[2]
}
