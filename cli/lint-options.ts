import { type Command, InvalidArgumentError, Option } from 'commander';
import { withGameOptions } from './game-options.ts';
import { withCacheOptions } from './options.ts';

function count(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(value);
}

export function withLintOptions(command: Command): Command {
  const format = new Option('--format <format>', 'how to print').choices(['pretty', 'json', 'sarif', 'github']);
  command
    .option('--fix', 'make the fixes that are certain')
    .option('--unsafe-fixes', 'with --fix or --diff: also those that guess, change the picture or create files')
    .option('--diff', 'show the fixes as a patch, and write nothing')
    .option('--engine-source <dir>', "also read the game's C++")
    .option('--max-warnings <count>', 'exit with 1 if there are more warnings', count)
    .option('--explain <rule>', 'describe a rule');
  return withCacheOptions(withGameOptions(command))
    .addOption(format.default('pretty'))
    .addHelpText('after', '\nExamples:\n  retorque lint my-game --fix\n  retorque lint --explain constant-name');
}
