#include "poolWater.h"

struct Vertex
{
   float4 position : POSITION;
   float3 normal   : NORMAL;
   float2 texCoord : TEXCOORD0;
   float3 tangent  : TEXCOORD2;
   float3 binormal : TEXCOORD3;
};

// The engine fills these by name.
uniform float4x4 modelview;
uniform float3x3 cubeTrans;
uniform float3   cubeEyePos;
uniform float3   inLightVec;

float4 main(Vertex IN, out Surface OUT) : POSITION
{
   OUT.texCoord = IN.texCoord;
   OUT.tangent  = mul(cubeTrans, IN.tangent);
   OUT.binormal = mul(cubeTrans, IN.binormal);
   OUT.normal   = mul(cubeTrans, IN.normal);
   OUT.toEye    = cubeEyePos - mul(cubeTrans, IN.position.xyz);
   OUT.toLight  = normalize(mul(cubeTrans, -inLightVec));
   return mul(modelview, IN.position);
}
