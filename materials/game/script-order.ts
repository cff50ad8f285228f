import { expandScriptPath, extensionOf, fileNameOf, foldName, normalizePath } from '../../assets/files/paths.ts';
import type { Script } from '../script/syntax/ast.ts';
import { SCRIPT_EXTENSIONS } from './script-set.ts';

/** The stock games run every file of this name, wherever it lies, and BeamNG loads all its JSON materials. */
export function isMaterialsScript({ file, format }: Script): boolean {
  return format === 'beamNg' || /^materials\.(?:cs|tscript)$/i.test(fileNameOf(file.path));
}

/**
 * The order for scripts that the game's start-up does not reach. One that another script runs comes last, so that it
 * is run from there if it can be. Then code, `materials.cs` and JSON, GUIs and missions; within each, the engine's stock
 * folders before the game's own, and otherwise the order of the paths.
 */
export function orderScripts(scripts: readonly Script[]): Script[] {
  const runByOthers = new Set(
    scripts.flatMap(({ file, outline }) =>
      outline.execs.map((path) => foldName(normalizePath(expandScriptPath(path, file.path)) ?? '')),
    ),
  );
  const rank = (script: Script): number => {
    const path = foldName(script.file.path);
    const kind =
      isMaterialsScript(script) || script.format
        ? 2
        : 2 * SCRIPT_EXTENSIONS.indexOf(extensionOf(path).replace('.tscript', '.cs').replace('.prefab', '.mis'));
    return (runByOthers.has(path) ? 100 : 0) + 2 * kind + (/^(?:common|core)\//.test(path) ? 0 : 1);
  };
  return scripts
    .map((script) => ({ script, rank: rank(script) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ script }) => script);
}
