import { SourceFile } from '../source/source-file.ts';
import type { Engine } from './engines.ts';

/**
 * Torque 3D made this header at run time, to suit the formats of its render targets, and gave the functions their
 * names through macros. Ours is for Advanced Lighting on 16-bit float targets, the engine's first choice:
 *
 * - `#prepass` holds the view-space normal in xy, in Lambert's azimuthal projection about -Y, and the depth in z and w
 *   as a coarse and a fine part.
 * - `#lightinfo` holds the summed light in rgb and the specular term in a, before 3.5 times the light's strength.
 *
 * After 3.10 `#prepass` was called `#deferred`. Its functions have both names, as games moved from one to the other.
 */
const conditioners = (plainHighlight: boolean): string => `#ifndef AUTOGEN_CONDITIONERS_H
#define AUTOGEN_CONDITIONERS_H

static const float PREPASS_DEPTH_STEPS = 65535.0;

float4 prepassCondition(float4 normalAndDepth)
{
   float2 projected = normalAndDepth.xz * sqrt(2.0 / (1.0 - normalAndDepth.y));
   float fineDepth = frac(normalAndDepth.w * PREPASS_DEPTH_STEPS);
   return float4(projected, frac(normalAndDepth.w) - fineDepth / PREPASS_DEPTH_STEPS, fineDepth);
}

float4 prepassUncondition(sampler2D prepassTarget, float2 screenCoord)
{
#if TORQUE_SM >= 30
   float4 stored = tex2Dlod(prepassTarget, float4(screenCoord, 0.0, 0.0));
#else
   float4 stored = tex2D(prepassTarget, screenCoord);
#endif
   float radiusSquared = dot(stored.xy, stored.xy);
   float2 across = stored.xy * sqrt(1.0 - 0.25 * radiusSquared);
   return float4(across.x, 0.5 * radiusSquared - 1.0, across.y, stored.z + stored.w / PREPASS_DEPTH_STEPS);
}

#define deferredCondition prepassCondition
#define deferredUncondition prepassUncondition

float4 lightinfoCondition(float3 color, float strength, float highlight, float4 earlier)
{
   return float4(earlier.rgb + strength * color, ${plainHighlight ? 'highlight' : 'strength * highlight'});
}

void lightinfoUncondition(float4 stored, out float3 color, out float strength, out float highlight)
{
   color = stored.rgb;
   strength = dot(color, float3(0.3576, 0.7152, 0.1192));
   highlight = ${plainHighlight ? 'stored.a' : 'max(stored.a / strength, 1e-5)'};
}

#endif
`;

const PATH = 'shadergen:/autogenConditioners.h';
const EARLY = new SourceFile(PATH, conditioners(false));
const LATE = new SourceFile(PATH, conditioners(true));

/** The include that the engine generated under this name, if there is one. Without an engine, that of Torque 3D 1.1. */
export function virtualInclude(name: string, engine?: Engine): SourceFile | undefined {
  const wanted = name.replace(/[\\/]+/g, '/').toLowerCase();
  if (wanted !== PATH.toLowerCase()) return undefined;
  return engine?.storesPlainHighlight ? LATE : EARLY;
}
