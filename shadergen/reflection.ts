export type Stage = 'vertex' | 'pixel';

/** A vertex input. Every target reads it as floats; missing components are (0, 0, 0, 1) as in Direct3D 9. */
export interface AttributeReflection {
  /** In capitals, with its index: `POSITION0`. */
  readonly semantic: string;
  readonly location: number;
  /** The author's name and HLSL type. */
  readonly name: string;
  readonly type: string;
  /** Its name in the `glsl` and `glsl330` targets. */
  readonly identifier: string;
}

/**
 * A uniform that the program reads. A struct is listed by its leaves (`lights[0].color`), and an array of arrays by
 * its inner arrays (`grid[1]`).
 *
 * In the constant buffer, element `e`, row `r`, column `c` of a matrix lies at `offset + e * arrayStride + c * 16 + r * 4`,
 * and component `c` of a vector at `offset + e * arrayStride + c * 4`. `float` is a 32-bit float; `int` and `bool` are
 * 32-bit integers. A matrix of those is laid out as an array of its rows, and one with a single row or column as a vector.
 */
export interface ConstantReflection {
  /** The author's name, without `$`. Two entries share a name only when the stages mean different things by it. */
  readonly name: string;
  /** Its name in the generated code: the same, unless that is reserved or taken. */
  readonly identifier: string;
  /** The HLSL type, with any array length: `float4x4`, `float2[4]`. */
  readonly type: string;
  readonly stages: readonly Stage[];
  /** The Direct3D 9 register in the first of `stages`. */
  readonly register: number;
  readonly group: number;
  readonly binding: number;
  readonly offset: number;
  readonly scalar: 'float' | 'int' | 'bool';
  /** 1 for a scalar or a vector. */
  readonly rows: number;
  readonly columns: number;
  readonly matrix: boolean;
  /** 1 when it is no array. */
  readonly elements: number;
  readonly arrayStride: number;
  /** Declared `row_major`. That changes which numbers a register upload gave it, not the buffer's layout. */
  readonly rowMajor?: true;
  /** The initialiser in the source, element by element and row by row. */
  readonly default?: readonly number[];
  /** The engine constant that feeds it. */
  readonly engine?: string;
}

/** The part of a sampler's state that some of today's APIs lack. The shader supplies it in the targets for those. */
export interface EmulatedSampling {
  readonly addressModeU?: 'border' | 'mirror-once';
  readonly addressModeV?: 'border' | 'mirror-once';
  readonly addressModeW?: 'border' | 'mirror-once';
  readonly lodBias?: number;
  /** The filters decide how far a border reaches into the texture. Each is `linear` when left out. */
  readonly magFilter?: GPUFilterMode;
  readonly minFilter?: GPUFilterMode;
  readonly mipmapFilter?: GPUMipmapFilterMode | 'none';
}

export interface SamplerReflection {
  readonly name: string;
  readonly identifier: string;
  /** An untyped `sampler` gets the type of its use. An array is listed by element (`maps[1]`). */
  readonly type: 'sampler1D' | 'sampler2D' | 'sampler3D' | 'samplerCUBE';
  /** The texture to bind: Direct3D 9 has no 1D textures, so `sampler1D` takes a 2D one. */
  readonly dimension: '2d' | '3d' | 'cube';
  readonly stages: readonly Stage[];
  /** The sampler register. Those of the vertex stage count from 16. */
  readonly unit: number;
  readonly group: number;
  readonly textureBinding: number;
  readonly samplerBinding: number;
  /** Within its stage: the `t` and `s` register in HLSL, and the texture and sampler index in MSL. */
  readonly register: number;
  /** The state that is compiled into the program. */
  readonly emulated?: EmulatedSampling;
}

/** What a host needs to know to draw with a program. The same for every target. */
export interface Reflection {
  /** In the WGSL; null for a stage that the program lacks. */
  readonly entryPoints: { readonly vertex: string | null; readonly pixel: string | null };
  readonly attributes: readonly AttributeReflection[];
  readonly constants: readonly ConstantReflection[];
  /** Bytes in the one constant buffer (group 0, binding 0) that both stages read; 0 when there is none. */
  readonly constantBufferSize: number;
  /** All in group 1. */
  readonly samplers: readonly SamplerReflection[];
  /** The render targets that the pixel shader writes. */
  readonly colorOutputs: readonly number[];
  readonly writesDepth: boolean;
  /** The alpha test that is compiled into the pixel shader, if any. */
  readonly alphaTest?: GPUCompareFunction;
  /** Constants and samplers that are declared but do not reach any output. Setting one is harmless. */
  readonly unused: readonly string[];
}
