import { resolve } from 'node:path';
import { defaultCacheFolder } from '../../shadergen/node/cache-store.ts';
import { memoryCompiler } from './compiler.ts';
import { findGame } from './find-game.ts';
import { pathWithin, realPath } from './output/placement.ts';
import { type FolderPort, type PortToFolderOptions, portWith } from './port-to-folder.ts';

export interface WatchListener {
  onPort(result: FolderPort): void;
  /** A run could not finish, or a folder cannot be watched. Watching goes on. */
  onError(error: unknown): void;
}

export interface PortWatcher {
  /** Resolves when a run that is under way has finished. */
  close(): Promise<void>;
}

/** An editor saves in several steps, and "save all" touches several files. */
const SETTLE_MS = 100;

/** Ports now, and again after each change in the game. Resolves after the first run. */
export async function watchPort(
  path: string,
  output: string,
  options: PortToFolderOptions,
  listener: WatchListener,
): Promise<PortWatcher> {
  const root = realPath(findGame(path).root);
  const unwatched = [output, options.cacheDir ?? defaultCacheFolder()]
    .map(realPath)
    .filter((folder) => pathWithin(root, folder));
  const isIgnored = (changed: string): boolean =>
    /(^|\/)\./.test(pathWithin(root, changed) ?? '') ||
    unwatched.some((folder) => pathWithin(folder, changed) !== undefined);
  // Without the disk cache, an edit should still rebuild only what depends on it.
  const compiler = options.cache === false ? memoryCompiler() : undefined;

  let running = Promise.resolve();
  let isQueued = false;
  let timer: NodeJS.Timeout | undefined;
  const run = async (): Promise<void> => {
    isQueued = false;
    try {
      listener.onPort(await portWith(path, output, options, compiler));
    } catch (error) {
      listener.onError(error);
    }
  };
  const queueRun = (): void => {
    if (!isQueued) running = running.then(run);
    isQueued = true;
  };

  const { watch } = await import('chokidar');
  const watched = [root, ...(options.forceLoadCsf ? [resolve(options.forceLoadCsf)] : [])];
  const watcher = watch(watched, { ignored: isIgnored, ignoreInitial: true, followSymlinks: false });
  watcher.on('error', (error) => listener.onError(error));
  // Watch before the first run, so that no change can fall between the two.
  await new Promise<void>((ready) => watcher.once('ready', ready));
  watcher.on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(queueRun, SETTLE_MS);
  });
  queueRun();
  await running;

  return {
    async close() {
      await watcher.close();
      clearTimeout(timer);
      await running;
    },
  };
}
