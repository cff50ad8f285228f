sampler ramp;
float4 main(float4 t : TEXCOORD0) : COLOR
{
   return tex1D(ramp, t.xy); // error: 'tex1D' takes one coordinate
}
