float f(float x) // error: not every path through 'f' returns a value
{
   if (x > 0) return 1;
}
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return f(t.x);
}
