/** A game of Torque 3D 4 is not read, but each of its declarations still gets an outcome that says so. */
import type { GameFiles } from '../../assets/files/game-files.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import type { Declaration } from '../classes/definition.ts';
import { classNamed } from '../classes/schema.ts';
import { unportedClassNamed } from '../classes/unported.ts';
import { describeDeclaration } from '../script/run/declarations.ts';
import { literalText, type Script } from '../script/syntax/ast.ts';
import { counted } from '../wording.ts';
import { ASSET_FILE } from './detect-torque4.ts';
import type { EngineChoice } from './engine-choice.ts';
import type { Game } from './game.ts';

interface Declared {
  readonly className: string;
  readonly name: string;
  readonly declaration: Declaration;
}

const REASON = "it is written for Torque 3D 4, which is outside retorque's range";

function inScript({ file, outline }: Script): Declared[] {
  return outline.objects.map(({ node }) => ({
    className: literalText(node.className) ?? '',
    name: literalText(node.name) ?? '',
    declaration: describeDeclaration(node, { file }, 'unreached'),
  }));
}

/** An asset is XML in which each object is an element with the name of its class. */
function inAssets(files: GameFiles): Declared[] {
  const sources = files.allPaths().flatMap((path) => (ASSET_FILE.test(path) && files.source(path)) || []);
  const absent = { nameSpan: undefined, bodySpan: undefined, parent: undefined };
  return sources.flatMap((file) =>
    Array.from(file.text.matchAll(/<(\w+)([\s/][^<>]*)?>/g), ({ 0: tag, 1: className, index }): Declared => {
      const span = { file, start: index, end: index + tag.length };
      return {
        className: className!,
        name: /\s(?:internal)?Name="([^"]*)"/i.exec(tag)?.[1] ?? '',
        declaration: { keyword: 'new', span, ...absent, exact: true, script: file.path, reach: 'unreached' },
      };
    }),
  );
}

/** With `files`, the game's assets are listed too. */
export function unreadContents(
  scripts: readonly Script[],
  files: GameFiles | undefined,
): Omit<Game, keyof EngineChoice | 'engine' | 'isTooNew' | 'files' | 'diagnostics'> {
  const declared = [...scripts.flatMap(inScript), ...(files ? inAssets(files) : [])];
  return {
    scripts: scripts.map(({ file }) => file),
    definitions: [],
    materials: [],
    shaders: [],
    mappings: new Map(),
    skipped: declared.flatMap(({ className, name, declaration }) => {
      const known = classNamed(className);
      return known ? [{ class: known, name, declaration, reason: REASON }] : [];
    }),
    unported: declared.flatMap(({ className, name, declaration }) => {
      const known = unportedClassNamed(className);
      const empty = { reopenings: [], fields: [], files: [], faults: [] };
      return known ? [{ class: known, name, declaration, skippedBecause: REASON, ...empty }] : [];
    }),
    find: () => undefined,
  };
}

/** For a game that is read although some of its definitions lie in assets. */
export function warnOfAssets({ skipped, unported }: Pick<Game, 'skipped' | 'unported'>): Diagnostic[] {
  const all = [...skipped, ...unported];
  if (!all[0]) return [];
  const message = `assets of Torque 3D 4, which is outside retorque's range, hold ${counted(all.length, 'definition')}`;
  const hint = 'They are not read. The report lists each one as skipped.';
  return [diagnose('warning', 'engine-unsupported', message, all[0].declaration.span, { hint })];
}
