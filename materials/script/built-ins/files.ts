import {
  expandScriptPath,
  extensionOf,
  fileNameOf,
  folderOf,
  foldName,
  normalizePath,
} from '../../../assets/files/paths.ts';
import type { Machine } from '../run/machine.ts';
import { type BuiltIn, onText } from './built-in.ts';

function expand(machine: Machine, path: string): string {
  return expandScriptPath(path, machine.frame.code.file.path);
}

/** `*` is any text, slashes too, and `?` any character. Backtracks to the last star only, so it cannot blow up. */
function matchesPattern(text: string, pattern: string, machine: Machine): boolean {
  let [at, next, star, resume, steps] = [0, 0, -1, 0, 0];
  for (; at < text.length; steps++) {
    if (pattern[next] === '*') {
      star = next++;
      resume = at;
    } else if (pattern[next] === '?' || pattern[next] === text[at]) {
      at++;
      next++;
    } else if (star >= 0) {
      next = star + 1;
      at = ++resume;
    } else break;
  }
  while (pattern[next] === '*') next++;
  machine.budget.spend(1 + ((steps + next) >> 4));
  return at === text.length && next === pattern.length;
}

/** Up to TGEA 1.7 the engine saw only the folders given to `setModPaths`. */
export function isInModFolder(machine: Machine, path: string): boolean {
  return machine.modFolders?.has(foldName(path.split('/', 1)[0]!)) ?? true;
}

function findFiles(machine: Machine, pattern: string): string[] {
  const wanted = normalizePath(foldName(expand(machine, pattern)));
  if (wanted === undefined) return [];
  return machine.host.files
    .allPaths()
    .filter((path) => matchesPattern(foldName(path), wanted, machine) && isInModFolder(machine, path));
}

export const FILE_FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  fileName: onText(([path]) => fileNameOf(path)),
  filePath: onText(([path]) => folderOf(path)),
  fileExt: onText(([path]) => extensionOf(path)),
  fileBase: onText(([path]) => fileNameOf(path.slice(0, path.length - extensionOf(path).length))),
  expandFilename: onText(([path], machine) => expand(machine, path)),
  // Every path stays relative to the root, so that the result is the same in any folder.
  getMainDotCsDir: () => '',
  isFile: onText(([path], machine) => {
    machine.budget.spend(50 + path.length);
    return machine.host.files.find(expand(machine, path)).kind === 'file';
  }),
  getFileCount: onText(([pattern], machine) => findFiles(machine, pattern).length),
  findFirstFile: onText(([pattern], machine) => {
    machine.foundFiles = findFiles(machine, pattern).reverse();
    return machine.foundFiles.pop() ?? '';
  }),
  findNextFile: onText((_, machine) => machine.foundFiles.pop() ?? ''),
  setModPaths: onText(([folders], machine) => {
    if (machine.host.engine.searchesModFolders) machine.modFolders = new Set(foldName(folders).split(';'));
    return '';
  }),
};
