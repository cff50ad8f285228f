import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import type { Span } from '../../../shadergen/source/span.ts';
import type { Declaration } from '../../classes/definition.ts';
import type { Game } from '../../game/game.ts';
import { isJsonPath } from '../../json/paths.ts';
import { groupBy, textOf } from '../finding.ts';
import { ENGINE_NAMES } from './engine-names.ts';

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\r\n])*"?)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
/** To give an object a method is not to use it. */
const METHOD_HEAD = /\bfunction\s+\w+::/g;
/** A shape's own script names the shape, but does not load it. */
const BASE_SHAPE = /\bbaseshape\s*=\s*"[^"\n]*"/g;
/** Datablocks that only draw, and only where something names them. The group is the name. */
const SCENERY = /\b(?:decal|ribbon|ribbonnode|(?:ts)?forestitem)data\s*\(\s*(\w+)[^{};]{0,200}\{[^{}]*\}/g;
const ENABLED = /\bisenabled\s*=\s*(?!"?(?:false|0)"?\s*;)\S/;

/** The engine's editors live in `tools` or `creator`, and name their scripts `.ed.cs`. A shipped game has none. */
export function isEditorScript(path: string): boolean {
  return /^(?:tools|creator)\/|\.ed\.\w+$/i.test(path);
}

/** All that is TorqueScript: the scripts, and the prefabs that levels load. */
export function scriptsAndPrefabs({ scripts, files }: Game): SourceFile[] {
  const prefabs = files.allPaths().flatMap((path) => (/\.prefab$/i.test(path) && files.source(path)) || []);
  return [...new Set([...scripts.filter(({ path }) => !isJsonPath(path)), ...prefabs])];
}

/** From the keyword to the closing brace. */
export function extentOf({ span, bodySpan }: Declaration): Span {
  return { ...span, end: bodySpan?.end ?? span.end };
}

export function declarationsOf(one: { declaration: Declaration; reopenings: readonly Declaration[] }): Declaration[] {
  return [one.declaration, ...one.reopenings];
}

export function withoutComments(code: string): string {
  return code.replace(STRING_OR_COMMENT, (_, string: string | undefined) => string ?? ' ');
}

export function wordsOf(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}

function textOutside(game: Game, declarations: readonly Declaration[]): string {
  const extents = groupBy(declarations.filter(({ exact }) => exact).map(extentOf), ({ file }) => file.path);
  const files = scriptsAndPrefabs(game).filter(({ path }) => !isEditorScript(path));
  const parts = files.map(({ path, text }) => {
    let kept = '';
    let from = 0;
    for (const { start, end } of (extents.get(path) ?? []).toSorted((a, b) => a.start - b.start)) {
      kept += `${text.slice(from, start)} `;
      from = Math.max(from, end);
    }
    return withoutComments(kept + text.slice(from));
  });
  return parts.join('\n').replace(METHOD_HEAD, ' ').toLowerCase();
}

/** Empties the scenery that nothing names, and then that which only such scenery named. */
function withoutIdleScenery(text: string, isPlaced: (name: string) => boolean): string {
  for (let kept = text; ; ) {
    const words = groupBy(wordsOf(kept), (word) => word);
    const next = kept.replace(SCENERY, (whole, name: string) =>
      words.get(name)!.length > 1 || isPlaced(name) ? whole : name,
    );
    if (next === kept) return kept;
    kept = next;
  }
}

/**
 * In lower case, the text in which a name counts as a use. It leaves out comments, the editors, the definitions
 * themselves, scenery that nothing places, and post effects that nothing can switch on. `isPlaced` says whether
 * something other than a script has a datablock's name.
 */
export function usingText(game: Game, isPlaced: (name: string) => boolean): string {
  const effects = game.unported.filter((one) => one.class === 'PostEffect' && one.declaration.exact);
  const declarations = [...game.definitions, ...effects].flatMap(declarationsOf);
  const code = textOutside(game, [...declarations, ...game.skipped.map(({ declaration }) => declaration)]);
  const text = withoutIdleScenery(code.replace(BASE_SHAPE, ' '), isPlaced);
  const words = new Set(wordsOf(text));
  const live = effects.flatMap((effect) => {
    const own = declarationsOf(effect).map((one) => withoutComments(textOf(extentOf(one))).toLowerCase());
    const name = effect.name.toLowerCase();
    // One that a script makes without a name may be kept in a variable.
    const isHeld =
      !effect.declaration.nameSpan && !effects.some((outer) => encloses(outer.declaration, effect.declaration));
    return isHeld || words.has(name) || ENGINE_NAMES.has(name) || own.some((one) => ENABLED.test(one)) ? own : [];
  });
  return [text, ...live].join('\n');
}

function encloses({ bodySpan }: Declaration, { span }: Declaration): boolean {
  return bodySpan?.file === span.file && bodySpan.start < span.start && span.start < bodySpan.end;
}
