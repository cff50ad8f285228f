/**
 * Renames a uniform in every shader that shares its declaration, or says why that cannot be done for certain.
 *
 * The front end resolves each name that it is given, but it is not given text that the preprocessor skips, and one piece
 * of text can mean different things in two shaders or two uses of a macro. So the references are checked against both
 * the files as written and the tokens of every shader that can read those files.
 */
import { lex } from '../../../shadergen/preprocess/lexer.ts';
import type { Token } from '../../../shadergen/preprocess/token.ts';
import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import type { Span } from '../../../shadergen/source/span.ts';
import type { LintContext } from '../context.ts';
import { type Edit, placeKey, textOf } from '../finding.ts';
import type { Uniform, Unit } from '../shaders/unit.ts';

/** `obstacle` completes "It is not renamed because ...". */
export type Renaming = { readonly edits: readonly Edit[] } | { readonly obstacle: string };

function lineOf({ file, start }: Span): string {
  return `${file.path}:${file.positionAt(start).line}`;
}

/** Tells apart the uses of one macro. */
function expansionKey(span: Span): string {
  return placeKey(span) + (span.expansion ? `\0${expansionKey(span.expansion.use)}` : '');
}

function spansIn({ uniforms }: Unit, declaration: Uniform): Span[] {
  return uniforms
    .filter(({ nameSpan }) => placeKey(nameSpan) === placeKey(declaration.nameSpan))
    .flatMap(({ nameSpan, references }) => [nameSpan, ...references]);
}

/** The first text to be renamed that, in this shader, is something other than the uniform. */
function otherMeaning(
  tokens: readonly Token[],
  own: readonly Span[],
  renamed: ReadonlyMap<string, Span>,
): Span | undefined {
  const ownKeys = new Set(own.map(expansionKey));
  return tokens.find(
    (token, index) =>
      token.kind === 'identifier' &&
      renamed.has(placeKey(token)) &&
      (!ownKeys.has(expansionKey(token)) || tokens[index - 1]?.text === '.'),
  );
}

/** The first use of one of the names, other than as a member, that no shader's preprocessor let through. */
function unseenUse(file: SourceFile, names: readonly string[], seen: ReadonlySet<string>): Token | undefined {
  return lex(file).tokens.find(
    (token, index, tokens) =>
      names.includes(token.text) && tokens[index - 1]?.text !== '.' && !seen.has(placeKey(token)),
  );
}

function obstacleTo(
  uniform: Uniform,
  name: string,
  renamed: ReadonlyMap<string, Span>,
  { shaders, game }: LintContext,
): string | undefined {
  const paths = new Set([...renamed.values()].map(({ file }) => file.path));
  const readers = shaders.units.filter(({ file }) =>
    shaders.includes.filesOf(file).some(({ path }) => paths.has(path)),
  );
  const include = [...paths].find((path) => !readers.some(({ file }) => file.path === path));
  if (!game && include) return `${include} is an include, which other shaders may share`;

  const files = new Set(readers.flatMap(({ file }) => shaders.includes.filesOf(file)));
  const pasting = [...files].find((file) => lex(file).tokens.some(({ text }) => text === '##'));
  if (pasting) return `a macro in ${pasting.path} joins names with ##`;

  const seen = new Set<string>();
  for (const unit of readers) {
    if (!unit.ok) return `${unit.file.path}, which shares this text, cannot be read`;
    const own = spansIn(unit, uniform);
    const isTaken =
      unit.names.has(name) || unit.uniforms.some((other) => other.name.toLowerCase() === name.toLowerCase());
    if (own.length > 0 && isTaken) return `${unit.file.path} already has something named ${name}`;
    const tokens = unit.tokens();
    const other = otherMeaning(tokens, own, renamed);
    if (other) return `the name at ${lineOf(other)} means something else in ${unit.file.path}`;
    for (const token of tokens) if (token.text === name || token.text === uniform.name) seen.add(placeKey(token));
  }
  for (const file of files) {
    const unseen = unseenUse(file, [uniform.name, name], seen);
    if (unseen) return `${unseen.text} also stands at ${lineOf(unseen)}, in text that is not compiled`;
  }
  return undefined;
}

export function renameUniform(uniform: Uniform, name: string, context: LintContext): Renaming {
  const spans = context.shaders.units.flatMap((unit) => spansIn(unit, uniform));
  const renamed = new Map(spans.map((span) => [placeKey(span), span]));
  const madeUp = spans.find((span) => textOf(span) !== uniform.name || !context.files.source(span.file.path));
  const obstacle = madeUp
    ? `its name is not spelled out at ${lineOf(madeUp)}`
    : obstacleTo(uniform, name, renamed, context);
  return obstacle ? { obstacle } : { edits: [...renamed.values()].map((span) => ({ span, text: name })) };
}
