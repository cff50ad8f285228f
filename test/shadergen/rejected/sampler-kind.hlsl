sampler2D map;
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return texCUBE(map, t.xyz); // error: 'texCUBE' takes a samplerCUBE, not a sampler2D
}
