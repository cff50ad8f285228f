/**
 * Direct3D 9's texture stages as a pair of shaders. Each stage combines up to three arguments, once for the colour and once
 * for alpha, clamps the result and hands it to the next. Stage n reads its texture at `TEXCOORDn`. There is no lighting.
 */
import type { Dialect } from '../engine/dialect.ts';
import type { AssembledProgram } from './assemble.ts';
import { builtInTemplate } from './template.ts';

export interface StageArgument {
  readonly source: 'diffuse' | 'current' | 'texture' | 'factor' | 'specular' | 'temp';
  readonly oneMinus?: boolean;
  readonly alphaReplicate?: boolean;
}

/** The three arguments in the channels being worked out, then the alphas that some operations read. */
type Operands = Readonly<Record<'a' | 'b' | 'c' | 'alphaOfA' | 'textureAlpha', string>>;

/** By the labels of `GFXTOP`. */
const OPERATIONS = {
  SelectARG1: (x) => x.a,
  SelectARG2: (x) => x.b,
  Modulate: (x) => `${x.a} * ${x.b}`,
  Modulate2X: (x) => `2 * ${x.a} * ${x.b}`,
  Modulate4X: (x) => `4 * ${x.a} * ${x.b}`,
  Add: (x) => `${x.a} + ${x.b}`,
  AddSigned: (x) => `${x.a} + ${x.b} - 0.5`,
  AddSigned2X: (x) => `2 * (${x.a} + ${x.b} - 0.5)`,
  Subtract: (x) => `${x.a} - ${x.b}`,
  AddSmooth: (x) => `${x.a} + ${x.b} * (1 - ${x.a})`,
  BlendDiffuseAlpha: (x) => `lerp(${x.b}, ${x.a}, IN.diffuse.a)`,
  BlendTextureAlpha: (x) => `lerp(${x.b}, ${x.a}, ${x.textureAlpha})`,
  BlendFactorAlpha: (x) => `lerp(${x.b}, ${x.a}, textureFactor.a)`,
  BlendTextureAlphaPM: (x) => `${x.a} + ${x.b} * (1 - ${x.textureAlpha})`,
  BlendCURRENTALPHA: (x) => `lerp(${x.b}, ${x.a}, color.a)`,
  ModulateAlphaAddColor: (x) => `${x.a} + ${x.alphaOfA} * ${x.b}`,
  ModulateColorAddAlpha: (x) => `${x.a} * ${x.b} + ${x.alphaOfA}`,
  ModulateInvAlphaAddColor: (x) => `${x.a} + (1 - ${x.alphaOfA}) * ${x.b}`,
  ModulateInvColorAddAlpha: (x) => `(1 - ${x.a}) * ${x.b} + ${x.alphaOfA}`,
  DotProduct3: (x) => `4 * dot(${x.a} - 0.5, ${x.b} - 0.5)`,
  LERP: (x) => `lerp(${x.b}, ${x.a}, ${x.c})`,
} satisfies Record<string, (operands: Operands) => string>;

export type StageOperation = keyof typeof OPERATIONS;

export interface Combiner {
  readonly operation: StageOperation;
  readonly arguments: readonly [StageArgument, StageArgument, StageArgument];
}

export interface TextureStage {
  readonly color: Combiner;
  readonly alpha: Combiner;
  readonly writesTemp: boolean;
  /** A stage that has none, and whose colour needs none, reads opaque white in its place. */
  readonly hasTexture: boolean;
}

export function isStageOperation(label: string): label is StageOperation {
  return Object.hasOwn(OPERATIONS, label);
}

export function stageSampler(unit: number): string {
  return `stageMap${unit}`;
}

const VALUES = {
  diffuse: 'IN.diffuse',
  specular: 'IN.specular',
  current: 'color',
  factor: 'textureFactor',
  temp: 'temp',
};

function expression({ operation, arguments: [a, b, c] }: Combiner, channels: 'rgb' | 'a', texel: string): string {
  const read = ({ source, oneMinus, alphaReplicate }: StageArgument, swizzle: string): string => {
    const value = `${source === 'texture' ? texel : VALUES[source]}.${alphaReplicate ? 'a'.repeat(swizzle.length) : swizzle}`;
    return oneMinus ? `(1 - ${value})` : value;
  };
  const swizzle = operation === 'DotProduct3' ? 'rgb' : channels;
  return OPERATIONS[operation]({
    a: read(a, swizzle),
    b: read(b, swizzle),
    c: read(c, swizzle),
    alphaOfA: read(a, 'a'),
    textureAlpha: `${texel}.a`,
  });
}

function stageCode({ color, alpha, writesTemp, hasTexture }: TextureStage, unit: number): string[] {
  const texel = `texel${unit}`;
  const rgb = expression(color, 'rgb', texel);
  const result = color.operation === 'DotProduct3' ? rgb : `float4(${rgb}, ${expression(alpha, 'a', texel)})`;
  const value = hasTexture || rgb.includes(texel) ? `tex2D(${stageSampler(unit)}, IN.texCoord${unit})` : '1';
  return [
    `// Stage ${unit}`,
    ...(result.includes(texel) ? [`float4 ${texel} = ${value};`] : []),
    `${writesTemp ? 'temp' : 'color'} = saturate(${result});`,
  ];
}

/** The sampler of stage n is on unit n, so `samplers` may skip units. */
export function assembleFixedFunction(dialect: Dialect, stages: readonly TextureStage[]): AssembledProgram {
  const blocks = stages.map(stageCode);
  const code = blocks.flat().join('\n');
  const units = [...stages.keys()].filter((unit) => code.includes(stageSampler(unit)));
  const passedOn = [
    { name: 'diffuse', member: 'float4 diffuse : COLOR0' },
    ...(code.includes(VALUES.specular) ? [{ name: 'specular', member: 'float4 specular : COLOR1' }] : []),
    ...units.map((unit) => ({ name: `texCoord${unit}`, member: `float2 texCoord${unit} : TEXCOORD${unit}` })),
  ];
  const varyings = passedOn.map(({ member }) => member);
  const start = ['float4 color = IN.diffuse;', ...(/\btemp\b/.test(code) ? ['float4 temp = 0;'] : [])];
  const indented = (lines: readonly string[]): string => lines.map((line) => `    ${line}`).join('\n');
  const heading = { dialect, summary: 'the fixed-function pipeline', varyings };

  return {
    samplers: units.map(stageSampler),
    vertex: builtInTemplate<object>('frame/vertex-shader')({
      ...heading,
      inputs: ['float3 position : POSITION', ...varyings],
      uniforms: ['float4x4 modelview'],
      blocks: [indented(passedOn.map(({ name }) => `OUT.${name} = IN.${name};`))],
    }),
    pixel: builtInTemplate<object>('frame/pixel-shader')({
      ...heading,
      uniforms: [
        ...units.map((unit) => `sampler2D ${stageSampler(unit)} : register(s${unit})`),
        ...(code.includes(VALUES.factor) ? [`float4 ${VALUES.factor}`] : []),
      ],
      blocks: [start, ...blocks].map(indented),
      hasColor: true,
    }),
  };
}
