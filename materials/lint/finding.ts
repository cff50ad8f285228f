import {
  type Diagnostic,
  type DiagnosticDetails,
  diagnose,
  type Location,
  type Severity,
} from '../../shadergen/source/diagnostic.ts';
import type { Span } from '../../shadergen/source/span.ts';
import type { RuleName } from './rules/registry.ts';
import type { Program } from './shaders/shader-set.ts';

/** A safe fix is the one certain mend. An unsafe one is a good guess, changes the picture or creates a file. */
export type Safety = 'safe' | 'unsafe';

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** Applied wholly or not at all. */
export interface Fix {
  /** In the imperative: `rename it to inLightVec`. */
  readonly description: string;
  readonly safety: Safety;
  readonly edits: readonly Edit[];
  /** The text of new files, by path. */
  readonly creates?: ReadonlyMap<string, string>;
  /** What the fix relies on beyond its edits. Two fixes that give one key different values are not applied together. */
  readonly claims?: ReadonlyMap<string, string>;
}

/** What the linter knows of a finding beyond its diagnostic. Only `fix` is shown. */
interface Extras {
  readonly fix?: Fix | undefined;
  /** Findings of one rule that have the same cause are shown as one. */
  readonly cause?: string | undefined;
  /** The program whose fault it is, since programs share files. */
  readonly program?: Program | undefined;
  /** It concerns only OpenGL, though neither its rule nor its file says so. */
  readonly isOpenGlOnly?: boolean | undefined;
  /** It may be the very reason that its definition is not used. */
  readonly mayCauseDisuse?: boolean | undefined;
}

export interface Finding extends Diagnostic, Extras {}

export interface FindingDetails extends DiagnosticDetails, Extras {}

export function finding(
  severity: Severity,
  rule: RuleName,
  message: string,
  place: Span | string,
  { hint, notes, ...extras }: FindingDetails = {},
): Finding {
  return { ...diagnose(severity, rule, message, place, { hint, notes }), ...extras };
}

/** `reason` is a sentence that says why the finding does no harm. */
export function asNotice(found: Finding, reason: string): Finding {
  return { ...found, severity: 'info', hint: found.hint ? `${reason} ${found.hint}` : reason };
}

export function ofProgram(program: Program, findings: readonly Finding[]): Finding[] {
  return findings.map((found) => ({ ...found, program }));
}

export function replacement(safety: Safety, description: string, span: Span, text: string): Fix {
  return { description, safety, edits: [{ span, text }] };
}

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

/** Equal for spans that start at the same character of a file. */
export function placeKey({ file, start }: Span): string {
  return `${file.path}\0${start}`;
}

/** As {@link placeKey}, for a place that is already a line and a column. */
export function locationKey({ file, line, column }: Location): string {
  return `${file}\0${line}\0${column}`;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
