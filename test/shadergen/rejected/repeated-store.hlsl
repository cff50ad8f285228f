float4 main(float4 t : TEXCOORD0) : COLOR
{
   t.xx = 1; // error: this cannot be assigned to
   return t;
}
