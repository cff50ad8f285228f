float4 main(float4 t : TEXCOORD0) : COLOR
{
   asm { mov r0, c0 }; // error: assembly is not supported
   return t;
}
