float4 a : register(c2);
float4 b : register(c2); // error: 'b' and 'a' are both in register c2
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return a + b;
}
