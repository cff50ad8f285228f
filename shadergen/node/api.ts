/** The cache on disk, and finding installed programs. */

export { DiskCacheStore } from './cache-store.ts';
export { findOnPath, isFullPath, trustedFolders } from './search-path.ts';
