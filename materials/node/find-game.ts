import { existsSync, statSync } from 'node:fs';
import type { FileSystem } from '../../assets/files/file-system.ts';
import { isArchivePath, isZipPath } from '../../assets/files/paths.ts';
import { DiskFileSystem } from '../../assets/node/disk-file-system.ts';
import { CannotRunError } from '../cannot-run.ts';
import { type GameLocation, locateGame } from './disk-game.ts';
import { openZippedGame } from './zipped-game.ts';

export function refuseArchive(path: string): void {
  if (!isArchivePath(path) || isZipPath(path) || !statSync(path).isFile()) return;
  throw new CannotRunError(`${path} is an archive, but no zip`, {
    hint: 'Unpack it, and give the folder that holds main.cs.',
  });
}

/** {@link locateGame} for a path that a user gave. */
export function findGame(path: string): GameLocation {
  if (!existsSync(path)) throw new CannotRunError(`there is no game folder or script ${path}`);
  if (/\.(hlsl|fx|h)$/i.test(path)) {
    const hint = "Give the game's folder, or use `retorque translate` for a shader alone.";
    if (statSync(path).isFile()) throw new CannotRunError(`${path} is a shader, not a game or a script`, { hint });
  }
  refuseArchive(path);
  return locateGame(path);
}

/** The files at a {@link GameLocation}'s root, which is a folder or a zip. */
export function gameFileSystem(root: string): FileSystem {
  return statSync(root).isFile() ? openZippedGame(root) : new DiskFileSystem(root);
}
