float4 main(float4 t : TEXCOORD0) : COLOR
{
   static float first = t.x; // error: a static cannot start from the local 't'
   return first;
}
