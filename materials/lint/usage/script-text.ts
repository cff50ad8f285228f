import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import type { Span } from '../../../shadergen/source/span.ts';
import type { Declaration, Definition } from '../../classes/definition.ts';
import type { Game } from '../../game/game.ts';
import { groupBy } from '../finding.ts';

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\r\n])*"?)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;

/** The engine's editors live in `tools` or `creator`, and name their scripts `.ed.cs`. A shipped game has none. */
export function isEditorScript(path: string): boolean {
  return /^(?:tools|creator)\/|\.ed\.\w+$/i.test(path);
}

/** Levels load these, which hold objects in TorqueScript. */
export function prefabsOf({ files }: Game): SourceFile[] {
  return files.allPaths().flatMap((path) => (/\.prefab$/i.test(path) && files.source(path)) || []);
}

/** From the keyword to the closing brace. */
export function extentOf({ span, bodySpan }: Declaration): Span {
  return { ...span, end: bodySpan?.end ?? span.end };
}

export function declarationsOf({ declaration, reopenings }: Definition): Declaration[] {
  return [declaration, ...reopenings];
}

export function withoutComments(code: string): string {
  return code.replace(STRING_OR_COMMENT, (_, string: string | undefined) => string ?? ' ');
}

/** In lower case: all that the game's scripts and prefabs say outside comments, the editors and these declarations. */
export function textOutside(game: Game, declarations: readonly Declaration[]): string {
  const extents = groupBy(declarations.filter(({ exact }) => exact).map(extentOf), ({ file }) => file.path);
  const files = [...game.scripts, ...prefabsOf(game)].filter(({ path }) => !isEditorScript(path));
  const parts = files.map(({ path, text }) => {
    let kept = '';
    let from = 0;
    for (const { start, end } of (extents.get(path) ?? []).toSorted((a, b) => a.start - b.start)) {
      kept += `${text.slice(from, start)} `;
      from = Math.max(from, end);
    }
    return withoutComments(kept + text.slice(from));
  });
  return parts.join('\n').toLowerCase();
}
