float4 main(float4 t : TEXCOORD0) : COLOR
{
   if (t > 0) // error: a condition must be a scalar, not bool4
      return 1;
   return 0;
}
