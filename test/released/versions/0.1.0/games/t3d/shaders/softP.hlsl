#include "shadergen:/autogenConditioners.h"

uniform sampler2D diffuseMap;

float4 main(float2 uv : TEXCOORD0) : COLOR
{
   float4 color = lightinfoCondition(tex2D(diffuseMap, uv).rgb, 0.75, 1, 0);
#if TORQUE_VERSION >= 3000
   color.rgb = color.bgr;
#endif
   return color;
}
