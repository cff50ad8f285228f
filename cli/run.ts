import { CannotRunError } from '../materials/api/messages.ts';
import { type Diagnostic, diagnose, hasErrors, STACK } from '../shadergen/api/source.ts';
import { type CommandModule, type CommandResult, EXIT, type Invocation, isClosedPipe } from './command.ts';
import { formatDiagnostics } from './report/diagnostics.ts';
import { createProgress } from './report/progress.ts';
import { colorsFor, printable, printableJson } from './report/terminal.ts';
import { tuneForShortRun } from './short-run.ts';

interface OutputOptions {
  readonly format?: string;
  readonly verbose?: boolean;
  /** There will be an object for each run, so each takes one line. */
  readonly watch?: boolean;
}

/** Rules that tell of retorque and not of the input. */
const OWN_FAULTS = ['internal-error', 'fix-failed'];

const SYSTEM_ERROR_HINTS = new Map([
  ['EACCES', 'Check the permissions.'],
  ['EPERM', 'Check the permissions, and that no other program holds the file open.'],
  ['EBUSY', 'Close the program that holds the file open.'],
  ['ENOSPC', 'Free some disk space and run the command again.'],
  ['ENOTDIR', 'A file stands where the path needs a folder.'],
  ['EMFILE', 'Raise the limit on open files.'],
  ['EIO', 'Check the disk, and run the command again.'],
  ['EROFS', 'The disk is read-only. Choose a folder that can be written to.'],
]);

function printResult(result: CommandResult, { format, verbose = false, watch }: OutputOptions): void {
  if (result.raw !== undefined) {
    process.stdout.write(result.raw);
  } else if (format === 'json') {
    const diagnostics = verbose ? result.diagnostics.map((one) => ({ ...one, stack: one[STACK] })) : result.diagnostics;
    process.stdout.write(`${printableJson({ ...result.json, diagnostics }, watch ? 0 : 2)}\n`);
  } else {
    const report = formatDiagnostics(result.diagnostics, { colors: colorsFor(process.stdout), verbose });
    const parts = [report, result.text?.trimEnd()].filter(Boolean);
    if (parts.length > 0) process.stdout.write(`${parts.join('\n\n')}\n`);
  }
}

function asCannotRun(error: unknown): CannotRunError {
  if (error instanceof CannotRunError) return error;
  const message = error instanceof Error ? error.message : String(error);
  const { syscall, code = '' } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall) return new CannotRunError(message, { hint: SYSTEM_ERROR_HINTS.get(code) });
  return new CannotRunError(`internal error: ${message}`, {
    hint: 'This is a fault in retorque. Please report it, with the output that --verbose gives.',
  });
}

function failureDiagnostics({ message, hint, diagnostics }: CannotRunError): Diagnostic[] {
  return [...diagnostics, diagnose('error', 'cannot-run', message, '', { hint })];
}

function withoutStack({ [STACK]: _, ...diagnostic }: Diagnostic): Diagnostic {
  return diagnostic;
}

function printFailure(error: unknown, options: OutputOptions): void {
  const failure = asCannotRun(error);
  if (process.env.RETORQUE_DEBUG || (options.verbose && failure !== error)) console.error(error);
  if (options.format === 'json') {
    printResult({ diagnostics: failureDiagnostics(failure) }, options);
    return;
  }
  const colors = colorsFor(process.stderr);
  const causes = formatDiagnostics(options.verbose ? failure.diagnostics : failure.diagnostics.map(withoutStack), {
    colors,
    verbose: true,
  });
  const lines = [
    ...(causes ? [causes, ''] : []),
    `${colors.bold(colors.red('error'))}: ${printable(failure.message)}`,
    ...(failure.hint ? [`${colors.cyan('hint')}: ${printable(failure.hint)}`] : []),
  ];
  process.stderr.write(`${lines.join('\n')}\n`);
}

function watchOutput(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    if (isClosedPipe(error)) process.exit();
    printFailure(error, {});
    process.exit(EXIT.cannotRun);
  });
}

/** Runs a command, prints what it returns or throws, and gives the exit code. */
export async function runCommand<Options>(
  load: () => Promise<CommandModule<Options>>,
  args: readonly string[],
  options: OutputOptions,
): Promise<number> {
  const progress = createProgress(process.stderr);
  const print = (result: CommandResult): void => {
    progress.clear();
    printResult(result, options);
  };
  const fail = (error: unknown): number => {
    progress.clear();
    printFailure(error, options);
    return EXIT.cannotRun;
  };
  watchOutput();
  process.on('uncaughtException', (error) => process.exit(fail(error)));

  tuneForShortRun();
  try {
    const { run } = await load();
    const colors = colorsFor(process.stdout);
    const result = await run({
      args,
      options: options as Invocation<Options>['options'],
      colors,
      progress,
      print,
      printFailure: fail,
    });
    print(result);
    const fault = result.diagnostics.find(({ rule }) => OWN_FAULTS.includes(rule));
    if (fault) {
      if (options.format !== 'json') printFailure(new CannotRunError(`the run is not complete: ${fault.message}`), {});
      return EXIT.cannotRun;
    }
    return result.failed || hasErrors(result.diagnostics) ? EXIT.errorsReported : EXIT.ok;
  } catch (error) {
    return fail(error);
  }
}

/** For a failure before any command ran. Commander has already explained a usage error on standard error. */
export function reportStartFailure(error: unknown, isUsageError: boolean): void {
  const wantsJson = /(^|\0)--format[\0=]json(\0|$)/.test(process.argv.join('\0'));
  watchOutput();
  if (isUsageError && !wantsJson) return;
  const failure = isUsageError ? new CannotRunError((error as Error).message.replace(/^error: /, '')) : error;
  printFailure(failure, { format: wantsJson ? 'json' : 'pretty' });
}
