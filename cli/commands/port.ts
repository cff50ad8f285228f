import { once } from 'node:events';
import {
  type FolderPort,
  type PortToFolderOptions,
  portToFolder,
  readEngineFields,
  watchPort,
} from '../../materials/node/api/commands.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { type GameFlags, gameOptions } from '../game-options.ts';
import { tallyDiagnostics } from '../report/diagnostics.ts';
import { describeChanges, formatPortSummary } from '../report/port-summary.ts';

interface PortFlags extends GameFlags {
  readonly output: string;
  readonly watch?: boolean;
  readonly validate?: boolean;
  readonly engineSource?: string;
}

function present(result: FolderPort, { args, options, colors }: Invocation<PortFlags>): CommandResult {
  const context = { game: args[0]!, output: options.output, colors, verbose: options.verbose ?? false };
  return { diagnostics: result.diagnostics, json: result, text: formatPortSummary(result, context) };
}

/** After the first run, a person is shown only the diagnostics that are new. */
async function watch(invocation: Invocation<PortFlags>, portOptions: PortToFolderOptions): Promise<CommandResult> {
  const { args, options, print, printFailure } = invocation;
  let known: Set<string> | undefined;
  const onPort = (result: FolderPort): void => {
    const full = present(result, invocation);
    const keys = result.diagnostics.map(({ file, message }) => `${file}\0${message}`);
    if (options.format === 'json') print(full);
    else if (!known) print({ ...full, text: `${full.text}\n\nWatching for changes. Press Ctrl+C to stop.` });
    else {
      const text = `${describeChanges(result)}; ${tallyDiagnostics(result.diagnostics)}`;
      print({ diagnostics: result.diagnostics.filter((_, i) => !known!.has(keys[i]!)), text });
    }
    known = new Set(keys);
  };
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const watcher = await watchPort(args[0]!, options.output, portOptions, { onPort, onError: printFailure });
  await stopped;
  await watcher.close();
  return { diagnostics: [], raw: '' };
}

export async function run(invocation: Invocation<PortFlags>): Promise<CommandResult> {
  const { args, options, progress } = invocation;
  const engineFields = options.engineSource === undefined ? undefined : await readEngineFields(options.engineSource);
  const portOptions = {
    ...gameOptions(options),
    engineFields,
    validate: options.validate,
    onProgress: progress.update,
  };
  if (options.watch) return watch(invocation, portOptions);
  return present(await portToFolder(args[0]!, options.output, portOptions), invocation);
}
