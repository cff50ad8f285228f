// Each way to read each kind of texture, and a read in the vertex shader.
#ifdef VERTEX
sampler2D heights;

void main(inout float4 position : POSITION, inout float4 at : TEXCOORD0, inout float4 across : TEXCOORD1, inout float4 down : TEXCOORD2)
{
   position += tex2Dlod(heights, at);
}
#else
sampler1D ramp;
sampler2D picture;
sampler3D volume;
samplerCUBE sky;

float4 main(float4 at : TEXCOORD0, float4 across : TEXCOORD1, float4 down : TEXCOORD2) : COLOR
{
   float4 sum = 0;
   sum += tex1D(ramp, at.x);
   sum += tex1D(ramp, at.x, across.x, down.x);
   sum += tex1Dgrad(ramp, at.x, across.x, down.x);
   sum += tex1Dproj(ramp, at);
   sum += tex1Dbias(ramp, at);
   sum += tex1Dlod(ramp, at);
   sum += tex2D(picture, at.xy);
   sum += tex2D(picture, at.xy, across.xy, down.xy);
   sum += tex2Dgrad(picture, at.xy, across.xy, down.xy);
   sum += tex2Dproj(picture, at);
   sum += tex2Dbias(picture, at);
   sum += tex2Dlod(picture, at);
   sum += tex3D(volume, at.xyz);
   sum += tex3D(volume, at.xyz, across.xyz, down.xyz);
   sum += tex3Dgrad(volume, at.xyz, across.xyz, down.xyz);
   sum += tex3Dproj(volume, at);
   sum += tex3Dbias(volume, at);
   sum += tex3Dlod(volume, at);
   sum += texCUBE(sky, at.xyz);
   sum += texCUBE(sky, at.xyz, across.xyz, down.xyz);
   sum += texCUBEgrad(sky, at.xyz, across.xyz, down.xyz);
   sum += texCUBEproj(sky, at);
   sum += texCUBEbias(sky, at);
   sum += texCUBElod(sky, at);
   return sum;
}
#endif
