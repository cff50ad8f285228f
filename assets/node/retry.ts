/** What Windows, and its drives as other systems mount them, answer while another program has the file open. */
const HELD_ON_WRITE = ['EBUSY', 'EPERM', 'EACCES'];
/** For a read, the other two mean that permission is lacking. */
export const HELD_ON_READ = ['EBUSY'];
/** About three seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 150, 300, 600, 800, 1000];

/** Virus scanners, indexers and development servers open a file as soon as it changes, and let go of it soon. */
export function retryWhileHeld<T>(action: () => T, codes: readonly string[] = HELD_ON_WRITE): T {
  for (const pause of PAUSES_MS) {
    try {
      return action();
    } catch (error) {
      if (!codes.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return action();
}
