import type { AnyMaterial } from '../../../materials/api/fields.ts';
import { lintLoaded } from '../../../materials/api/games.ts';
import { groupBy } from '../../../materials/api/rules.ts';
import type { Diagnostic } from '../../../shadergen/api/source.ts';
import { filesNamedBy, relatedDefinitions } from '../../references.ts';
import type { GameState } from './game-state.ts';
import { scriptPlacesOf } from './report.ts';

/** What `retorque lint` says. */
export interface LintReport {
  readonly all: readonly Diagnostic[];
  /** By name: those in the material, in what it is made from, or in its shaders. */
  readonly byMaterial: ReadonlyMap<string, readonly Diagnostic[]>;
}

/** A finding stands at the first place of its cause, and its notes hold the others. */
interface Mention {
  readonly line: number;
  readonly diagnostic: Diagnostic;
}

function diagnosticsAbout(material: AnyMaterial, byFile: ReadonlyMap<string, readonly Mention[]>): Diagnostic[] {
  const mentions = relatedDefinitions(material).flatMap((relative) => {
    // All that one call of `eval` makes shares its line, so a finding there may be another's.
    const { exact, format } = relative.declaration;
    const inScript = (exact || format ? scriptPlacesOf(relative) : []).flatMap(({ path, line, endLine }) =>
      (byFile.get(path) ?? []).filter((found) => found.line >= line && found.line <= endLine),
    );
    const shaders = relative.class === 'ShaderData' ? filesNamedBy(relative) : [];
    return [...inScript, ...shaders.flatMap((shader) => byFile.get(shader) ?? [])];
  });
  return [...new Set(mentions.map(({ diagnostic }) => diagnostic))];
}

export async function lintGameState({ snapshot, files, game }: GameState): Promise<LintReport> {
  // A packed game need not have its shaders' source.
  if (snapshot.packed) return { all: [], byMaterial: new Map() };
  // The preview of one script has loaded only that, and the linter needs the rest too.
  const wholeGame = snapshot.settings.scripts ? undefined : game;
  const { diagnostics } = await lintLoaded(files, snapshot.lint, wholeGame);
  // The linter also looks at images that an exported site has left out.
  const all = diagnostics.filter(({ rule }) => rule !== 'file-unreadable');
  const mentions = all.flatMap((diagnostic) =>
    [diagnostic, ...(diagnostic.notes ?? [])].map(({ file, line }) => ({ file, line, diagnostic })),
  );
  const byFile = groupBy(mentions, ({ file }) => file);
  return { all, byMaterial: new Map(game.materials.map((one) => [one.name, diagnosticsAbout(one, byFile)])) };
}
