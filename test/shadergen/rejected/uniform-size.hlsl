const int count = 2;
float4 main(float4 t : TEXCOORD0) : COLOR
{
   float list[count]; // error: an array size must be a constant number
   return t;
}
