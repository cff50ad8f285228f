float4 main(float4 t : TEXCOORD0) : COLOR
{
   break; // error: 'break' must be inside a loop
   return t;
}
