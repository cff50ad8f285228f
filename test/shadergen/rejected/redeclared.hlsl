float4 main(float4 t : TEXCOORD0) : COLOR
{
   float a = 1;
   float a = 2; // error: 'a' is already declared
   return a;
}
