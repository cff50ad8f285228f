float4 main(float4 t : TEXCOORD0) : COLOR
{
   float4 color;
   color.rgb = t.xyz;
   return color; // error: only part of the output
}
