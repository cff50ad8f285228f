import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { MANIFEST_NAME } from '../../materials/api/manifest.ts';
import { CannotRunError } from '../../materials/api/messages.ts';
import type { GameLocation, OpenGameOptions } from '../../materials/node/api/games.ts';
import { checkIsFolderOrAbsent, gameFileSystem, updateFolder, withoutOutput } from '../../materials/node/api/games.ts';
import type { Diagnostic } from '../../shadergen/api/source.ts';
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
    const disk = withoutOutput(gameFileSystem(location.root), location.root, output);
    const { scan, files } = await scanGame(location, disk, options);
    const textures = new Set([...scan.textures].filter((path) => files.bytes(path)));
    const shared = shareFiles(files, { ...scan, textures });
    const kept = withoutUnusedScripts(shared.files, scan.metadata.settings);
    const snapshot: Snapshot = { ...scan.metadata, diagnostics: files.diagnostics, files: kept, failure: [] };
    site.set(SNAPSHOT_PATH, () => Buffer.from(JSON.stringify(snapshot)));
    for (const [url, path] of shared.art) site.set(url, () => files.bytes(path)!);
    summary = {
      materials: scan.materialCount,
      sources: kept.filter(({ text }) => text).length,
      textures: shared.art.size,
      diagnostics: [...location.diagnostics, ...files.diagnostics],
    };
  }
  const contents = { paths: [...site.keys()], read: (path: string) => site.get(path)!() };
  const { diagnostics } = await updateFolder(contents, output);
  return { ...summary, files: site.size, diagnostics: [...summary.diagnostics, ...diagnostics] };
}
