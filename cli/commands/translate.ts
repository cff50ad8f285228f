import { CannotRunError, counted } from '../../materials/api/messages.ts';
import { type ProgramPaths, type TranslatedProgram, translateFiles } from '../../materials/node/api/commands.ts';
import type { Stage } from '../../shadergen/api/programs.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { type GameFlags, gameOptions } from '../game-options.ts';
import { describeValidation } from '../report/port-summary.ts';
import { printable } from '../report/terminal.ts';
import { expandWildcards } from '../wildcards.ts';

interface TranslateFlags extends GameFlags {
  readonly output: string;
  readonly vertex?: string;
  readonly pixel?: string;
  readonly stage?: Stage;
  readonly entry?: string;
  readonly include?: readonly string[];
  readonly shaderModel?: number;
  readonly validate?: boolean;
}

function programsOf(files: readonly string[], { vertex, pixel, stage }: TranslateFlags): ProgramPaths[] {
  const isLinked = vertex !== undefined || pixel !== undefined;
  if (isLinked && files.length === 0) return [{ vertex, pixel }];
  if (!isLinked && files.length > 0) return expandWildcards(files).map((path) => ({ [stage ?? 'source']: path }));
  throw new CannotRunError('give either shader files, or --vertex and --pixel');
}

function describe(results: readonly TranslatedProgram[], output: string): string {
  const done = results.filter((result) => result.ok);
  const paths = done.flatMap((result) => Object.values(result.outputs).flat());
  const outcome = `Translated ${done.length} of ${counted(results.length, 'program')}`;
  if (results.length === 1 && paths.length > 0)
    return [`${outcome}:`, ...paths.map((path) => `  ${printable(path)}`)].join('\n');
  return paths.length > 0 ? `${outcome}: ${counted(paths.length, 'file')} in ${printable(output)}` : outcome;
}

export async function run({ args, options, progress }: Invocation<TranslateFlags>): Promise<CommandResult> {
  const { output, entry, shaderModel, include: includeFolders, validate } = options;
  const { results, diagnostics, cache, validation } = await translateFiles(programsOf(args, options), output, {
    ...gameOptions(options),
    entry,
    shaderModel,
    includeFolders,
    validate,
    onProgress: progress.update,
  });
  const text = describe(results, output) + (validation ? `\nValidation: ${describeValidation(validation)}` : '');
  return { diagnostics, json: { results, cache, validation }, text };
}
