import { tinyImage } from './tiny-image.ts';

export const VERTEX_SHADER = `#include "common.h"
uniform float4x4 modelview;
struct Connect { float4 position : POSITION; float2 uv : TEXCOORD0; };
Connect main(float4 position : POSITION, float2 uv : TEXCOORD0)
{
   Connect OUT;
   OUT.position = mul(modelview, position);
   OUT.uv = uv * TILING;
   return OUT;
}
`;

export const pixelShader = (gain: string) => `uniform sampler2D surfaceMap : register(S1);
float4 main(float2 uv : TEXCOORD0) : COLOR
{
   return tex2D(surfaceMap, uv) * ${gain};
}
`;

export const shaderData = (name: string, pixel: string, vertex = 'shaders/plainV.hlsl') =>
  `new ShaderData(${name}) { DXVertexShaderFile = "${vertex}"; DXPixelShaderFile = "${pixel}"; pixVersion = 2.0; };\n`;

/** Three programs: two of the game's own, of which only Water includes tint.h, and one generated. */
export const SMALL_GAME = {
  'main.cs': '',
  'data/materials.cs': [
    shaderData('WaterShader', 'shaders/water/waterP.hlsl'),
    shaderData('LavaShader', 'shaders/lavaP.hlsl'),
    'new CustomMaterial(Water) { mapTo = "water"; shader = WaterShader; texture[1] = "waves"; version = 2.0; };\n',
    'new Material(Rock) { baseTex[0] = "rock"; friction = 0.8; };\n',
  ].join(''),
  'data/rock.png': tinyImage('bytes of the rock'),
  'data/waves.png': tinyImage('bytes of the waves'),
  'data/unused.png': tinyImage('bytes that nothing names'),
  'tint.h': '#define TINT 0.25\n',
  'shaders/common.h': '#define TILING 2.0\n',
  'shaders/plainV.hlsl': VERTEX_SHADER,
  'shaders/lavaP.hlsl': pixelShader('3.5'),
  'shaders/water/waterP.hlsl': `#include "tint.h"\n${pixelShader('TINT')}`,
};

/** The small game with more declarations, and other files added or replaced. */
export function smallGameWith(script: string, files: Record<string, string | Uint8Array> = {}) {
  return { ...SMALL_GAME, 'data/materials.cs': SMALL_GAME['data/materials.cs'] + script, ...files };
}
