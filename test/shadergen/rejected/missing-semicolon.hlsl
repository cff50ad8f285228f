float4 main(float4 t : TEXCOORD0) : COLOR
{
   float4 color = t
   return color; // error: expected ';', found 'return'
}
