/**
 * Sampler states that WebGPU and WebGL lack, told as TorqueScript and as Direct3D 9's states. Each picture reaches past
 * every edge of a texture whose mip levels are unlike each other, so that a wrong level or weight shows.
 */
import { ADDRESS, FILTER } from '../../conformance/reference/states.ts';

export const SIDE = 32;
export const TEXTURE_SIDE = 16;

export interface SamplingCase {
  name: string;
  /** The words after `GFXAddress`, for U, V and W. */
  address: string[];
  bias?: number;
  /** The words after `GFXTextureFilter`, for magnifying, minifying and mip maps. */
  filters?: string[];
  /** The texture's side. A small one is magnified. */
  size?: number;
  levels?: number;
  kind?: '2d' | '3d' | 'cube';
  /** In terms of `map`, `uv` and `plain`, which is a sampler of the same texture that wraps. */
  color?: string;
  functions?: string;
}

/** 2.9 textures across: 1.45 texels to a pixel at the usual size, which lies between two levels. */
const COORDINATE = '(pixel + float2(0.37, 0.21)) * (2.9 / 32) - 1.2';
const BORDER = ['Border', 'Border', 'Border'];
const ONCE = ['MirrorOnce', 'MirrorOnce', 'MirrorOnce'];
const WRAP = ['Wrap', 'Wrap', 'Wrap'];

const FUNCTIONS = {
  tex2Dbias: 'tex2Dbias(map, float4(uv, 0, 0.8))',
  tex2Dlod: 'tex2Dlod(map, float4(uv, 0, 1.3))',
  tex2Dgrad: 'tex2Dgrad(map, uv, float2(0.15, 0), float2(0, 0.15))',
  tex2Dproj: 'tex2Dproj(map, float4(uv * 3, 0, 3))',
};

export const SAMPLING_CASES: SamplingCase[] = [
  ...Object.entries({ border: BORDER, 'mirror once': ONCE }).flatMap(([name, address]) => [
    { name, address },
    { name: `${name}, magnified`, address, size: 4 },
    { name: `${name}, bias 2`, address, bias: 2 },
    { name: `${name}, points`, address, filters: ['Point', 'Point', 'Point'] },
    { name: `${name}, volume`, address, kind: '3d' as const, color: 'tex3D(map, float3(uv, uv.x * 0.01 - 0.02))' },
  ]),
  { name: 'border, past the last level', address: BORDER, bias: 6 },
  { name: 'border, nearest level', address: BORDER, bias: 1.2, filters: ['Linear', 'Linear', 'Point'] },
  { name: 'border, no mip filter', address: BORDER, bias: 1, filters: ['Linear', 'Linear', 'None'] },
  { name: 'border, points when magnified', address: BORDER, size: 4, filters: ['Point', 'Linear', 'Linear'] },
  { name: 'border, points when minified', address: BORDER, filters: ['Linear', 'Point', 'Linear'] },
  { name: 'border, one level', address: BORDER, bias: 1, levels: 1 },
  { name: 'border and wrap', address: ['Wrap', 'Border', 'Wrap'] },
  { name: 'border and mirror once', address: ['Border', 'MirrorOnce', 'Wrap'] },
  { name: 'bias 1.5', address: WRAP, bias: 1.5 },
  { name: 'bias -1', address: WRAP, bias: -1 },
  {
    name: 'bias on a cube',
    address: BORDER,
    bias: 1,
    kind: 'cube',
    color: 'texCUBElod(map, float4(uv * 0.2, 1, 0.5))',
  },
  ...Object.entries(FUNCTIONS).flatMap(([name, color]) => [
    { name: `${name} with a bias`, address: WRAP, bias: 0.7, color },
    { name: `${name} with all three`, address: ['Border', 'MirrorOnce', 'Wrap'], bias: -0.4, color },
  ]),
  ...Object.entries({ 'one state': 'read(map, uv)', 'two states': '(read(map, uv) + read(plain, uv)) / 2' }).map(
    ([name, color]) => ({
      name: `a function given ${name}`,
      address: BORDER,
      functions: 'float4 read(sampler2D from, float2 at) { return tex2D(from, at); }',
      color,
    }),
  ),
];

export const SAMPLING_VERTEX_SHADER = 'float4 main(float4 position : POSITION) : POSITION { return position; }';

export function pixelShaderOf({ kind = '2d', color = 'tex2D(map, uv)', functions = '' }: SamplingCase): string {
  return `sampler${kind.toUpperCase()} map : register(s1);
sampler2D plain : register(s0);
${functions}
float4 main(float2 pixel : VPOS) : COLOR {
  float2 uv = ${COORDINATE};
  return ${color};
}`;
}

export function scriptOf({ address, bias = 0, filters = ['Linear', 'Linear', 'Linear'] }: SamplingCase): string {
  const modes = [...'UVW'].map((axis, i) => `addressMode${axis} = GFXAddress${address[i]};`);
  const filtering = ['mag', 'min', 'mip'].map((use, i) => `${use}Filter = GFXTextureFilter${filters[i]};`);
  return `new GFXSamplerStateData(NAME_sampler) { ${[...modes, ...filtering].join(' ')} mipLODBias = ${bias}; };
    new GFXStateBlockData(NAME_state) { samplersDefined = true; samplerStates[1] = NAME_sampler; };
    new ShaderData(NAME_shader) { DXVertexShaderFile = "cover.hlsl"; DXPixelShaderFile = "NAME.hlsl"; pixVersion = 3.0; };
    new CustomMaterial(NAME) { shader = NAME_shader; stateBlock = NAME_state; version = 3.0; };`;
}

export function statesOf({ address, bias = 0, filters = ['Linear', 'Linear', 'Linear'] }: SamplingCase) {
  const [ADDRESSU, ADDRESSV, ADDRESSW] = address.map((mode) => ADDRESS[mode.toUpperCase()]);
  const [MAGFILTER, MINFILTER, MIPFILTER] = filters.map((filter) => FILTER[filter.toUpperCase()]);
  const MIPMAPLODBIAS = new Int32Array(Float32Array.of(bias).buffer)[0];
  return { ADDRESSU, ADDRESSV, ADDRESSW, MAGFILTER, MINFILTER, MIPFILTER, MIPMAPLODBIAS };
}

/** The bytes of each level. */
export function levelsOf({ size = TEXTURE_SIDE, levels = Math.log2(size) + 1, kind = '2d' }: SamplingCase): number[][] {
  return Array.from({ length: levels }, (_, level) => {
    const side = size >> level;
    const layers = { '2d': 1, '3d': side, cube: 6 }[kind];
    return Array.from({ length: side * side * layers }, (_, i) => {
      const [x, y] = [i % side, Math.floor(i / side) % side].map((at) => (at + 0.5) / side);
      return [80 + 170 * x, 250 - 170 * y, level % 2 ? 150 : 230, 255 - 25 * level].map(Math.round);
    }).flat();
  });
}
