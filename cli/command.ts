import type { Diagnostic } from '../shadergen/api/source.ts';
import type { Progress } from './report/progress.ts';
import type { Colors } from './report/terminal.ts';

/** What a command found. Its caller prints it and sets the exit code: 1 if the input has an error, else 0. */
export interface CommandResult {
  readonly diagnostics: readonly Diagnostic[];
  /** Printed beside `diagnostics` under `--format json`. */
  readonly json?: object | undefined;
  /** Printed after the diagnostics otherwise. Pass a game's text through `printable` first. */
  readonly text?: string | undefined;
  /** Printed alone, in place of all the above: for a format of the command's own, such as SARIF. */
  readonly raw?: string | Uint8Array | undefined;
  /** Exit with 1 although no diagnostic is an error. */
  readonly failed?: boolean | undefined;
}

/** What a command is given. When it cannot run, it throws a `CannotRunError`, which gives exit code 2. */
export interface Invocation<Options> {
  /** The positional arguments that were given, in order. */
  readonly args: readonly string[];
  readonly options: Options & { readonly format: string; readonly verbose?: boolean };
  /** Colours for `text`; they do nothing when the output is no terminal or `NO_COLOR` is set. */
  readonly colors: Colors;
  readonly progress: Progress;
  /** Prints a result now, for a command that keeps running. */
  print(result: CommandResult): void;
  /** Prints what was thrown, for a command that keeps running. */
  printFailure(error: unknown): void;
}

/** A file in `commands/`. */
export interface CommandModule<Options> {
  run(invocation: Invocation<Options>): Promise<CommandResult>;
}

export const EXIT = { ok: 0, errorsReported: 1, cannotRun: 2 } as const;

/** A reader that stops early, such as `head`, is no failure of ours. Windows has two names for it. */
export function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '');
}
