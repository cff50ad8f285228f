import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isMachineFault } from '../../../assets/files/machine-fault.ts';
import { HELD_ON_READ, retryWhileHeld } from '../../../assets/node/retry.ts';
import type { PortManifest } from '../../../gfx/core/port/format.ts';
import { MANIFEST_NAME, relocateManifest } from '../../port/manifest.ts';
import { OPENGL_FIELDS_PATH } from '../../port/opengl-fields.ts';

export const REPORT_NAME = 'report.html';
/** The files of a port that its manifest does not name. */
export const FIXED_PATHS = [MANIFEST_NAME, REPORT_NAME, OPENGL_FIELDS_PATH];

export interface EarlierPort {
  /** Of its materials and ShaderData. */
  readonly names: readonly string[];
  /** Of its shaders and textures, as its manifest gives them: they are not checked. */
  readonly paths: readonly string[];
}

export function definitionNames({ materials, shaders }: PortManifest): string[] {
  return [...materials.map(({ name }) => name), ...Object.keys(shaders)];
}

/** What the `port.json` in a folder names, if there is one and it has the shape of ours. */
export function readEarlierPort(folder: string): EarlierPort | undefined {
  const file = join(folder, MANIFEST_NAME);
  try {
    if (!lstatSync(file).isFile()) return undefined;
    const manifest = JSON.parse(retryWhileHeld(() => readFileSync(file, 'utf8'), HELD_ON_READ)) as PortManifest;
    if (typeof manifest.formatVersion !== 'number' || typeof manifest.dialect !== 'string') return undefined;
    const paths = new Set<string>();
    relocateManifest(manifest, (path) => {
      // The manifest of a killed run names files in our own folder.
      if (!path.startsWith('.')) paths.add(path);
      return path;
    });
    return { names: definitionNames(manifest), paths: [...paths] };
  } catch (error) {
    if (isMachineFault(error)) throw error;
    return undefined;
  }
}
