float4 tint : register(PC_TINT); // error: 'PC_TINT' is not a register
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return tint;
}
