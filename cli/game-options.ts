import type { Command, Option } from 'commander';
import type { GameOptions } from '../materials/api/games.ts';
import type { OpenGameOptions } from '../materials/node/api/games.ts';
import type { Target } from '../shadergen/api/programs.ts';
import {
  defineOption,
  dialectOption,
  encodingOption,
  engineVersionOption,
  lightingOption,
  variantOption,
} from './options.ts';

/** The flags of every command that opens a game, by the option that each sets. A new one needs only its line here. */
const GAME_FLAGS = {
  dialect: dialectOption,
  engineVersion: engineVersionOption,
  lighting: lightingOption,
  encoding: encodingOption,
  variants: variantOption,
  defines: defineOption,
} satisfies Partial<Record<keyof GameOptions, () => Option>>;

/** What {@link gameOptions} reads beside the flags above, as commander gives it. A command may declare any of them. */
export interface GameFlags extends Pick<OpenGameOptions, 'cache' | 'cacheDir' | 'forceLoadCsf'> {
  readonly target?: readonly Target[];
}

/** Adds each of the game's flags that the command has not declared in its own way. */
export function withGameOptions(command: Command): Command {
  for (const option of Object.values(GAME_FLAGS).map((create) => create())) {
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
  }
  return command;
}

/** The flags in the library's words, for `openGame` and its kin. */
export function gameOptions(flags: GameFlags): OpenGameOptions {
  const { target: targets, cache, cacheDir, forceLoadCsf } = flags;
  const values = new Map(Object.entries(flags));
  const given = Object.entries(GAME_FLAGS).map(([name, create]) => [name, values.get(create().attributeName())]);
  return { ...Object.fromEntries(given), targets, cache, cacheDir, forceLoadCsf };
}
