#include "shdrConsts.h"

float4 main(float2 uv : TEXCOORD0, uniform sampler2D map : register(S0), uniform float clock : register(PC_ACCUM_TIME)) : COLOR
{
   return tex2D(map, uv) * (0.5 + 0.25 * clock);
}
