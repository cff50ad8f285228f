import { existsSync, statSync } from 'node:fs';
import { CannotRunError } from '../cannot-run.ts';
import { type GameLocation, locateGame } from './disk-game.ts';

/** {@link locateGame} for a path that a user gave. */
export function findGame(path: string): GameLocation {
  if (!existsSync(path)) throw new CannotRunError(`there is no game folder or script ${path}`);
  if (/\.(hlsl|fx|h)$/i.test(path)) {
    const hint = "Give the game's folder, or use `retorque translate` for a shader alone.";
    if (statSync(path).isFile()) throw new CannotRunError(`${path} is a shader, not a game or a script`, { hint });
  }
  return locateGame(path);
}
