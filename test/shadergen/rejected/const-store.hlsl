static const float k = 1;
float4 main(float4 t : TEXCOORD0) : COLOR
{
   k = t.x; // error: this cannot be assigned to
   return k;
}
