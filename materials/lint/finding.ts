import { type Diagnostic, type DiagnosticDetails, diagnose, type Severity } from '../../shadergen/source/diagnostic.ts';
import type { Span } from '../../shadergen/source/span.ts';
import type { RuleName } from './rules/registry.ts';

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

export interface Finding extends Diagnostic {
  readonly fix?: Fix | undefined;
}

export interface FindingDetails extends DiagnosticDetails {
  readonly fix?: Fix | undefined;
}

export function finding(
  severity: Severity,
  rule: RuleName,
  message: string,
  place: Span | string,
  details: FindingDetails = {},
): Finding {
  return { ...diagnose(severity, rule, message, place, details), fix: details.fix };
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
