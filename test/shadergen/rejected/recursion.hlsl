float f(float x) { return x > 0 ? f(x - 1) : 0; } // error: 'f' calls itself
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return f(t.x);
}
