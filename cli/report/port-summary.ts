import { join } from 'node:path';
import type { PortOutcome } from '../../materials/api/games.ts';
import {
  counted,
  explainEngineChoice,
  type Loss,
  lossesOf,
  UNSUPPORTED_VERSION,
} from '../../materials/api/messages.ts';
import type { FolderPort, ValidationReport } from '../../materials/node/api/commands.ts';
import { tallyDiagnostics } from './diagnostics.ts';
import { type Colors, printable } from './terminal.ts';

export interface SummaryContext {
  /** As the user typed them. */
  readonly game: string;
  readonly output: string;
  readonly colors: Colors;
  readonly verbose: boolean;
}

const MAX_CAUSES = 8;
const MAX_NAMES = 3;

function shellWord(path: string): string {
  // On Windows, a backslash before the closing quote would make that quote part of the path.
  const text = path.replace(/(?<=[^:\\])\\+$/, '');
  return printable(/^[\w./\\:@+-]+$/.test(text) ? text : `"${text}"`);
}

function row(label: string, text: string): string {
  return `  ${label.padEnd(12)}${text}`;
}

function tally(outcomes: readonly PortOutcome[], colors: Colors): string {
  const count = (status: string): number => outcomes.filter((outcome) => outcome.status === status).length;
  const [approximated, failed, skipped] = [count('approximated'), count('failed'), count('skipped')];
  const blank = outcomes.filter(
    (one) => one.status === 'approximated' && one.programs.length === 0 && one.class !== 'CubemapData',
  ).length;
  const caveat = ` (${approximated} approximated${blank ? `, ${blank} of them with nothing to draw` : ''})`;
  return [
    `${count('ported') + approximated} ported${approximated ? colors.yellow(caveat) : ''}`,
    ...(failed ? [colors.red(`${failed} failed`)] : []),
    ...(skipped ? [`${counted(skipped, 'declaration')} skipped`] : []),
  ].join(', ');
}

/** One line for each cause, since a broken shader takes all its materials with it. */
function failureLines(outcomes: readonly PortOutcome[], verbose: boolean): string[] {
  const namesByCause = new Map<string, string[]>();
  for (const { status, name, reasons } of outcomes) {
    if (status !== 'failed') continue;
    if (!namesByCause.has(reasons[0]!)) namesByCause.set(reasons[0]!, []);
    namesByCause.get(reasons[0]!)!.push(name);
  }
  const lines = [...namesByCause].map(([cause, names]) => {
    const more = verbose ? 0 : names.length - MAX_NAMES;
    const shown = more > 1 ? `${names.slice(0, MAX_NAMES).join(', ')} and ${more} more` : names.join(', ');
    return printable(`  ${shown}: ${cause}`);
  });
  if (verbose || lines.length <= MAX_CAUSES + 1) return lines;
  return [...lines.slice(0, MAX_CAUSES), `  and ${lines.length - MAX_CAUSES} more causes; the report has them all`];
}

function lossLine({ label, items, remark }: Loss, verbose: boolean): string {
  const more = verbose ? 0 : items.length - MAX_CAUSES;
  const shown = more > 1 ? `${items.slice(0, MAX_CAUSES).join(', ')} and ${more} more` : items.join(', ');
  return row(label, printable(`${shown}: ${remark}`));
}

export function describeValidation({ refused, missingTools }: ValidationReport): string {
  const missing = missingTools.length > 0 ? `; not found: ${missingTools.join(', ')}` : '';
  return `${refused > 0 ? counted(refused, 'file') : 'nothing'} refused${missing}`;
}

export function describeChanges({ cache, files }: FolderPort): string {
  const removed = files.removed.length > 0 ? `, ${files.removed.length} removed` : '';
  return `${counted(cache.misses, 'program')} compiled, ${cache.hits} reused; ${counted(files.written.length, 'file')} written${removed}`;
}

/** What was ported, what was not and why, and what to run next. */
export function formatPortSummary(result: FolderPort, { game, output, colors, verbose }: SummaryContext): string {
  const { outcomes, targets, validation, files } = result;
  if (files.written.length + files.unchanged === 0) return 'No script could be read, so nothing was written.';
  if (result.engineVersion === UNSUPPORTED_VERSION)
    return `Nothing was ported. ${printable(join(output, 'report.html'))} lists what the game declares.`;
  const materials = outcomes.filter((outcome) => outcome.class.endsWith('Material'));
  const shaders = outcomes.filter((outcome) => outcome.class === 'ShaderData');
  const cubemaps = outcomes.filter((outcome) => outcome.class === 'CubemapData');
  const failures = failureLines(outcomes, verbose);
  const leftOut = lossesOf(result).map((loss) => lossLine(loss, verbose));
  const caveat = failures.length + leftOut.length > 0 ? ', but not all of it' : '';
  const programs = counted(result.programs, 'program') + (targets.length > 0 ? ` as ${targets.join(', ')}` : '');
  return [
    ...(failures.length > 0 ? [colors.bold('Not ported'), ...failures, ''] : []),
    ...(leftOut.length > 0 ? [colors.bold('Left out'), ...leftOut, ''] : []),
    colors.bold(printable(`Ported ${game} to ${output}${caveat}`)),
    ...explainEngineChoice(result).map(({ label, text }) => row(label, printable(text))),
    ...(result.encoding
      ? [row('Encoding', `${result.encoding.name}, because ${printable(result.encoding.reason)}`)]
      : []),
    row('Materials', tally(materials, colors)),
    row('ShaderData', tally(shaders, colors)),
    ...(cubemaps.length > 0 ? [row('Cube maps', tally(cubemaps, colors))] : []),
    row('Output', `${programs}; ${counted(result.textures, 'texture')}`),
    row('This run', describeChanges(result)),
    ...(validation ? [row('Validation', describeValidation(validation))] : []),
    row('Reported', tallyDiagnostics(result.diagnostics)),
    '',
    colors.bold('Next'),
    row('Read', colors.cyan(printable(join(output, 'report.html')))),
    row('Look', colors.cyan(`retorque preview ${shellWord(game)}`)),
    row('Check', colors.cyan(`retorque lint ${shellWord(game)}`)),
  ].join('\n');
}
