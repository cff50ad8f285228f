/** A BeamNG level or vehicle is often kept alone, while its files name each other from the root of the whole game. */

import type { GameFiles } from '../../assets/files/game-files.ts';
import { foldName } from '../../assets/files/paths.ts';
import { memo } from '../../gfx/core/memo.ts';
import { isJsonMaterialsPath } from './paths.ts';

const MOUNTED = /^\/?((?:levels|vehicles)\/[^/]+\/)(.+)$/i;
const WRITTEN = /"(?:game:)?(\/?(?:levels|vehicles)\/[^"\n]{1,500})"/gi;
const mounts = new WeakMap<GameFiles, { readonly folder: string | undefined }>();

function findMount(files: GameFiles): string | undefined {
  const paths = files.allPaths();
  if (paths.some((path) => MOUNTED.test(path))) return undefined;
  // Older levels keep their materials in scripts. A folder with a main script is a whole game.
  const isWhole = paths.some((path) => /^main\.cs(?:\.dso)?$/i.test(path));
  const isScript = (path: string): boolean => !isWhole && /(?:^|\/)materials\.cs$/i.test(path);
  const votes = new Map<string, number>();
  for (const path of paths.filter((one) => isJsonMaterialsPath(one) || isScript(one))) {
    for (const [, written] of files.source(path)?.text.matchAll(WRITTEN) ?? []) {
      const [, folder, rest] = MOUNTED.exec(written!) ?? [];
      if (!folder || files.findTexture(rest!, { textureExtensions: 'replaced' }).kind !== 'file') continue;
      votes.set(foldName(folder), (votes.get(foldName(folder)) ?? 0) + 1);
    }
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** The folder that the root stands for, such as `levels/harbour/`: the one under which most textures are found. */
export function mountOf(files: GameFiles): string | undefined {
  return memo(mounts, files, () => ({ folder: findMount(files) })).folder;
}

/** A path from the root of the whole game, as a path from this root. */
export function withoutMount(path: string, files: GameFiles): string {
  const [, folder, rest] = MOUNTED.exec(path) ?? [];
  return folder && foldName(folder) === mountOf(files) ? `/${rest}` : path;
}
