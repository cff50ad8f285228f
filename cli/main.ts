#!/usr/bin/env node
// Declares the commands and their arguments. All else is loaded on demand, so that `--help` is instant.
import { Command, CommanderError } from 'commander';
import { VERSION } from '../materials/version.ts';
import { type CommandModule, EXIT } from './command.ts';
import {
  cacheDirOption,
  defineOption,
  dialectOption,
  noCacheOption,
  variantOption,
  withOutputOptions,
} from './options.ts';
import { withRenderOptions } from './render/options.ts';

const program = new Command('retorque')
  .description("Ports a Torque game's materials and Direct3D 9 shaders to WGSL, GLSL and HLSL.")
  .version(VERSION)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

/** Gives a declared command its implementation: a module that exports `run`. */
function implement<Options>(command: Command, load: () => Promise<CommandModule<Options>>): void {
  withOutputOptions(command).action(async () => {
    const { runCommand } = await import('./run.ts');
    process.exitCode = await runCommand(load, command.args, command.opts());
  });
}

// The commands, in the order that help lists them:
// implement(program.command('name').description('...').argument('<game>', '...'), () => import('./commands/name.ts'));

implement(
  program
    .command('inspect')
    .description(
      'list what a game defines, or show one definition: fields and their origins, passes, constants, samplers',
    )
    .argument('<game>', "the game's folder, or one of its scripts")
    .argument('[name]', 'a material, a shader or another definition, or a mapped texture')
    .addOption(dialectOption())
    .addOption(variantOption())
    .addOption(defineOption())
    .addOption(cacheDirOption())
    .addOption(noCacheOption()),
  () => import('./commands/inspect.ts'),
);

implement(
  withRenderOptions(
    program
      .command('render')
      .description('draw one material, or a contact sheet of all, to a PNG file')
      .argument('<game>', "the game's folder, or one of its scripts"),
  ),
  () => import('./commands/render.ts'),
);

program.parseAsync().catch(async (error: unknown) => {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = EXIT.cannotRun;
  const { reportStartFailure } = await import('./run.ts');
  reportStartFailure(error, error instanceof CommanderError);
});
