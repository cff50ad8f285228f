import { inspectDefinition, inspectGame } from '../../materials/inspect/inspect.ts';
import { openGame } from '../../materials/node/open-game.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { type GameFlags, gameOptions } from '../game-options.ts';
import { formatDefinition, formatOverview } from '../report/inspection.ts';

export async function run({ args: [path, name], options, colors }: Invocation<GameFlags>): Promise<CommandResult> {
  const { game, portOptions, compiler, diagnostics } = openGame(path!, gameOptions(options));
  const inspection = name === undefined ? inspectGame(game) : await inspectDefinition(game, name, portOptions);
  if (name !== undefined) compiler.trim();
  const format = name === undefined ? formatOverview : formatDefinition;
  return {
    diagnostics: [...diagnostics, ...inspection.diagnostics],
    json: inspection,
    text: format(inspection, colors, options.verbose ?? false),
  };
}
