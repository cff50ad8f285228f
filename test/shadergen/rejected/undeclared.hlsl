float4 main(float4 t : TEXCOORD0) : COLOR
{
   float4 color = t;
   return colour; // error: 'colour' is not declared
}
