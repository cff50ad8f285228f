void f(out float2 v) { v = 1; }
float4 main(float4 t : TEXCOORD0) : COLOR
{
   f(t); // error: no 'f' takes (float4)
   return t;
}
