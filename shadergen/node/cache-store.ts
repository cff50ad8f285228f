import { createHash, randomBytes } from 'node:crypto';
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import type { CacheStore, Digest } from '../cache/store.ts';

export const sha256: Digest = (data) => createHash('sha256').update(data).digest('hex');

export interface CacheUsage {
  readonly entries: number;
  readonly bytes: number;
}

interface OwnFile {
  readonly path: string;
  readonly bytes: number;
  readonly usedAt: number;
  readonly unfinished: boolean;
}

const DEFAULT_MAX_MIB = 256;
/** Trimming goes a little below the limit, so that the next run need not trim again. */
const TRIM_TO = 0.8;
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
/** The folder may be one of the user's, so only files named like this are ever counted or removed. */
const OWN_FILE = /^[0-9a-f]{64}\.retorque(-[0-9a-f]{12})?$/;

/** `RETORQUE_CACHE_DIR`, or the place that the system keeps for caches. */
export function defaultCacheFolder(env = process.env, platform = process.platform): string {
  if (env.RETORQUE_CACHE_DIR) return env.RETORQUE_CACHE_DIR;
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'retorque', 'Cache');
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return join(env.XDG_CACHE_HOME, 'retorque');
  return join(homedir(), platform === 'darwin' ? 'Library/Caches' : '.cache', 'retorque');
}

function defaultMaxBytes(): number {
  const mebibytes = Number(process.env.RETORQUE_CACHE_MAX_MB);
  return Math.floor((mebibytes > 0 && Number.isFinite(mebibytes) ? mebibytes : DEFAULT_MAX_MIB) * 2 ** 20);
}

/** A cache that cannot be used costs only speed, so its failures are swallowed. */
function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** One file for each entry, renamed into place when whole, so that any number of runs can share the folder. */
export class DiskCacheStore implements CacheStore {
  readonly folder: string;
  readonly maxBytes: number;
  #hasGrown = false;

  constructor(folder = defaultCacheFolder(), maxBytes = defaultMaxBytes()) {
    this.folder = resolve(folder);
    this.maxBytes = maxBytes;
  }

  get(key: string): Uint8Array | undefined {
    const path = this.#pathOf(key);
    const entry = quietly(() => (lstatSync(path).size <= this.maxBytes ? readFileSync(path) : undefined));
    // The time of last use decides what is trimmed.
    if (entry) quietly(() => utimesSync(path, new Date(), new Date()));
    return entry;
  }

  set(key: string, entry: Uint8Array): void {
    const path = this.#pathOf(key);
    const unfinished = `${path}-${randomBytes(6).toString('hex')}`;
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(unfinished, entry, { flag: 'wx' });
      renameSync(unfinished, path);
      this.#hasGrown = true;
    } catch {
      quietly(() => unlinkSync(unfinished));
    }
  }

  /** After new entries, removes the least recently used if the folder is over its limit. */
  trim(): void {
    if (!this.#hasGrown) return;
    this.#hasGrown = false;
    const files = (quietly(() => this.#ownFiles()) ?? []).sort((a, b) => a.usedAt - b.usedAt);
    let { bytes } = usageOf(files);
    const goal = bytes > this.maxBytes ? this.maxBytes * TRIM_TO : bytes;
    for (const file of files) {
      const abandoned = file.unfinished && Date.now() - file.usedAt > ABANDONED_AFTER_MS;
      if (bytes <= goal && !abandoned) continue;
      quietly(() => unlinkSync(file.path));
      bytes -= file.bytes;
    }
  }

  usage(): CacheUsage {
    return usageOf(this.#ownFiles());
  }

  /** Gives what it removed. Unlike the methods that a port uses, it throws if the disk refuses. */
  clear(): CacheUsage {
    const files = this.#ownFiles();
    for (const { path } of files) unlessMissing(() => unlinkSync(path));
    return usageOf(files);
  }

  #pathOf(key: string): string {
    return join(this.folder, `${key}.retorque`);
  }

  #ownFiles(): OwnFile[] {
    return (unlessMissing(() => readdirSync(this.folder)) ?? []).flatMap((name) => {
      const match = OWN_FILE.exec(name);
      const path = join(this.folder, name);
      const stats = match && lstatSync(path, { throwIfNoEntry: false });
      if (!match || !stats?.isFile()) return [];
      return [{ path, bytes: stats.size, usedAt: stats.mtimeMs, unfinished: match[1] !== undefined }];
    });
  }
}

function unlessMissing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

function usageOf(files: readonly OwnFile[]): CacheUsage {
  return {
    entries: files.filter((file) => !file.unfinished).length,
    bytes: files.reduce((sum, file) => sum + file.bytes, 0),
  };
}
