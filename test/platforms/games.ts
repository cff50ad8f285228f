import { SMALL_GAME } from '../support/small-game.ts';

/** The small game, with a misnamed constant whose fix spans a header and two shaders, and a path in the wrong case. */
export const FAULTY_GAME = {
  ...SMALL_GAME,
  'data/materials.cs': SMALL_GAME['data/materials.cs'].replace('"rock"', '"Rock"'),
  'data/pond/materials.cs': `new ShaderData(PondShader)
{
   DXVertexShaderFile  = "shaders/pond/pondV.hlsl";
   DXPixelShaderFile   = "shaders/pond/pondP.hlsl";
   OGLVertexShaderFile = "shaders/pond/pondV.glsl";
   OGLPixelShaderFile  = "shaders/pond/pondP.glsl";
   pixVersion = 2.0;
};
new CustomMaterial(Pond) { mapTo = "pond"; shader = PondShader; version = 2.0; };
`,
  'shaders/pond/light.h': 'uniform float3 lightVec : register(C21);\n',
  'shaders/pond/pondV.hlsl': `#include "light.h"
uniform float4x4 modelview;
float4 main(float4 p : POSITION, float3 n : NORMAL, out float4 c : COLOR0) : POSITION
{
   c = dot(-lightVec, n);
   return mul(modelview, p);
}
`,
  'shaders/pond/pondP.hlsl': 'float4 main(float4 c : COLOR0) : COLOR { return c; }\n',
  'shaders/pond/pondV.glsl': `uniform vec3 lightVec;
uniform mat4 modelview;
varying vec4 c;
void main() { c = vec4(dot(-lightVec, gl_Normal)); gl_Position = modelview * gl_Vertex; }
`,
  'shaders/pond/pondP.glsl': 'varying vec4 c;\nvoid main() { gl_FragColor = c; }\n',
};
