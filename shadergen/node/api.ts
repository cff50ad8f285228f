/** The cache on disk. */

export { DiskCacheStore } from './cache-store.ts';
