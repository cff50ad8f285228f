import type { Dialect, Lighting } from '../../../shadergen/engine/dialect.ts';
import type { Target } from '../../../shadergen/program.ts';
import type { Reflection } from '../../../shadergen/reflection.ts';

export const PORT_FORMAT_VERSION = 1;

export type AddressMode = GPUAddressMode | 'border' | 'mirror-once';

/** A GFXSamplerStateData, in WebGPU's words where it has them. */
export interface SamplerState {
  readonly addressModeU: AddressMode;
  readonly addressModeV: AddressMode;
  readonly addressModeW: AddressMode;
  readonly magFilter: GPUFilterMode;
  readonly minFilter: GPUFilterMode;
  /** `none` reads the top level only. */
  readonly mipmapFilter: GPUMipmapFilterMode | 'none';
  readonly lodBias: number;
  readonly maxAnisotropy: number;
}

export interface StencilState {
  readonly compare: GPUCompareFunction;
  readonly failOp: GPUStencilOperation;
  readonly depthFailOp: GPUStencilOperation;
  readonly passOp: GPUStencilOperation;
  readonly ref: number;
  readonly readMask: number;
  readonly writeMask: number;
}

/** The fixed state of a pass, in WebGPU's words. */
export interface RenderState {
  readonly blend: GPUBlendState | null;
  /** `ref` runs from 0 to 255. The comparison is compiled into the program, which reads `ref / 255` as a constant. */
  readonly alphaTest: { readonly compare: GPUCompareFunction; readonly ref: number } | null;
  /** GPUColorWrite bits. */
  readonly writeMask: number;
  /** Torque's front faces are clockwise, so `back` culls counter-clockwise triangles. */
  readonly cullMode: GPUCullMode;
  readonly frontFace: 'cw';
  readonly depthWrite: boolean;
  readonly depthCompare: GPUCompareFunction;
  /** In steps of a 24-bit depth buffer. */
  readonly depthBias: number;
  readonly depthBiasSlopeScale: number;
  readonly stencil: StencilState | null;
}

/** Paths are relative to `port.json`. */
export type TextureSource =
  | { readonly kind: 'file'; readonly path: string }
  /** Faces in the order +X, -X, +Y, -Y, +Z, -Z. */
  | { readonly kind: 'cube'; readonly faces: readonly string[] }
  /** Supplied while drawing: `$backbuff`, `$fog`, `$lightmap` and their kin in lower case, or `#target`. */
  | { readonly kind: 'special'; readonly name: string }
  /** The script names a file that does not exist, or (empty name) nothing for this sampler. */
  | { readonly kind: 'missing'; readonly name: string };

/** A CubemapData: its faces, or `$dynamiccubemap` if the engine drew the scene into it. */
export type PortCubemap = Exclude<TextureSource, { readonly kind: 'missing' }>;

export type PassTexture = TextureSource & {
  /** The sampler's name in the program's reflection. */
  readonly sampler: string;
  readonly unit: number;
  readonly state: SamplerState;
};

/** The fields from which the texture matrix is made each frame. */
export interface TextureAnimation {
  /** Scroll 1, rotate 2, wave 4, scale 8, sequence 16. */
  readonly flags: number;
  readonly scrollDir: readonly [number, number];
  readonly scrollSpeed: number;
  readonly rotPivotOffset: readonly [number, number];
  readonly rotSpeed: number;
  readonly waveType: 'sin' | 'triangle' | 'square';
  readonly waveFreq: number;
  readonly waveAmp: number;
  readonly sequenceFramePerSec: number;
  readonly sequenceSegmentSize: number;
}

export interface PortPass {
  /** A key of {@link PortManifest.programs}. */
  readonly program: string;
  readonly state: RenderState;
  /** One for each sampler of the program. */
  readonly textures: readonly PassTexture[];
  /** Values that the material gives, by the constant's `identifier`, a matrix row by row. They win over the engine's. */
  readonly constants: Readonly<Record<string, readonly number[]>>;
  readonly animation: TextureAnimation | null;
  /** Drawn again into the glow buffer. */
  readonly glow: boolean;
  /** In place of the material's bin, for a pass that does not refract in a material that does. */
  readonly bin?: RenderBin;
  /** How TGEA draws this opaque pass while its object fades out. By default it blends as `LerpAlpha` and writes no depth. */
  readonly fading?: Pick<RenderState, 'blend' | 'depthWrite'>;
}

export type RenderBin = 'opaque' | 'refract' | 'translucent';

export interface PortMaterial {
  readonly name: string;
  readonly class: 'Material' | 'CustomMaterial';
  readonly mapTo: string | null;
  readonly bin: RenderBin;
  /** The name of the first variant asked for. Absent from a port that retorque 0.1 wrote. */
  readonly variant?: string;
  /** The passes of the first variant asked for; by default a sun-lit shape in fog. */
  readonly passes: readonly PortPass[];
  /** The passes of the other variants, by name. */
  readonly variants: Readonly<Record<string, readonly PortPass[]>>;
  /** Present if the material casts no shadow, for a host that draws shadows. */
  readonly castsShadow?: false;
  /** Fields that the engine does not know, such as `friction`, as the script gave them. */
  readonly dynamicFields: Readonly<Record<string, string>>;
}

export interface PortProgram {
  readonly outputs: Readonly<Partial<Record<Target, readonly string[]>>>;
  readonly reflection: Reflection;
}

/** The contents of `port.json`. */
export interface PortManifest {
  readonly formatVersion: typeof PORT_FORMAT_VERSION;
  readonly dialect: Dialect;
  /** The version whose look the materials have: `1.7`, `3.10`. Absent from a port that retorque 0.1 wrote. */
  readonly engineVersion?: string;
  /** Torque 3D's light manager. */
  readonly lighting?: Lighting;
  readonly materials: readonly PortMaterial[];
  /** By lower-case `mapTo`, the name of the material that the engine used; several may claim the same texture. */
  readonly mappings?: Readonly<Record<string, string>>;
  /** Program ids by ShaderData name. */
  readonly shaders: Readonly<Record<string, string>>;
  /** By CubemapData name, also those that only a level uses. Absent from a port that retorque 0.1 wrote. */
  readonly cubemaps?: Readonly<Record<string, PortCubemap>>;
  readonly programs: Readonly<Record<string, PortProgram>>;
}
