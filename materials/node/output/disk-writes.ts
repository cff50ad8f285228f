import { randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { retryWhileHeld } from '../../../assets/node/retry.ts';

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Node's own recursive `mkdirSync` hides the cause of a failure: on a read-only disk it says ENOENT. */
export function makeFolders(path: string): void {
  const folder = resolve(path);
  if (isFolder(folder)) return;
  if (dirname(folder) !== folder) makeFolders(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    // Another run may have been quicker.
    if (!isFolder(folder)) throw error;
  }
}

export function moveFile(from: string, to: string): void {
  retryWhileHeld(() => renameSync(from, to));
}

/** Removes a file, or a folder with all that it holds, if it is there. Only the step that meets a held file is retried. */
export function removePath(path: string): void {
  try {
    const isTree = lstatSync(path).isDirectory();
    if (isTree) for (const name of readdirSync(path)) removePath(join(path, name));
    retryWhileHeld(() => (isTree ? rmdirSync(path) : unlinkSync(path)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
}

/** Makes the file's folder too. After a failure, such as a full disk, the file is as it was. */
export function writeAtomically(file: string, contents: string | Uint8Array): void {
  const unfinished = `${file}.${randomBytes(6).toString('hex')}`;
  makeFolders(dirname(file));
  try {
    writeFileSync(unfinished, contents, { flag: 'wx' });
    moveFile(unfinished, file);
  } finally {
    removePath(unfinished);
  }
}
