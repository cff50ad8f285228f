// Outside programs are started by their full paths. Given a bare name, Windows looks in the working folder first, and
// that may be a downloaded game.
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, relative } from 'node:path';

export function isRunnable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** On Windows, `\tools` counts as absolute although it depends on the working folder's drive. */
export function isFullPath(path: string): boolean {
  return isAbsolute(path) && (process.platform !== 'win32' || /^(?:[a-z]:|[/\\]{2})/i.test(path));
}

/** The folders of a PATH that the working folder cannot supply. `npx` puts that folder's `node_modules/.bin` first. */
export function trustedFolders(path: string): string[] {
  return path
    .split(delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, '$1'))
    .filter((folder) => isFullPath(folder) && !/node_modules[/\\]\.bin[/\\]?$/i.test(folder))
    .filter((folder) => relative(process.cwd(), folder) !== '');
}

/** The full path of an installed program. */
export function findOnPath(name: string, path: string): string | undefined {
  const program = process.platform === 'win32' ? `${name}.exe` : name;
  return trustedFolders(path)
    .map((folder) => join(folder, program))
    .find(isRunnable);
}
