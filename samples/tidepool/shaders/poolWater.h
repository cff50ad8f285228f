#ifndef POOL_WATER_H
#define POOL_WATER_H

// What the vertex shader hands to the pixel shader. Directions are in world axes, Z up.
struct Surface
{
   float2 texCoord : TEXCOORD0;
   float3 tangent  : TEXCOORD1;
   float3 binormal : TEXCOORD2;
   float3 normal   : TEXCOORD3;
   float3 toEye    : TEXCOORD4;
   float3 toLight  : TEXCOORD5;
};

#endif
