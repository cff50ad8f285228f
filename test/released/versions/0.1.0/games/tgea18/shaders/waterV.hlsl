#include "common.h"

struct Connect { float4 position : POSITION; float2 uv : TEXCOORD0; };

Connect main(float4 position : POSITION, float2 uv : TEXCOORD0, uniform float4x4 modelview)
{
   Connect OUT;
   OUT.position = mul(modelview, position);
   OUT.uv = uv * TILING;
   return OUT;
}
