import { realpathSync } from 'node:fs';

/** The real path of something that exists, in the letter case of the disk where the system gives that. */
export function followLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    // Windows has no final path for RAM disks and virtual drives that bypass its mount manager.
    if (!['EISDIR', 'EINVAL', 'UNKNOWN'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    return realpathSync(path);
  }
}
