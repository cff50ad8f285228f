import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DiskFileSystem } from '../../assets/node/disk-file-system.ts';
import { PORT_FORMAT_VERSION, type PortManifest } from '../../gfx/core/port/format.ts';
import { CannotRunError } from '../../materials/cannot-run.ts';
import type { GameLocation } from '../../materials/node/disk-game.ts';
import type { OpenGameOptions } from '../../materials/node/open-game.ts';
import { checkIsFolderOrAbsent, withoutOutput } from '../../materials/node/output/placement.ts';
import { updateFolder } from '../../materials/node/output/update.ts';
import { MANIFEST_NAME } from '../../materials/port/manifest.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import { SNAPSHOT_PATH, type Snapshot } from '../snapshot.ts';
import { shareFiles } from './game-files.ts';
import { scanGame } from './scan-game.ts';
import { pageFiles } from './site.ts';
import { withoutUnusedScripts } from './unused-scripts.ts';

export interface ExportedSite {
  readonly files: number;
  readonly materials: number;
  /** How many of the game's own files the site holds. */
  readonly sources: number;
  readonly textures: number;
  readonly diagnostics: readonly Diagnostic[];
}

/** A site has no `port.json`, so its folder is updated without the step that swaps one. */
const NO_MANIFEST: PortManifest = {
  formatVersion: PORT_FORMAT_VERSION,
  dialect: 'tgea1.8',
  materials: [],
  shaders: {},
  programs: {},
};

/** Writes the preview as static files. As with a port, nothing in the folder that we did not write is touched. */
export async function exportSite(
  location: GameLocation | undefined,
  output: string,
  options: OpenGameOptions,
): Promise<ExportedSite> {
  checkIsFolderOrAbsent(output);
  if (existsSync(join(output, MANIFEST_NAME))) {
    throw new CannotRunError(`${output} holds a port`, { hint: 'Give the site a folder of its own.' });
  }
  const site = new Map(await pageFiles({ game: location ? basename(location.root) : null, live: false }));
  let summary: Omit<ExportedSite, 'files'> = { materials: 0, sources: 0, textures: 0, diagnostics: [] };
  if (location) {
    const disk = withoutOutput(new DiskFileSystem(location.root), location.root, output);
    const { scan, files } = await scanGame(location, disk, options);
    const textures = new Set([...scan.textures].filter((path) => files.bytes(path)));
    const shared = shareFiles(files, { ...scan, textures });
    const kept = withoutUnusedScripts(shared.files, scan.metadata.settings);
    const snapshot: Snapshot = { ...scan.metadata, diagnostics: files.diagnostics, files: kept, failure: [] };
    site.set(SNAPSHOT_PATH, () => Buffer.from(JSON.stringify(snapshot)));
    for (const [url, path] of shared.art) site.set(url, () => disk.read(path));
    summary = {
      materials: scan.materialCount,
      sources: kept.filter(({ text }) => text).length,
      textures: shared.art.size,
      diagnostics: [...location.diagnostics, ...files.diagnostics],
    };
  }
  const contents = { manifest: NO_MANIFEST, paths: [...site.keys()], read: (path: string) => site.get(path)!() };
  const { diagnostics } = await updateFolder(contents, output);
  return { ...summary, files: site.size, diagnostics: [...summary.diagnostics, ...diagnostics] };
}
