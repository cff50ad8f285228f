/**
 * `// retorque-ignore rule, rule -- why` silences its own line, or the next line of code when it stands alone.
 * `// retorque-ignore-file rule` silences its file. Scripts, shaders and C++ write comments alike.
 */
import { lex } from '../../shadergen/preprocess/lexer.ts';
import type { SourceFile } from '../../shadergen/source/source-file.ts';
import type { Span } from '../../shadergen/source/span.ts';
import { didYouMean } from '../../shadergen/source/spelling.ts';
import { type Finding, type Fix, finding, groupBy, textOf } from './finding.ts';
import { removal } from './fixes/script-edits.ts';
import { RULES, ruleNamed } from './rules/registry.ts';

interface Suppression {
  readonly comment: Span;
  /** Undefined for the whole file. */
  readonly line: number | undefined;
  /** Empty for every rule. */
  readonly rules: readonly string[];
  /** The rules that it silenced. */
  readonly used: Set<string>;
}

const DIRECTIVE = /^\/[/*]+\s*retorque-ignore(-file)?(?![\w-]):?(.*)/;

function lineGovernedBy({ file, start, end }: Span): number {
  const { tokens } = lex(file);
  const nextIndex = tokens.findIndex((token) => token.start >= end);
  const { line } = file.positionAt(start);
  const previous = tokens[nextIndex - 1];
  return previous && file.positionAt(previous.end).line === line
    ? line
    : file.positionAt(tokens[nextIndex]!.start).line;
}

function suppressionsIn(file: SourceFile): Suppression[] {
  if (!file.text.includes('retorque-ignore')) return [];
  return lex(file).comments.flatMap((comment) => {
    const match = DIRECTIVE.exec(textOf(comment));
    if (!match) return [];
    const rules = match[2]!.split(/--|\*\//)[0]!.match(/[^\s,]+/g) ?? [];
    return [{ comment, line: match[1] ? undefined : lineGovernedBy(comment), rules, used: new Set<string>() }];
  });
}

function staleFindings({ comment, rules, used }: Suppression, isOff: (rule: string) => boolean): Finding[] {
  const idle = rules.filter((rule) => !used.has(rule) && !isOff(rule));
  if (rules.length > 0 ? idle.length === 0 : used.size > 0) return [];
  const unknown = idle.find((rule) => !ruleNamed(rule));
  if (unknown) {
    const hint = didYouMean(unknown, Object.keys(RULES)) ?? 'Put -- between the rules and a reason.';
    return [finding('warning', 'unused-suppression', `there is no rule ${unknown}`, comment, { hint })];
  }
  // Unsafe, because a run with other flags may need the comment.
  const fix: Fix | undefined =
    idle.length === rules.length
      ? { description: 'remove the comment', safety: 'unsafe', edits: [removal(comment)] }
      : undefined;
  const message = `there is no ${idle.join(' or ') || 'diagnostic'} here to suppress`;
  return [finding('warning', 'unused-suppression', message, comment, { fix })];
}

/** Drops what the comments in `files` silence, and adds a finding for each comment that silences nothing. */
export function applySuppressions(
  findings: readonly Finding[],
  files: readonly SourceFile[],
  isOff: (rule: string) => boolean,
): Finding[] {
  const byFile = groupBy(files.flatMap(suppressionsIn), ({ comment }) => comment.file.path);
  const kept = findings.filter(({ rule, file, line }) => {
    const silencers = (byFile.get(file) ?? []).filter(
      (one) => (one.line ?? line) === line && (one.rules.length === 0 || one.rules.includes(rule)),
    );
    for (const { used } of silencers) used.add(rule);
    return silencers.length === 0;
  });
  // In a file that could not be read, most rules did not run.
  const unread = new Set(findings.filter(isUnreadable).map(({ file }) => file));
  const stale = [...byFile].flatMap(([path, all]) =>
    unread.has(path) ? [] : all.flatMap((one) => staleFindings(one, isOff)),
  );
  return [...kept, ...stale];
}

export function isUnreadable({ rule, severity }: Finding): boolean {
  return severity === 'error' && (rule === 'shader-compile' || rule === 'script-syntax');
}
