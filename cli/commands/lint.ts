import { CannotRunError, counted, engineChoiceOf } from '../../materials/api/messages.ts';
import { explainRule, RULES, ruleNamed } from '../../materials/api/rules.ts';
import type { LintedPaths } from '../../materials/node/api/commands.ts';
import { lintPaths, settleFixes, writeChanges } from '../../materials/node/api/commands.ts';
import { didYouMean } from '../../shadergen/api/source.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { type GameFlags, gameOptions } from '../game-options.ts';
import { formatGithub } from '../report/github.ts';
import { formatLintSummary, withFixHint } from '../report/lint-summary.ts';
import { formatSarif } from '../report/sarif.ts';
import { colorsFor } from '../report/terminal.ts';
import { expandWildcards } from '../wildcards.ts';

interface LintFlags extends GameFlags {
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
  readonly engineSource?: string;
  readonly maxWarnings?: number;
  readonly explain?: string;
}

const OWN_FORMATS = new Map(Object.entries({ sarif: formatSarif, github: formatGithub }));

function explain(name: string): CommandResult {
  const rule = ruleNamed(name);
  if (!rule) {
    const hint = didYouMean(name, Object.keys(RULES)) ?? `The rules are ${Object.keys(RULES).join(', ')}.`;
    throw new CannotRunError(`there is no rule ${name}`, { hint });
  }
  const explanation = explainRule(rule);
  return { diagnostics: [], json: { rule: name, explanation }, text: `${name}\n\n${explanation}` };
}

/** As `diff` does, exits with 1 when there is a difference. */
async function showDiff(result: LintedPaths, { options, colors }: Invocation<LintFlags>): Promise<CommandResult> {
  const { changes } = result;
  const { encodePatch, formatPatch } = await import('../report/patch.ts');
  const failed = changes.length > 0;
  const write = process.stdout.isTTY ? formatPatch : encodePatch;
  if (options.format !== 'json') return { diagnostics: [], raw: write(changes, colors), failed };
  const diff = formatPatch(changes, colorsFor({}, {}));
  return {
    diagnostics: [],
    json: { ...engineChoiceOf(result), changed: changes.map(({ path }) => path), diff },
    failed,
  };
}

function report(result: LintedPaths, { options, colors }: Invocation<LintFlags>): CommandResult {
  const { diagnostics, fixed, changes } = result;
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  const failed = options.maxWarnings !== undefined && warnings > options.maxWarnings;
  if (options.format !== 'pretty') {
    const json = { ...engineChoiceOf(result), fixed, changed: changes.map(({ path }) => path) };
    return { diagnostics, json, raw: OWN_FORMATS.get(options.format)?.(diagnostics), failed };
  }
  const excess = failed
    ? `\nThat is more than the ${counted(options.maxWarnings, 'warning')} that --max-warnings allows.`
    : '';
  return { diagnostics: diagnostics.map(withFixHint), text: formatLintSummary(result, colors) + excess, failed };
}

export async function run(invocation: Invocation<LintFlags>): Promise<CommandResult> {
  const { args, options, progress } = invocation;
  if (options.explain !== undefined) return explain(options.explain);
  if (args.length === 0)
    throw new CannotRunError('give a game, a script or a shader to lint', { hint: 'retorque lint my-game' });
  const isOwnFormat = OWN_FORMATS.has(options.format);
  if (options.diff && isOwnFormat) throw new CannotRunError(`--diff cannot be printed as ${options.format}`);

  const safety = options.unsafeFixes ? 'unsafe' : 'safe';
  const paths = expandWildcards(args);
  const interrupted = await settleFixes(paths, options.engineSource, options.fix === true && !options.diff);
  const result = await lintPaths(paths, {
    ...gameOptions(options),
    engineSource: options.engineSource,
    fix: options.fix || options.diff ? safety : undefined,
    fromWorkingFolder: isOwnFormat || options.diff,
    onProgress: progress.update,
  });
  if (options.diff) return showDiff(result, invocation);
  if (result.changes.length > 0) await writeChanges(result.changes);
  return report({ ...result, diagnostics: [...interrupted, ...result.diagnostics] }, invocation);
}
