import type { GameFiles } from '../../assets/files/game-files.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { Game } from '../game/game.ts';
import type { EngineSource } from './engine/engine-source.ts';
import type { LintOptions } from './options.ts';
import type { ShaderSet } from './shaders/shader-set.ts';
import type { Usage } from './usage/usage.ts';

/** What the checks look at. */
export interface LintContext {
  readonly engine: Engine;
  readonly files: GameFiles;
  /** Undefined when only lone shaders are linted. */
  readonly game: Game | undefined;
  readonly shaders: ShaderSet;
  readonly engineSource: EngineSource;
  /** Uniforms that the config or a script's `setShaderConst` says are fed, in lower case and without `$`. */
  readonly ownConstants: ReadonlySet<string>;
  readonly options: LintOptions;
}

export interface GameContext extends LintContext {
  readonly game: Game;
  readonly usage: Usage;
}
