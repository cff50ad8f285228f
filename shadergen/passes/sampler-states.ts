/**
 * Direct3D 9's samplers had border and mirror-once addressing and a bias for the mip level. Where a target's API lacks
 * one, the shader does the work. The host clamps a border axis, and clamps or mirrors a mirror-once one.
 *
 *     tex2D(map, uv), with a bias of -1     ->     sample(map, uv, bias -1)
 *     tex2D(map, uv), mirrored once         ->     sampleMirrorOnce(map, uv)
 *     tex2D(map, uv), with a border         ->     sampleBorder(map, uv)
 */
import { binary, float, parameter, reference } from '../ir/build.ts';
import { forEachExpression } from '../ir/inspect.ts';
import type { Expression, Helper, Sample, Variable } from '../ir/nodes.ts';
import { memoise } from '../ir/retype.ts';
import { rewriteBlock, type Site } from '../ir/rewrite.ts';
import type { Target } from '../program.ts';
import type { EmulatedSampling } from '../reflection.ts';
import { helper } from './helpers.ts';

/** What an API's samplers cannot do. */
export interface SamplerGaps {
  readonly border?: true;
  readonly mirrorOnce?: true;
  readonly lodBias?: true;
  /** A shader cannot ask how many mip levels a texture has, so it takes the chain to be whole. */
  readonly levelCount?: true;
}

export const SAMPLER_GAPS = {
  wgsl: { border: true, mirrorOnce: true, lodBias: true },
  glsl: { border: true, mirrorOnce: true, lodBias: true, levelCount: true },
  glsl330: { mirrorOnce: true },
  spirv: { mirrorOnce: true },
  msl: { mirrorOnce: true, lodBias: true },
} as const satisfies Partial<Record<Target, SamplerGaps>>;

/** WGSL takes no bias beyond this, and no texture has so many levels. */
const MAX_BIAS = 15.99;

/**
 * In a helper's source, the uniform `map` stands for a first parameter, which an entry point cannot have, and the
 * uniforms `textureSize` and `levelCount` for that sampler's own.
 */
const samplingHelper = memoise((source: string): Helper => {
  const { signature, body } = helper(/float4 (\w+)\(/.exec(source)![1]!, source);
  let map: Variable | undefined;
  forEachExpression(body, ({ type }) => {
    if (type.kind === 'sampler') map ??= parameter('map', type);
  });
  const sampler = reference(map!);
  const expression = (node: Expression): Expression | undefined => {
    if (node.kind !== 'variable') return undefined;
    const { name } = node.variable;
    if (name === 'textureSize' || name === 'levelCount')
      return { kind: 'intrinsic', name, type: node.type, args: [sampler] };
    return name === 'map' ? sampler : undefined;
  };
  return {
    signature: { ...signature, parameters: [map!, ...signature.parameters] },
    body: rewriteBlock(body, { expression }),
  };
});

function plus(text: string, bias: number): string {
  return bias === 0 ? text : `${text} ${bias < 0 ? '-' : '+'} ${Math.abs(bias)}`;
}

/** The lines that name `level`, the mip level that the sampler chooses. */
function levelLines({ mode }: Sample, gaps: SamplerGaps): string[] {
  const wanted = mode === 'lod' ? 'lod' : 'log2(max(length(dx * size), length(dy * size)))';
  return [`float level = max(${wanted}, 0);`, ...(gaps.levelCount ? [] : ['level = min(level, levelCount - 1);'])];
}

/**
 * The border is transparent black, since the engine never set its colour. So a level's clamped colour is scaled by the
 * share of the filter that lies inside. Between two levels the sampler gives `lerp(a, b, t)`, and what is wanted is
 * `lerp(a * inA, b * inB, t)`. That is `lerp(a, b, t) * inA + b * (inB - inA) * t`, which leaves the sampler's own
 * filtering as it is away from the edge.
 */
function borderLines(node: Sample, axes: string, state: EmulatedSampling, gaps: SamplerGaps): string[] {
  const { magFilter = 'linear', minFilter = 'linear', mipmapFilter = 'linear' } = state;
  const type = axes.length > 1 ? `float${axes.length}` : 'float';
  const at = `uv.${axes}`;
  const filtered = (filter: GPUFilterMode, level?: string): string => {
    if (filter === 'nearest') return `(${type})(${at} >= 0 && ${at} < 1)`;
    const texels = level ? `max(floor(size.${axes} / exp2(${level})), 1)` : `size.${axes}`;
    return `saturate(min(${at}, 1 - ${at}) * ${texels} + 0.5)`;
  };
  const product = (name: string): string =>
    axes.length > 1 ? [...'xyz'.slice(0, axes.length)].map((axis) => `${name}.${axis}`).join(' * ') : name;
  const minified = filtered(
    minFilter,
    { none: undefined, nearest: 'floor(level + 0.5)', linear: 'floor(level)' }[mipmapFilter],
  );
  const isMagnified = node.mode === 'lod' ? 'lod <= 0' : 'max(length(dx * size), length(dy * size)) <= 1';
  const inside = magFilter === minFilter ? minified : `${isMagnified} ? ${filtered(magFilter)} : ${minified}`;
  const followsLevels = minFilter === 'linear' && mipmapFilter !== 'none';
  const lines = [
    ...(inside.includes('size') ? [`float${node.dimension[0]} size = textureSize;`] : []),
    ...(followsLevels ? levelLines(node, gaps) : []),
    `${type} inside = ${inside};`,
    `float share = ${product('inside')};`,
  ];
  if (!followsLevels || mipmapFilter === 'nearest') return [...lines, 'return color * share;'];
  return [
    ...lines,
    `${type} insideNext = ${filtered(minFilter, 'floor(level) + 1')};`,
    `float4 next = tex${node.dimension}lod(map, ${packed(node, 'floor(level) + 1')});`,
    `return color * share + next * (${product('insideNext')} - share) * frac(level);`,
  ];
}

function packed({ dimension }: Sample, level: string): string {
  return `float4(uv, ${dimension === '2D' ? '0, ' : ''}${level})`;
}

function addressingSource(
  node: Sample,
  axes: { border: string; mirror: string },
  bias: number,
  state: EmulatedSampling,
  gaps: SamplerGaps,
): string {
  const { mode, dimension } = node;
  const vector = `float${dimension[0]}`;
  const more = { plain: '', proj: '', bias: ', float bias', lod: ', float lod', grad: `, ${vector} dx, ${vector} dy` };
  const lines: string[] = [];
  if (mode === 'lod') {
    if (bias !== 0) lines.push(`lod = ${plus('lod', bias)};`);
  } else {
    // The level follows the coordinate as it was given, which goes on changing where the folded one stands still.
    const scale = mode === 'bias' ? ` * exp2(${plus('bias', bias)})` : bias === 0 ? '' : ` * ${2 ** bias}`;
    if (mode !== 'grad') lines.push(`${vector} dx = ddx(uv)${scale};`, `${vector} dy = ddy(uv)${scale};`);
    else if (scale) lines.push(`dx = dx${scale};`, `dy = dy${scale};`);
  }
  for (const axis of axes.mirror) lines.push(`uv.${axis} = saturate(abs(uv.${axis}));`);
  const color =
    mode === 'lod' ? `tex${dimension}lod(map, ${packed(node, 'lod')})` : `tex${dimension}grad(map, uv, dx, dy)`;
  if (axes.border) lines.push(`float4 color = ${color};`, ...borderLines(node, axes.border, state, gaps));
  else lines.push(`return ${color};`);
  const name = `sample${axes.border && 'Border'}${axes.mirror && 'MirrorOnce'}`;
  return `sampler${dimension} map;
    uniform ${vector} textureSize;
    uniform float levelCount;
    float4 ${name}(${vector} uv${more[mode]}) {\n${lines.join('\n')}\n}`;
}

function withBias(node: Sample, bias: number): Sample {
  const [sampler, coordinate, ...rest] = node.args as [Expression, Expression, ...Expression[]];
  if (node.mode === 'plain') return { ...node, mode: 'bias', args: [sampler, coordinate, float(bias)] };
  const change = (given: Expression): Expression =>
    node.mode === 'grad'
      ? binary('*', given, float(2 ** bias))
      : binary(bias < 0 ? '-' : '+', given, float(Math.abs(bias)));
  return { ...node, args: [sampler, coordinate, ...rest.map(change)] };
}

/** Takes a sample whose arguments are unpacked. */
export function emulateSampling(node: Sample, state: EmulatedSampling, gaps: SamplerGaps, site: Site): Expression {
  // A cube map has no edge to address.
  const modes =
    node.dimension === 'CUBE'
      ? []
      : [state.addressModeU, state.addressModeV, state.addressModeW].slice(0, Number(node.dimension[0]));
  const axesWith = (mode: string): string => modes.map((one, i) => (one === mode ? 'xyz'[i] : '')).join('');
  const axes = {
    border: gaps.border ? axesWith('border') : '',
    mirror: gaps.mirrorOnce ? axesWith('mirror-once') : '',
  };
  const bias = gaps.lodBias ? Math.max(-MAX_BIAS, Math.min(MAX_BIAS, state.lodBias ?? 0)) : 0;
  if (axes.border || axes.mirror)
    return site.call(samplingHelper(addressingSource(node, axes, bias, state, gaps)), node.args);
  return bias === 0 ? node : withBias(node, bias);
}
