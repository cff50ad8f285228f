#!/usr/bin/env node
// Declares the commands and their arguments. All else is loaded on demand, so that `--help` is instant.
import { Command, CommanderError, Option } from 'commander';
import { VERSION } from '../materials/api/messages.ts';
import { type CommandModule, EXIT } from './command.ts';
import { withGameOptions } from './game-options.ts';
import { helpOutput } from './help-output.ts';
import { withLintOptions } from './lint-options.ts';
import {
  cacheDirOption,
  defineOption,
  dialectOption,
  encodingOption,
  engineVersionOption,
  lightingOption,
  repeated,
  shaderModel,
  targetOption,
  validateOption,
  withCacheOptions,
  withOutputOptions,
  withPackOption,
} from './options.ts';
import { withPreviewOptions } from './preview-options.ts';
import { withRenderOptions } from './render-options.ts';

const program = new Command('retorque')
  .description("Ports a Torque game's materials and Direct3D 9 shaders to WGSL, GLSL and HLSL.")
  .version(VERSION)
  .configureOutput(helpOutput())
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

/** Gives a declared command its implementation: a module that exports `run`. */
function implement<Options>(command: Command, load: () => Promise<CommandModule<Options>>): void {
  withOutputOptions(command).action(async () => {
    const { runCommand } = await import('./run.ts');
    process.exitCode = await runCommand(load, command.args, command.opts());
  });
}

const port = program
  .command('port')
  .description('port every material and shader of a game to a folder that stands alone')
  .argument('<game>', "the game's folder, or one of its scripts")
  .requiredOption('-o, --output <dir>', 'where to write')
  .addOption(targetOption())
  .addHelpText('after', '\nExample:\n  retorque port my-game -o out --target wgsl,glsl');
port.option('--engine-source <dir>', "read the game's C++, to report the material fields that it adds");
withGameOptions(port).addOption(validateOption()).option('--watch', 'port again after each change');
implement(withPackOption(withCacheOptions(port)), () => import('./commands/port.ts'));

implement(
  withLintOptions(
    program
      .command('lint')
      .description('report and mend porting faults')
      .argument('[path...]', "a game's folder, or scripts and shaders"),
  ),
  () => import('./commands/lint.ts'),
);

const translate = program
  .command('translate')
  .description('translate HLSL files, each alone or as one linked program')
  .argument('[file...]', 'shaders to translate, each alone')
  .requiredOption('-o, --output <dir>', 'where to write')
  .option('--vertex <file>', 'the vertex shader of a linked program')
  .option('--pixel <file>', 'the pixel shader of a linked program')
  .addOption(targetOption())
  .addOption(
    new Option('--stage <stage>', 'inferred when not given')
      .choices(['vertex', 'pixel'])
      .conflicts(['vertex', 'pixel']),
  )
  .option('--entry <function>', 'the entry point (default: main)')
  .addOption(defineOption())
  .option('-I, --include <dir>', 'also look for includes here; may be repeated', repeated)
  .addOption(dialectOption("define this engine's macros, and name its constants in the reflection"))
  .addOption(encodingOption())
  .addOption(engineVersionOption('take the macros and includes of this version, such as 3.10'))
  .addOption(lightingOption('define the macros of this light manager of Torque 3D (default: advanced)'))
  .option('--shader-model <level>', 'as pixVersion in a ShaderData (default: 3.0)', shaderModel)
  .addOption(validateOption())
  .addHelpText('after', '\nExample:\n  retorque translate --vertex waterV.hlsl --pixel waterP.hlsl -o out');
implement(withCacheOptions(translate), () => import('./commands/translate.ts'));

const inspect = program
  .command('inspect')
  .description(
    'list what a game defines, or show one definition: fields and their origins, passes, constants, samplers',
  )
  .argument('<game>', "the game's folder, or one of its scripts")
  .argument('[name]', 'a material, a shader or another definition, or a mapped texture');
implement(withCacheOptions(withGameOptions(inspect)), () => import('./commands/inspect.ts'));

implement(
  withPreviewOptions(
    program
      .command('preview')
      .description("show a game's materials in the browser; with no game, the blend ops")
      .argument('[game]', "the game's folder, or one of its scripts"),
  ),
  () => import('./commands/preview.ts'),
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

const cache = program.command('cache').description('inspect, clear or pack compiled shaders');

implement(
  cache.command('info').description('show where the cache is and how large').addOption(cacheDirOption()),
  () => import('./commands/cache-info.ts'),
);

implement(
  cache.command('clear').description("remove the cache's own files").addOption(cacheDirOption()),
  () => import('./commands/cache-clear.ts'),
);

const pack = cache
  .command('pack')
  .description("write a game's compiled shaders to one file, for --force-load-csf")
  .argument('<game>', "the game's folder, or one of its scripts")
  .requiredOption('-o, --output <file>', 'the file to write')
  .addOption(targetOption());
implement(withCacheOptions(withGameOptions(pack)), () => import('./commands/cache-pack.ts'));

program.parseAsync().catch(async (error: unknown) => {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = EXIT.cannotRun;
  const { reportStartFailure } = await import('./run.ts');
  reportStartFailure(error, error instanceof CommanderError);
});
