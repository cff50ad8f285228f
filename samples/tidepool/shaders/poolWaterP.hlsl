#include "poolWater.h"

uniform sampler2D   rippleMap : register(S0);
uniform sampler2D   seaBedMap : register(S1);
uniform samplerCUBE skyMap    : register(S2);

// The engine fills these by name.
uniform float  accumTime;
uniform float4 specularColor;
uniform float  specularPower;
uniform float  visibility;

static const float RIPPLE_STRENGTH = 0.35;
static const float REFRACTION = 0.12;

// The slope of one layer of ripples as it drifts.
float2 ripple(float2 texCoord, float2 drift)
{
   return tex2D(rippleMap, texCoord + drift * accumTime).xy * 2.0 - 1.0;
}

float4 main(Surface IN) : COLOR
{
   float2 slope = ripple(IN.texCoord, float2(0.03, 0.02)) + ripple(IN.texCoord * 2.0, float2(-0.04, 0.05));
   slope *= RIPPLE_STRENGTH;
   float3 normal = normalize(IN.normal + slope.x * IN.tangent + slope.y * IN.binormal);
   float3 toEye = normalize(IN.toEye);
   float3 mirrored = reflect(-toEye, normal);

   // Water shows its bed when seen from above, and the sky at a glancing angle.
   float glancing = 1.0 - saturate(dot(normal, toEye));
   float fresnel = lerp(0.3, 1.0, glancing * glancing);
   float3 seaBed = tex2D(seaBedMap, IN.texCoord + slope * REFRACTION).rgb;
   float3 color = lerp(seaBed, texCUBE(skyMap, mirrored).rgb, fresnel);

   color += specularColor.rgb * pow(saturate(dot(mirrored, IN.toLight)), specularPower);
   return float4(color, lerp(0.85, 1.0, fresnel) * visibility);
}
