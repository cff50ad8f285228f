import { inspectPath } from '../../materials/node/api/commands.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { type GameFlags, gameOptions } from '../game-options.ts';
import { formatDefinition, formatOverview } from '../report/inspection.ts';

export async function run({ args: [path, name], options, colors }: Invocation<GameFlags>): Promise<CommandResult> {
  const { inspection, diagnostics } = await inspectPath(path!, name, gameOptions(options));
  const format = name === undefined ? formatOverview : formatDefinition;
  return { diagnostics, json: inspection, text: format(inspection, colors, options.verbose ?? false) };
}
