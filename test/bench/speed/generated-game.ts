import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encode } from 'fast-png';

const PER_SCRIPT = 100;
/** One shader in this many includes `rare.h`. */
export const RARE = 10;
const LOOKS = ['', 'pixelSpecular[0] = true;', 'translucent = true;', 'emissive[0] = true;', 'doubleSided = true;'];

const vertexShader = (i) => `#include "common.h"
Between main(float4 position : POSITION, float3 normal : NORMAL, float2 uv : TEXCOORD0, uniform float4x4 modelview, uniform float3 inLightVec)
{
   Between OUT;
   OUT.hpos = mul(modelview, position);
   OUT.uv = uv * ${i + 1};
   OUT.shade = lambert(normal, -inLightVec);
   return OUT;
}
`;

const pixelShader = (i) => `#include "common.h"
${i % RARE === 0 ? '#include "rare.h"' : '#define GAIN 1'}
float4 main(Between IN, uniform sampler2D diffuseMap : register(S0), uniform float4 ambient) : COLOR
{
   float4 color = tex2D(diffuseMap, IN.uv) * (IN.shade + ambient);
   color.rgb = pow(color.rgb, ${(1 + i / 1e4).toFixed(4)}) * GAIN;
   return color;
}
`;

const COMMON = `struct Between { float4 hpos : POSITION; float2 uv : TEXCOORD0; float shade : TEXCOORD1; };
float lambert(float3 n, float3 l) { return saturate(dot(normalize(n), l)); }
`;

/** Writes a game in which each shader is a distinct pair, used by one CustomMaterial, and each material has a texture. */
export function writeGeneratedGame(root, materials, shaders) {
  const files = new Map([
    ['main.cs', '// A generated game.\n'],
    ['shaders/common.h', COMMON],
    ['shaders/rare.h', '#define GAIN 2\n'],
  ]);
  for (let i = 0; i < materials; i++) {
    const folder = `mod/set${Math.floor(i / PER_SCRIPT)}`;
    const custom = i % (materials / shaders) === 0;
    const n = i / (materials / shaders);
    let script = `new Material(Plain${i}) { baseTex[0] = "t${i}"; ${LOOKS[i % LOOKS.length]} };\n`;
    if (custom) {
      files.set(`shaders/s${n}V.hlsl`, vertexShader(n)).set(`shaders/s${n}P.hlsl`, pixelShader(n));
      script =
        `new ShaderData(Shader${n}) { DXVertexShaderFile = "shaders/s${n}V.hlsl"; DXPixelShaderFile = "shaders/s${n}P.hlsl"; pixVersion = 2.0; };\n` +
        `new CustomMaterial(Custom${i}) { mapTo = "t${i}"; shader = Shader${n}; texture[0] = "t${i}"; version = 2.0; };\n`;
    }
    files.set(`${folder}/materials.cs`, (files.get(`${folder}/materials.cs`) ?? '') + script);
    files.set(`${folder}/t${i}.png`, encode({ width: 1, height: 1, data: Uint8Array.of(i & 255, i >> 8, 0, 255) }));
  }
  for (const [path, contents] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), contents);
  }
}
