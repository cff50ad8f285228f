import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { FileSystem } from '../../../assets/files/file-system.ts';
import { joinPath } from '../../../assets/files/paths.ts';
import { followLinks } from '../../../assets/node/follow-links.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { readEarlierPort } from './earlier-port.ts';

/** Where an output folder keeps its file list, locks and unfinished files. */
export const OWN_FOLDER = '.retorque';

/** Whether a run is writing there, or was killed and left its lock or its unfinished files. */
export function hasLeftovers(output: string): boolean {
  const own = join(output, OWN_FOLDER);
  return (
    existsSync(own) && statSync(own).isDirectory() && readdirSync(own).some((name) => /^(?:lock|staging)-/.test(name))
  );
}

/** The full path with links followed, as far as it exists. */
export function realPath(path: string): string {
  const full = resolve(path);
  if (existsSync(full)) return followLinks(full);
  return dirname(full) === full ? full : join(realPath(dirname(full)), basename(full));
}

/** From `folder` to `path` with forward slashes, `''` for the folder itself; undefined if it lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return isAbsolute(way) || way.split(sep)[0] === '..' ? undefined : way.replaceAll(sep, '/');
}

export function checkIsFolderOrAbsent(output: string): void {
  if (existsSync(output) && !statSync(output).isDirectory()) {
    throw new CannotRunError(`${output} is a file, where the output folder should be`);
  }
}

/** The game without an output folder that lies inside it, so that a port never reads its own output. */
export function withoutOutput(base: FileSystem, root: string, output: string): FileSystem {
  const hidden = pathWithin(realPath(root), realPath(output));
  if (hidden === undefined) return base;
  const names = existsSync(output) ? readdirSync(output) : [];
  const isOurs = names.includes(OWN_FOLDER) || names.every((name) => name.startsWith('.')) || readEarlierPort(output);
  if (hidden === '' || !isOurs) {
    throw new CannotRunError(`the output folder ${output} holds files of the game`, {
      hint: 'Choose a new folder, or one outside the game.',
    });
  }
  return {
    list: (folder) => base.list(folder).filter((entry) => joinPath(folder, entry.name) !== hidden),
    size: (path) => base.size(path),
    read: (path) => base.read(path),
  };
}
