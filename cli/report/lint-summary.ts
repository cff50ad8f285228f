import { counted } from '../../materials/api/messages.ts';
import type { LintDiagnostic } from '../../materials/api/rules.ts';
import { groupBy, type Safety } from '../../materials/api/rules.ts';
import type { LintedPaths } from '../../materials/node/api/commands.ts';
import { tallyDiagnostics } from './diagnostics.ts';
import { engineLines } from './engine.ts';
import type { Colors } from './terminal.ts';

const FLAGS: Readonly<Record<Safety, string>> = { safe: '--fix', unsafe: '--fix --unsafe-fixes' };

/** For a person, the fix is told in the hint. */
export function withFixHint(diagnostic: LintDiagnostic): LintDiagnostic {
  const { fix, hint } = diagnostic;
  if (!fix) return diagnostic;
  return { ...diagnostic, hint: `${hint ? `${hint} ` : ''}${FLAGS[fix.safety]} will ${fix.description}.` };
}

function countsByRule(diagnostics: readonly LintDiagnostic[], colors: Colors): string[] {
  return [...groupBy(diagnostics, ({ rule }) => rule)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([rule, { length }]) => `${colors.bold(String(length).padStart(6))}  ${rule}`);
}

export function formatLintSummary(result: LintedPaths, colors: Colors): string {
  const { dialect, diagnostics, fixed, changes } = result;
  const lines = engineLines(result);
  if (fixed.length > 0) {
    lines.push(
      `Fixed ${counted(fixed.length, 'fault')} in ${counted(changes.length, 'file')}:`,
      ...countsByRule(fixed, colors),
    );
  }
  const faults = diagnostics.filter(({ severity }) => severity !== 'info');
  const notices = counted(diagnostics.length - faults.length, 'notice');
  const tally = diagnostics.length > 0 ? `${tallyDiagnostics(diagnostics)}, ${notices}` : 'No faults';
  lines.push(`${tally}${fixed.length > 0 ? ' left' : ''} (dialect ${dialect})`, ...countsByRule(faults, colors));
  const offers = Object.entries(FLAGS).flatMap(([safety, flags]) => {
    const count = diagnostics.filter(({ fix }) => fix?.safety === safety).length;
    return count > 0 ? [`${count} with ${flags}`] : [];
  });
  if (offers.length > 0) lines.push(`Can be fixed: ${offers.join(', ')}. Add --diff to see how.`);
  return lines.join('\n');
}
