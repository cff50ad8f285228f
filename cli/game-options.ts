import type { OpenGameOptions } from '../materials/node/open-game.ts';
import type { Dialect } from '../shadergen/engine/dialect.ts';
import type { Target } from '../shadergen/program.ts';

/** The shared options of `options.ts`, as commander gives them. A command may declare any of them. */
export interface GameFlags {
  readonly dialect?: Dialect;
  readonly target?: readonly Target[];
  readonly variant?: readonly string[];
  readonly define?: Readonly<Record<string, string>>;
  readonly cache?: boolean;
  readonly cacheDir?: string;
  readonly forceLoadCsf?: string;
}

/** The same in the library's words, for `openGame` and its kin. */
export function gameOptions(flags: GameFlags): OpenGameOptions {
  const { dialect, target: targets, variant: variants, define: defines, cache, cacheDir, forceLoadCsf } = flags;
  return { dialect, targets, variants, defines, cache, cacheDir, forceLoadCsf };
}
