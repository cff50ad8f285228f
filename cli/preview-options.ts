import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_PORT } from '../preview/server/default-port.ts';
import { type GameFlags, withGameOptions } from './game-options.ts';
import { withPackOption } from './options.ts';

export interface PreviewOptions extends GameFlags {
  readonly port?: number;
  readonly open: boolean;
  readonly export?: string;
}

function portNumber(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65535) throw new InvalidArgumentError('Expected 0 to 65535.');
  return Number(value);
}

export function withPreviewOptions(command: Command): Command {
  command
    .option('--port <number>', `where to listen; 0 for any (default: ${DEFAULT_PORT}, or any if taken)`, portNumber)
    .option('--no-open', 'do not open a browser')
    .addOption(new Option('--export <dir>', 'write the preview as a static site, and stop').conflicts('port'));
  return withPackOption(withGameOptions(command)).addHelpText(
    'after',
    '\nExamples:\n  retorque preview\n  retorque preview my-game --export site',
  );
}
