import { encode } from 'fast-png';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { lint } from '../../../materials/lint/lint.ts';
import type { LintOptions } from '../../../materials/lint/options.ts';
import { decodeText } from '../../../shadergen/source/encoding.ts';

export type Files = Record<string, string | Uint8Array>;

export const OPAQUE = encode({ width: 1, height: 1, channels: 3, data: Uint8Array.of(1, 2, 3) });
export const CLEAR = encode({ width: 1, height: 1, channels: 4, data: Uint8Array.of(1, 2, 3, 4) });

/** A small TGEA 1.8 game without a fault. Each case is an edit of it. */
export const POND = {
  'main.cs': 'exec("./data/materials.cs");\n',
  'data/materials.cs': `new ShaderData(PondShader)
{
   DXVertexShaderFile = "shaders/pondV.hlsl";
   DXPixelShaderFile = "shaders/pondP.hlsl";
   OGLVertexShaderFile = "shaders/gl/pondV.glsl";
   OGLPixelShaderFile = "shaders/gl/pondP.glsl";
   samplerNames[0] = "$bedMap";
   samplerNames[1] = "$foamMap";
   pixVersion = 2.0;
};
new GFXSamplerStateData(Clamped) { addressModeU = GFXAddressClamp; };
new GFXStateBlockData(PondState)
{
   samplersDefined = true;
   samplerStates[1] = Clamped;
};
new CustomMaterial(Pond)
{
   mapTo = "pond";
   texture[0] = "stone";
   texture[1] = "glass";
   shader = PondShader;
   stateBlock = PondState;
   version = 2.0;
};
new CubemapData(Sky) { dynamic = true; };
new Material(Stone) { baseTex[0] = "stone"; cubemap = Sky; };
new Material(Glass) { baseTex[0] = "glass"; translucent = true; translucentBlendOp = AddAlpha; };
`,
  'data/stone.png': OPAQUE,
  'data/glass.png': CLEAR,
  'shaders/registers.h': '#define VC_EYE_POS C20\n#define PC_AMBIENT_COLOR C3\n',
  'shaders/pondV.hlsl': `#include "registers.h"
struct Out { float4 place : POSITION; float3 sun : TEXCOORD0; };
Out main(float4 place : POSITION,
   uniform float4x4 modelview : register(C0),
   uniform float3 inLightVec : register(C21),
   uniform float3 eyePos : register(VC_EYE_POS))
{
   Out o;
   o.place = mul(modelview, place);
   o.sun = inLightVec + eyePos;
   return o;
}
`,
  'shaders/pondP.hlsl': `#include "registers.h"
uniform sampler2D bedMap : register(S0);
uniform sampler2D foamMap : register(S1);
uniform float4 ambient : register(PC_AMBIENT_COLOR);
float4 main(float3 sun : TEXCOORD0) : COLOR
{
   return tex2D(bedMap, sun.xy) * tex2D(foamMap, sun.yz) + ambient;
}
`,
  'shaders/gl/pondV.glsl': `uniform mat4 modelview;
uniform vec3 inLightVec, eyePos;
varying vec3 sun;
void main()
{
   gl_Position = modelview * gl_Vertex;
   sun = inLightVec + eyePos;
}
`,
  'shaders/gl/pondP.glsl': `uniform sampler2D bedMap, foamMap;
uniform vec4 ambient;
varying vec3 sun;
void main()
{
   gl_FragColor = texture2D(bedMap, sun.xy) * texture2D(foamMap, sun.yz) + ambient;
}
`,
};

/** Replaces each `from` wherever it stands, in turn. Throws if one stands nowhere. */
export function edited(files: Files, ...pairs: [from: string | RegExp, to: string][]): Files {
  return pairs.reduce((before, [from, to]) => {
    const entries = Object.entries(before).map(([path, text]) => [
      path,
      typeof text === 'string' ? text.replaceAll(from, () => to) : text,
    ]);
    if (entries.every(([path, text]) => text === before[path as string])) throw new Error(`no file holds ${from}`);
    return Object.fromEntries(entries);
  }, files);
}

/** The result, with `rules` for the diagnostics' rules and `after` for the files with the fixes made. */
export async function lintFiles(files: Files, options: LintOptions = {}) {
  const result = await lint(new MemoryFileSystem(files), options);
  const changed = result.changes.map(({ path, after }) => [path, decodeText(after).text]);
  const after: Files = { ...files, ...Object.fromEntries(changed) };
  return { ...result, rules: result.diagnostics.map(({ rule }) => rule), after };
}
