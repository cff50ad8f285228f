/** A game's files and images. */

export type { FileSystem, FolderEntry } from './files/file-system.ts';
export { GameFiles } from './files/game-files.ts';
export { MemoryFileSystem } from './files/memory-file-system.ts';
export { extensionOf, isZipPath } from './files/paths.ts';
export { IMAGE_EXTENSIONS } from './files/texture-search.ts';
export { decodeImage } from './image/decode.ts';
