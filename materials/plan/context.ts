import type { GameFiles } from '../../assets/files/game-files.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { ShaderGenerator } from '../../shadergen/features/generator.ts';
import type { Findings } from './findings.ts';
import type { Variant } from './variant.ts';

/** What the planning of one material works with. */
export interface PlanContext {
  readonly engine: Engine;
  readonly files: GameFiles;
  readonly variant: Variant;
  /** The user's own, by lower-case name. */
  readonly blendOps: ReadonlyMap<string, GPUBlendState>;
  readonly deviceLevel: number;
  readonly generator: ShaderGenerator;
  readonly findings: Findings;
}
