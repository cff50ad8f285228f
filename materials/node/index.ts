/** `retorque/node`: the parts of the library that use the disk. */
export { type OpenedGame, type OpenGameOptions, openGame } from './open-game.ts';
export { type PackOptions, type PackResult, packGame } from './pack-game.ts';
export { type FolderPort, type PortToFolderOptions, portToFolder } from './port-to-folder.ts';
