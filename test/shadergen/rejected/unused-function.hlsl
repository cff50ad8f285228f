float f() { return nothing; } // error: 'nothing' is not declared
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return t;
}
