/** Workflow commands, which GitHub Actions shows as annotations. */
import type { Diagnostic, Severity } from '../../shadergen/api/source.ts';
import { printable } from './terminal.ts';

const COMMANDS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'notice' };

/** A game's text must not end the command or start another. */
function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}

function annotation({
  severity,
  rule,
  message,
  hint,
  notes = [],
  file,
  line,
  column,
  endLine,
  endColumn,
}: Diagnostic): string {
  // GitHub takes columns only for an annotation on one line.
  const columns = endLine === line ? { col: column, endColumn } : {};
  const properties = Object.entries({ title: `retorque (${rule})`, file, line, endLine, ...columns }).map(
    ([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  const lines = [
    message,
    ...notes.map((note) => `${note.file}:${note.line}: ${note.message}`),
    ...(hint ? [hint] : []),
  ];
  return `::${COMMANDS[severity]} ${properties.join(',')}::${escaped(lines.join('\n'), /[%\r\n]/g)}\n`;
}

export function formatGithub(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(annotation).join('');
}
