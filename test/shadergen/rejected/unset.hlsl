float4 main(float4 t : TEXCOORD0) : COLOR
{
   float4 sum;
   sum += t; // error: 'sum' is read before it is set
   return sum;
}
