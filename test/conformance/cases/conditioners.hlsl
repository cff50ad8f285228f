// The functions of our conditioner header.
#include "shadergen:/autogenConditioners.h"
sampler2D prepass;

void main(float4 uv : TEXCOORD0, out float4 unpacked : COLOR0, out float4 packed : COLOR1, out float4 light : COLOR2)
{
   unpacked = 0.5 + 0.4 * prepassUncondition(prepass, uv.xy);
   packed = float4(0.5 + 0.3 * prepassCondition(float4(normalize(uv.xyz * float3(1, -1, 1)), uv.w)).xyz, 1);
   float3 color;
   lightinfoUncondition(lightinfoCondition(uv.xyz, 0.5, uv.w, 0.2), color, light.z, light.w);
   light.xy = color.rb;
}
