import { byteSize, counted } from '../../materials/api/messages.ts';
import { packGame } from '../../materials/node/api/commands.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { type GameFlags, gameOptions } from '../game-options.ts';
import { printable } from '../report/terminal.ts';

export async function run({
  args,
  options,
  progress,
}: Invocation<GameFlags & { output: string }>): Promise<CommandResult> {
  const result = await packGame(args[0]!, options.output, { ...gameOptions(options), onProgress: progress.update });
  const file = printable(options.output);
  return {
    diagnostics: result.diagnostics,
    json: { file: options.output, ...result },
    text: [
      `Packed ${counted(result.programs, 'program')} as ${result.targets.join(', ')} in ${file} (${byteSize(result.bytes)}).`,
      'Give it to port, render or preview with --force-load-csf.',
    ].join('\n'),
  };
}
