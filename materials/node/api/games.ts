/** Finding and opening a game on disk, and writing a folder. */

export type { GameLocation } from '../disk-game.ts';
export { findGame, gameFileSystem } from '../find-game.ts';
export type { OpenGameOptions } from '../open-game.ts';
export { openLocatedGame } from '../open-game.ts';
export { checkIsFolderOrAbsent, pathWithin, realPath, withoutOutput } from '../output/placement.ts';
export { updateFolder } from '../output/update.ts';
