import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_PORT } from '../preview/server/default-port.ts';
import type { GameFlags } from './game-options.ts';
import { defineOption, dialectOption, variantOption } from './options.ts';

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
  return command
    .option('--port <number>', `where to listen; 0 for any (default: ${DEFAULT_PORT}, or any if taken)`, portNumber)
    .option('--no-open', 'do not open a browser')
    .addOption(new Option('--export <dir>', 'write the preview as a static site, and stop').conflicts('port'))
    .addOption(dialectOption())
    .addOption(variantOption())
    .addOption(defineOption())
    .option('--force-load-csf <file>', 'take compiled shaders from a file that `cache pack` wrote')
    .addHelpText('after', '\nExamples:\n  retorque preview\n  retorque preview my-game --export site');
}
