import type { Compile } from '../../shadergen/cache/store.ts';
import type { Target } from '../../shadergen/program.ts';
import type { LoadOptions } from '../game/game.ts';
import type { PlanOptions } from '../plan/plan.ts';

export type ProgressListener = (label: string, done: number, total: number) => void;

/** What decides the contents of a port. All plain data; a config has the same fields. */
export interface PortSettings extends Omit<PlanOptions, 'variant'> {
  /** By default `wgsl`, `glsl` and `hlsl`. */
  readonly targets?: readonly Target[] | undefined;
  /** What materials are built for. The first gives each material's `passes`. By default `shape` alone. */
  readonly variants?: readonly string[] | undefined;
  /** Macros for every shader. They win over the engine's and a ShaderData's. */
  readonly defines?: Readonly<Record<string, string>> | undefined;
  /** Material fields that the game's C++ adds. Unless they are for gameplay, they are reported as left out. */
  readonly engineFields?: readonly string[] | undefined;
  /** Names of materials and ShaderData, in any letter case: port these and nothing else. */
  readonly only?: readonly string[] | undefined;
}

/** All that decides how a game is loaded and ported, as plain data. Every command and the preview take these. */
export interface GameOptions extends Omit<LoadOptions, 'blendOps'>, PortSettings {}

export interface PortOptions extends PortSettings {
  /** Stands in for the compiler, as a cache or a pack does. */
  readonly compile?: Compile | undefined;
  readonly onProgress?: ProgressListener | undefined;
}
