import { utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DiskCacheStore, defaultCacheFolder, sha256 } from '../../../shadergen/node/cache-store.ts';
import { readTree, scratchFolder } from '../../support/scratch.ts';

const entry = Buffer.alloc(100, 7);
const USERS_FILES = { 'notes.txt': 'mine', 'game.retorque': 'mine', [`sub/${sha256('x')}.retorque`]: 'mine' };

test('keeps entries between stores', () => {
  const folder = join(scratchFolder(), 'not/yet/made');
  new DiskCacheStore(folder).set(sha256('a'), entry);
  expect(new DiskCacheStore(folder).get(sha256('a'))).toEqual(entry);
  expect(new DiskCacheStore(folder).get(sha256('b'))).toBeUndefined();
});

test('a folder that cannot be written loses entries but throws nothing', () => {
  const store = new DiskCacheStore(join(scratchFolder({ file: '' }), 'file/cache'));
  store.set(sha256('a'), entry);
  store.trim();
  expect(store.get(sha256('a'))).toBeUndefined();
});

test('trimming removes the least recently used entries and abandoned writes', () => {
  const abandoned = `${sha256('z')}.retorque-0123456789ab`;
  const folder = scratchFolder({ ...USERS_FILES, [abandoned]: '' });
  const store = new DiskCacheStore(folder, 300);
  const keys = ['a', 'b', 'c', 'd'].map(sha256);
  for (const [age, key] of keys.entries()) {
    store.set(key, entry);
    utimesSync(join(folder, `${key}.retorque`), 1000 + age, 1000 + age);
  }
  utimesSync(join(folder, abandoned), 5000, 5000);
  store.get(keys[0]);
  store.trim();
  const kept = [keys[0], keys[3]].map((key) => `${key}.retorque`);
  expect(Object.keys(readTree(folder))).toEqual([...kept, ...Object.keys(USERS_FILES)].sort());
});

test('counts and clears only its own files', () => {
  const folder = scratchFolder(USERS_FILES);
  const store = new DiskCacheStore(folder);
  store.set(sha256('a'), entry);
  expect(store.usage()).toEqual({ entries: 1, bytes: 100 });
  expect(store.clear()).toEqual({ entries: 1, bytes: 100 });
  expect(Object.keys(readTree(folder))).toEqual(Object.keys(USERS_FILES).sort());
});

test("lives by default in the user's cache folder", () => {
  expect(defaultCacheFolder({}, 'linux')).toBe(join(homedir(), '.cache/retorque'));
  expect(defaultCacheFolder({ XDG_CACHE_HOME: '/xdg' }, 'linux')).toBe(join('/xdg', 'retorque'));
  expect(defaultCacheFolder({}, 'darwin')).toBe(join(homedir(), 'Library/Caches/retorque'));
  expect(defaultCacheFolder({ LOCALAPPDATA: 'local' }, 'win32')).toBe(join('local', 'retorque', 'Cache'));
  expect(defaultCacheFolder({ RETORQUE_CACHE_DIR: 'here' }, 'win32')).toBe('here');
});
