import type { FileSystem } from '../../assets/files/file-system.ts';
import { locate } from '../../shadergen/source/diagnostic.ts';
import { engineChoiceOf } from '../game/engine-choice.ts';
import type { Game } from '../game/game.ts';
import type { Checked } from './check.ts';
import { type Finding, finding } from './finding.ts';
import { withApplicableFixes } from './fixes/applicable.ts';
import { FixBatch } from './fixes/select.ts';
import { Workspace } from './fixes/workspace.ts';
import { mergeByCause } from './merge.ts';
import type { LintDiagnostic, LintOptions, LintResult } from './options.ts';

/** One fix can uncover or wait for another, but real games settle in three rounds. */
const MAX_ROUNDS = 20;

function asData(found: Finding): LintDiagnostic {
  const { fix, cause: _cause, program: _program, isOpenGlOnly: _gl, mayCauseDisuse: _disuse, ...diagnostic } = found;
  if (!fix) return diagnostic;
  const edits = fix.edits.map(({ span, text }) => {
    const { excerpt: _, ...place } = locate(span);
    return { ...place, text };
  });
  const { description, safety, creates } = fix;
  return { ...diagnostic, fix: { description, safety, edits, creates: [...(creates?.keys() ?? [])] } };
}

async function checkWorkspace(workspace: Workspace, options: LintOptions, wholeGame?: Game): Promise<Checked> {
  const { check } = await import('./check.ts');
  const checked = await check(workspace.game, { ...options, engineSource: workspace.engine }, wholeGame);
  return { ...checked, findings: withApplicableFixes(checked.findings, workspace, options.fix) };
}

function abandoned(cause: string): Finding {
  const hint = 'This is a fault in retorque. Please report it.';
  return finding('error', 'fix-failed', `some fixes were not made, because ${cause}`, '.', { hint });
}

/**
 * Finds the porting faults of a game, and with `fix` mends them. Nothing is written: the new files are in `changes`.
 *
 * @example
 * const { diagnostics, changes } = await lint(new MemoryFileSystem(files), { fix: 'safe' });
 */
export function lint(fileSystem: FileSystem, options: LintOptions = {}): Promise<LintResult> {
  return lintLoaded(fileSystem, options, undefined);
}

/** {@link lint} for a caller that may have loaded the whole game already, from these files and with these options. */
export async function lintLoaded(
  fileSystem: FileSystem,
  options: LintOptions,
  wholeGame: Game | undefined,
): Promise<LintResult> {
  let workspace = new Workspace(fileSystem, options.engineSource);
  let checked = await checkWorkspace(workspace, options, wholeGame);
  const firstDialect = checked.dialect;
  const fixed: Finding[] = [];
  const remarks: Finding[] = [];
  for (let round = 0; options.fix && remarks.length === 0; round++) {
    const batch = new FixBatch(
      checked.findings.filter(({ fix }) => fix?.safety === 'safe' || options.fix === 'unsafe'),
    );
    if (batch.findings.length === 0) break;
    const next = workspace.with(batch);
    const rechecked = await checkWorkspace(next, options);
    if (rechecked.unreadable > checked.unreadable) remarks.push(abandoned('they would have broken a file'));
    else if (round === MAX_ROUNDS) remarks.push(abandoned(`they had not settled after ${MAX_ROUNDS} rounds`));
    else {
      fixed.push(...batch.findings);
      [workspace, checked] = [next, rechecked];
    }
  }
  if (checked.dialect !== firstDialect) {
    const message = `with these fixes the game reads as ${checked.dialect}, and no longer as ${firstDialect}`;
    const hint = `To port it as before, set "dialect": "${firstDialect}" in the config.`;
    remarks.push(finding('warning', 'dialect-changed', message, '.', { hint }));
  }
  return {
    ...engineChoiceOf(checked),
    diagnostics: mergeByCause([...checked.findings, ...remarks]).map(asData),
    fixed: mergeByCause(fixed).map(asData),
    changes: workspace.changes,
  };
}
