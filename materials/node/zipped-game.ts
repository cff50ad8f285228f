import type { FileSystem } from '../../assets/files/file-system.ts';
import { joinPath } from '../../assets/files/paths.ts';
import { openZipOnDisk } from '../../assets/node/zip-on-disk.ts';
import { ZipError } from '../../assets/zip/directory.ts';
import { ZippedGame } from '../../assets/zip/zip-file-system.ts';
import { CannotRunError } from '../cannot-run.ts';

/**
 * The folders of a zip that are a game's root, nearest the top first. A download wraps its game in a folder or two, and
 * an SDK holds several. A mod has a main.cs too, but no shaders beside it.
 */
export function gameRootsIn(zip: FileSystem): string[] {
  const roots: string[] = [];
  const queue = [{ folder: '', isAlone: true }];
  for (const { folder, isAlone } of queue) {
    const entries = zip.list(folder).filter(({ name }) => !name.startsWith('.') && name !== '__MACOSX');
    const holds = (name: string): boolean => entries.some((entry) => entry.name.toLowerCase() === name);
    const [hasMain, hasShaders] = [holds('main.cs') || holds('main.tscript'), holds('shaders')];
    if (holds('retorque.config.json') || (isAlone ? hasMain || hasShaders : hasMain && hasShaders)) {
      roots.push(folder);
      continue;
    }
    const folders = entries.filter(({ kind }) => kind === 'folder').map(({ name }) => joinPath(folder, name));
    const isWrapper = isAlone && folders.length === 1 && !entries.some(({ name }) => /\.(?:cs|tscript)$/i.test(name));
    for (const below of folders.sort()) queue.push({ folder: below, isAlone: isWrapper });
  }
  return roots;
}

/** @throws {CannotRunError} if the zip as a whole cannot be read. */
export function openZippedGame(path: string): ZippedGame {
  try {
    const zip = openZipOnDisk(path);
    return new ZippedGame(zip, gameRootsIn(zip)[0] ?? '');
  } catch (error) {
    if (!(error instanceof ZipError)) throw error;
    const hint = 'Unpack it, and give the folder that holds main.cs.';
    throw new CannotRunError(`${path} could not be opened: ${error.message}`, { hint });
  }
}
