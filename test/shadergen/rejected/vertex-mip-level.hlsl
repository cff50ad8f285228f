sampler2D heights;
float4 main(float4 p : POSITION) : POSITION
{
   return tex2D(heights, p.xy); // error: a vertex shader must give the mip level
}
