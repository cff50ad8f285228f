import { counted } from '../../materials/api/messages.ts';
import { type Diagnostic, type Location, type Severity, STACK } from '../../shadergen/api/source.ts';
import { type Colors, printable } from './terminal.ts';

export interface ReportOptions {
  readonly colors: Colors;
  /** Show every diagnostic in full, and the stack of a crash. */
  readonly verbose: boolean;
}

/** How many diagnostics of one rule are shown in full, and how many more as one line each. */
const SHOWN: Record<Severity, { readonly full: number; readonly brief: number }> = {
  error: { full: 3, brief: 20 },
  warning: { full: 1, brief: 4 },
  info: { full: 0, brief: 1 },
};
/** Errors come last, where the eye is when the command ends. */
const ORDER: readonly Severity[] = ['info', 'warning', 'error'];
const EXCERPT_WIDTH = 110;
const EXCERPT_LEAD = 40;

function place({ file, line, column, excerpt }: Location): string {
  const wholeFile = excerpt === undefined && line === 1 && column === 1;
  return printable(wholeFile ? file : `${file}:${line}:${column}`);
}

function paint(severity: Severity, colors: Colors): (text: string) => string {
  return { error: colors.red, warning: colors.yellow, info: colors.blue }[severity];
}

/** The source line, cut to a window around the fault, with carets under it. */
function excerptLines(location: Location, mark: (text: string) => string, colors: Colors): string[] {
  const { excerpt, line, column, endLine, endColumn } = location;
  if (!excerpt?.trim() || column > excerpt.length + 1) return [];
  const indent = Math.min(excerpt.search(/\S/), column - 1);
  const from = column - indent > EXCERPT_WIDTH - EXCERPT_LEAD ? column - 1 - EXCERPT_LEAD : indent;
  const to = Math.min(excerpt.length, from + EXCERPT_WIDTH);
  const lead = from > indent ? '…' : '';
  const shown = lead + printable(excerpt.slice(from, to)).trimEnd() + (to < excerpt.length ? '…' : '');
  const width = Math.max(1, Math.min(endLine === line ? endColumn - 1 : to, to) - (column - 1));
  const gutter = (label: string): string => colors.dim(`${label.padStart(6)} |`);
  return [
    `${gutter(String(line))} ${shown}`,
    `${gutter('')} ${' '.repeat(lead.length + column - 1 - from)}${mark('^'.repeat(width))}`,
  ];
}

function heading({ severity, rule, message }: Diagnostic, colors: Colors): string {
  return `${colors.bold(paint(severity, colors)(`${severity}[${rule}]`))}: ${printable(message)}`;
}

function fullLines(diagnostic: Diagnostic, { colors, verbose }: ReportOptions): string[] {
  const lines = [heading(diagnostic, colors)];
  if (diagnostic.file) lines.push(`  ${colors.dim('-->')} ${place(diagnostic)}`);
  lines.push(...excerptLines(diagnostic, paint(diagnostic.severity, colors), colors));
  for (const note of diagnostic.notes ?? []) {
    lines.push(`  ${colors.cyan('note')}: ${place(note)}: ${printable(note.message)}`);
    lines.push(...excerptLines(note, colors.cyan, colors));
  }
  if (diagnostic.hint) lines.push(`  ${colors.cyan('hint')}: ${printable(diagnostic.hint)}`);
  const stack = verbose ? diagnostic[STACK] : undefined;
  if (stack) lines.push(...stack.split('\n').map((line) => `  ${colors.dim(printable(line))}`));
  return lines;
}

function groupBlocks(group: readonly Diagnostic[], options: ReportOptions): string[] {
  const { colors, verbose } = options;
  const { full, brief } = verbose ? { full: group.length, brief: 0 } : SHOWN[group[0]!.severity];
  const blocks = group.slice(0, full).map((diagnostic) => fullLines(diagnostic, options));
  const listed = group.slice(full, full + brief);
  const hidden = group.length - full - listed.length;
  const rest = listed.map((diagnostic) =>
    full > 0
      ? `  ${colors.dim('also')} ${place(diagnostic)}: ${printable(diagnostic.message)}`
      : heading(diagnostic, colors) + (diagnostic.file && colors.dim(` (${place(diagnostic)})`)),
  );
  if (hidden > 0) rest.push(colors.dim(`  and ${hidden} more of this kind; --verbose shows all`));
  return [...blocks.slice(0, -1), [...(blocks.at(-1) ?? []), ...rest]].map((lines) => lines.join('\n'));
}

/** Formats diagnostics for a person: grouped by rule, with repeats shortened. Gives '' for none. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], options: ReportOptions): string {
  return ORDER.flatMap((severity) => {
    const groups = new Map<string, Diagnostic[]>();
    for (const diagnostic of diagnostics) {
      if (diagnostic.severity !== severity) continue;
      if (!groups.has(diagnostic.rule)) groups.set(diagnostic.rule, []);
      groups.get(diagnostic.rule)!.push(diagnostic);
    }
    return [...groups.values()].flatMap((group) => groupBlocks(group, options));
  }).join('\n\n');
}

/** `2 errors, 1 warning`. */
export function tallyDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const count = (severity: Severity): number => diagnostics.filter((found) => found.severity === severity).length;
  return `${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}`;
}
