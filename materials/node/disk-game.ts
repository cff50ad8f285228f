import { type Dirent, lstatSync, readdirSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { isZipPath } from '../../assets/files/paths.ts';
import { followLinks } from '../../assets/node/follow-links.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { gameRootsIn, openZippedGame } from './zipped-game.ts';

export interface GameLocation {
  /** The absolute path of a folder or a zip. */
  readonly root: string;
  /** Set when a single script was given: its path from the root, for `LoadOptions.scripts`. */
  readonly scripts?: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

const MAX_LEVELS_UP = 10;
const MAX_FOLDERS_BELOW = 200;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // A folder above the game that may not be listed is no part of it.
    return [];
  }
}

function holds(folder: string, name: string): boolean {
  return namesIn(folder).some((entry) => entry.toLowerCase() === name);
}

function holdsMain(folder: string): boolean {
  return holds(folder, 'main.cs') || holds(folder, 'main.tscript');
}

/** A folder and those above it, short of the ones that hold much else: no stray main.cs makes those a game. */
function candidates(folder: string): string[] {
  const shared = [homedir(), tmpdir()];
  const folders = [folder];
  for (let above = dirname(folder); folders.length < MAX_LEVELS_UP; above = dirname(above)) {
    if (shared.includes(above) || above === dirname(above)) break;
    folders.push(above);
  }
  return folders;
}

/** Each mod folder has a main.cs of its own, so the root is the last of a run of folders that hold one. */
function findRoot(folder: string): string | undefined {
  const folders = candidates(folder);
  const isConfigured = (path: string): boolean => holds(path, 'retorque.config.json');
  let index = folders.findIndex((path) => isConfigured(path) || holdsMain(path));
  if (index < 0) return undefined;
  const continuesAbove = (above: string | undefined): boolean =>
    above !== undefined && (holdsMain(above) || isConfigured(above));
  while (!isConfigured(folders[index]!) && continuesAbove(folders[index + 1])) index++;
  return folders[index];
}

function subFolders(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    // Under OneDrive, a listing calls every folder a link.
    const isFolder = (entry: Dirent): boolean =>
      (entry.isSymbolicLink() ? lstatSync(join(folder, entry.name)) : entry).isDirectory();
    const names = entries.filter((entry) => isFolder(entry) && !entry.name.startsWith('.')).map(({ name }) => name);
    return names.sort().map((name) => join(folder, name));
  } catch {
    // Loading the game reports it.
    return [];
  }
}

/** An archive or an SDK holds its game a few folders down. A mod has a main.cs too, but no shaders beside it. */
function findRootBelow(folder: string): string | undefined {
  if (holds(folder, 'shaders')) return undefined;
  const queue = subFolders(folder);
  for (let i = 0; i < Math.min(queue.length, MAX_FOLDERS_BELOW); i++) {
    if (holdsMain(queue[i]!) && holds(queue[i]!, 'shaders')) return queue[i];
    queue.push(...subFolders(queue[i]!).slice(0, MAX_FOLDERS_BELOW));
  }
  return undefined;
}

/** A folder that holds a game's zip and nothing else of it. */
function findZippedGame(folder: string): string | undefined {
  if (subFolders(folder).length > 0) return undefined;
  const names = namesIn(folder);
  const [zip, ...others] = names.filter(isZipPath).map((name) => join(folder, name));
  if (zip === undefined || others.length > 0 || names.some((name) => /\.(?:cs|tscript)$/i.test(name))) return undefined;
  try {
    return statSync(zip).isFile() && gameRootsIn(openZippedGame(zip).zip).length > 0 ? zip : undefined;
  } catch {
    // Loading the game reports it.
    return undefined;
  }
}

function adviseOnZip(path: string): Diagnostic[] {
  const roots = gameRootsIn(openZippedGame(path).zip);
  const around = roots.length === 0 ? findRoot(dirname(path)) : undefined;
  if (around === undefined && roots.length < 2) return [];
  const [message, hint] = around
    ? [
        'this zip looks like a part of a game, whose scripts name their files from its root',
        `Give the root instead: ${around}`,
      ]
    : [
        `this zip holds ${roots.length} games, and only the one in ${roots[0]} is read`,
        `Unpack it to port another, such as ${roots[1]}.`,
      ];
  return [diagnose('warning', 'game-root', message, '.', { hint })];
}

/**
 * Makes sense of "a game or a script". A folder or a zip is taken as the root, with a warning if a game's root seems to lie
 * above or below it. For a script the root is looked for above it.
 *
 * @throws if there is no such file or folder.
 */
export function locateGame(path: string): GameLocation {
  const absolute = resolve(path);
  if (statSync(absolute).isDirectory()) {
    const above = findRoot(absolute);
    const root = above ?? findRootBelow(absolute) ?? findZippedGame(absolute);
    if (root === undefined || root === absolute) return { root: absolute, diagnostics: [] };
    const relation = above ? 'looks like a sub-folder of' : 'seems to lie around';
    const message = `this folder ${relation} a game, whose scripts name their files from its root`;
    const hint = `Give the root instead: ${join(path, relative(absolute, root))}`;
    return { root: absolute, diagnostics: [diagnose('warning', 'game-root', message, '.', { hint })] };
  }
  if (isZipPath(absolute)) return { root: absolute, diagnostics: adviseOnZip(absolute) };
  const folder = followLinks(dirname(absolute));
  const root =
    findRoot(folder) ??
    candidates(folder)
      .slice(0, 4)
      .find((above) => holds(above, 'shaders')) ??
    folder;
  const script = relative(root, join(folder, basename(absolute)));
  return { root, scripts: [script.split(sep).join('/')], diagnostics: [] };
}
