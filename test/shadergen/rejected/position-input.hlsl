float4 main(float4 p : POSITION) : COLOR // error: POSITION0 is not an input of a pixel shader
{
   return p;
}
