import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { ZipFileSystem } from '../zip/zip-file-system.ts';
import { HELD_ON_READ, retryWhileHeld } from './retry.ts';

/** Reads only the parts that are asked for, since a whole game can be larger than memory. */
export function openZipOnDisk(path: string): ZipFileSystem {
  const read = (offset: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(length);
    const descriptor = retryWhileHeld(() => openSync(path, 'r'), HELD_ON_READ);
    try {
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
    } finally {
      closeSync(descriptor);
    }
  };
  return new ZipFileSystem(basename(path), { size: statSync(path).size, read });
}
