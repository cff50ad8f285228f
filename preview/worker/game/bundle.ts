import type { PortManifest } from '../../../gfx/api/viewer.ts';
import type { PortResult } from '../../../materials/api/games.ts';
import { MANIFEST_NAME } from '../../../materials/api/manifest.ts';

/** A small port with all its files, as it passes from the worker that made it to the one that draws it. */
export interface Bundle {
  readonly manifest: PortManifest;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** Null if no material could be ported. */
export function bundleOf({ manifest, paths, read }: PortResult): Bundle | null {
  if (manifest.materials.length === 0) return null;
  return { manifest, files: new Map(paths.filter((path) => path !== MANIFEST_NAME).map((path) => [path, read(path)])) };
}
