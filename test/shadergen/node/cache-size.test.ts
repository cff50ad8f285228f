import { utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { DiskCacheStore, defaultCacheFolder, sha256 } from '../../../shadergen/node/cache-store.ts';
import { readTree, scratchFolder } from '../../support/scratch.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  [10, 10],
  [11, 8],
])('a cache with room for 10 entries trims %i to %i', (count, entries) => {
  const store = new DiskCacheStore(scratchFolder(), 100);
  for (let i = 0; i < count; i++) store.set(sha256(`${i}`), new Uint8Array(10));
  store.trim();
  expect(store.usage()).toEqual({ entries, bytes: 10 * entries });
});

test("another run's unfinished write is no entry, and is left alone for an hour", () => {
  const [fresh, old] = ['a', 'b'].map((key) => `${sha256(key)}.retorque-0123456789ab`);
  const folder = scratchFolder({ [fresh]: 'x', [old]: 'x' });
  const store = new DiskCacheStore(folder);
  const minutesAgo = (minutes) => new Date(Date.now() - minutes * 60_000);
  utimesSync(join(folder, fresh), minutesAgo(50), minutesAgo(50));
  utimesSync(join(folder, old), minutesAgo(70), minutesAgo(70));
  store.set(sha256('c'), new Uint8Array(1));
  utimesSync(join(folder, `${sha256('c')}.retorque`), minutesAgo(70), minutesAgo(70));
  store.trim();
  expect([store.usage(), fresh in readTree(folder)]).toEqual([{ entries: 1, bytes: 2 }, true]);
});

test.each([
  ['0.5', 0.5],
  ['', 256],
  ['0', 256],
  ['lots', 256],
  ['Infinity', 256],
])('RETORQUE_CACHE_MAX_MB=%s gives %d MiB', (value, mebibytes) => {
  vi.stubEnv('RETORQUE_CACHE_MAX_MB', value);
  expect(new DiskCacheStore('unused').maxBytes).toBe(mebibytes * 2 ** 20);
});

test('a relative XDG_CACHE_HOME is ignored, as its specification says', () => {
  expect(defaultCacheFolder({ XDG_CACHE_HOME: 'cache' }, 'linux')).toBe(join(homedir(), '.cache/retorque'));
});
