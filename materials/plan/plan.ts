import type {
  PortPass,
  RenderBin,
  RenderState,
  SamplerState,
  TextureAnimation,
  TextureSource,
} from '../../gfx/core/port/format.ts';
import type { EngineConstantId } from '../../shadergen/engine/constants.ts';
import type { CustomFeatures } from '../../shadergen/features/declaration.ts';
import type { GeneratedProgram } from '../../shadergen/features/generator.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import type { AnyMaterial, ShaderData } from '../classes/definition.ts';
import type { Variant } from './variant.ts';

/** A blend op of the user's. Without `alpha`, alpha blends as colour does. */
export interface CustomBlendOp {
  readonly color: GPUBlendComponent;
  readonly alpha?: GPUBlendComponent | undefined;
}

/** All plain data. */
export interface PlanOptions {
  /** By default a sun-lit shape in fog. */
  readonly variant?: Variant | undefined;
  /** By the name that scripts use, in any letter case. A built-in name (`Sub`) is replaced. */
  readonly blendOps?: Readonly<Record<string, CustomBlendOp>> | undefined;
  /** By name. Pass the same object each time: templates are compiled once for it. */
  readonly features?: CustomFeatures | undefined;
  /** The pixel shader level of the imagined card; a CustomMaterial whose `version` is higher falls back. Default 3. */
  readonly deviceLevel?: number | undefined;
}

/** Something of a material that the port does not carry over exactly, or that the engine itself passed over. */
export interface PlanNote {
  /** `approximated`: the picture may differ from the engine's. `ignored`: the script says something that has no effect. */
  readonly kind: 'approximated' | 'ignored';
  /** A whole sentence. */
  readonly message: string;
}

export type { GeneratedProgram };

export type PlannedProgram = GeneratedProgram | { readonly kind: 'shaderData'; readonly shader: ShaderData };

/** A texture, with paths from the game's root. It goes to the sampler of this name, or of this unit. */
export interface PlannedTexture {
  readonly slot: string | number;
  readonly source: TextureSource;
  readonly state: SamplerState;
}

/** A pass before its program is compiled. Compile it with `state.alphaTest?.compare`, then call `completePass`. */
export interface PlannedPass extends Pick<PortPass, 'bin' | 'fading'> {
  /** Whose fields made the pass: the material itself, its fallback or one of its `pass[]`. */
  readonly material: AnyMaterial;
  readonly program: PlannedProgram;
  readonly state: RenderState;
  readonly textures: readonly PlannedTexture[];
  /** A state block's sampler states by unit. They replace those of `textures`. */
  readonly samplerStates: readonly SamplerState[] | null;
  /** What the material gives for engine constants. */
  readonly constants: Readonly<Partial<Record<EngineConstantId, readonly number[]>>>;
  /** Values for the parameters of a user's features, by name. */
  readonly parameters: ReadonlyMap<string, readonly number[]>;
  readonly animation: TextureAnimation | null;
  readonly glow: boolean;
}

export interface MaterialPlan {
  readonly bin: RenderBin;
  /** Empty when a light variant has nothing to add, or else for a cause that a note or an error gives. */
  readonly passes: readonly PlannedPass[];
  readonly diagnostics: readonly Diagnostic[];
  readonly notes: readonly PlanNote[];
}
