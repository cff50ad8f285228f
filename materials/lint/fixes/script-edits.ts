import type { Span } from '../../../shadergen/source/span.ts';
import type { Definition } from '../../classes/definition.ts';
import type { Assignment } from '../../classes/value.ts';
import type { Game } from '../../game/game.ts';
import { isJsonPath } from '../../json/paths.ts';
import { type Edit, placeKey, textOf } from '../finding.ts';

/** The text of a value between its quotes, if the script spells it out there with no escape. */
export function literalSpan({ spans, isLiteral, text }: Assignment): Span | undefined {
  const { file, start, end } = spans.value;
  const isJsonString = isJsonPath(file.path) && file.text[start] === '"';
  if (!(spans.exact || isJsonString) || !isLiteral) return undefined;
  const inner = file.text[start] === '"' ? { file, start: start + 1, end: end - 1 } : spans.value;
  return textOf(inner) === text ? inner : undefined;
}

export function lineEndOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

export function startOfLine({ file, start }: Span): number {
  return start - file.positionAt(start).column + 1;
}

/** Adds assignments after a declaration's last, laid out as that one is. Undefined where that could go wrong. */
export function appendFields(definition: Definition, statements: readonly string[], game: Game): Edit | undefined {
  const { bodySpan, exact, span } = definition.declaration;
  const madeHere = game.definitions.filter(({ declaration }) => placeKey(declaration.span) === placeKey(span));
  if (!bodySpan || !exact || madeHere.length > 1) return undefined;
  const { file } = bodySpan;
  const last = definition.assignments.findLast(({ isLater, spans }) => !isLater && spans.exact)?.spans.whole;
  const after = last?.end ?? bodySpan.start + 1;
  const restOfLine = /[ \t]*(?:\/\/[^\r\n]*)?(\r\n|\r|\n)/y;
  restOfLine.lastIndex = after;
  const lineEnd = restOfLine.exec(file.text)?.[1];
  if (!lineEnd) return { span: { file, start: after, end: after }, text: ` ${statements.join(' ')}` };

  const at = restOfLine.lastIndex - lineEnd.length;
  const indent = /^[ \t]*/.exec(file.text.slice(startOfLine(last ?? bodySpan), at))![0] + (last ? '' : '   ');
  return { span: { file, start: at, end: at }, text: statements.map((line) => lineEnd + indent + line).join('') };
}

/** Removes a span, with its line if that holds nothing else, or else with the space before it. */
export function removal(span: Span): Edit {
  const { file, start, end } = span;
  const before = file.text.slice(startOfLine(span), start);
  const restOfLine = /[ \t]*(?:\r\n|\r|\n|$)/y;
  restOfLine.lastIndex = end;
  const endsLine = restOfLine.test(file.text);
  const from = endsLine ? start - (before.length - before.trimEnd().length) : start;
  return { span: { file, start: from, end: endsLine && before.trim() === '' ? restOfLine.lastIndex : end }, text: '' };
}
