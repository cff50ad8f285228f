/** A game's files on disk. */

export { DiskFileSystem } from './disk-file-system.ts';
