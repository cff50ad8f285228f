import type { GameFiles } from '../../assets/api.ts';
import { extensionOf, IMAGE_EXTENSIONS } from '../../assets/api.ts';
import { FileNamer, isScriptPath } from '../../materials/api/games.ts';
import type { SnapshotFile } from '../snapshot.ts';
import type { GameScan } from './scan-game.ts';

const INCLUDE = /#[ \t]*include[ \t]*["<]([^">\r\n]+)[">]/g;

export const ART_FOLDER = 'art/';

export interface SharedFiles {
  readonly files: readonly SnapshotFile[];
  /** The game's path for each one under {@link ART_FOLDER}. */
  readonly art: ReadonlyMap<string, string>;
}

export function isShaderPath(path: string): boolean {
  return /\.(?:hlsl|fx|glsl|vert|frag)$/i.test(path);
}

export function isImagePath(path: string): boolean {
  return IMAGE_EXTENSIONS.includes(extensionOf(path).toLowerCase());
}

/** Follows includes under every condition, since an edit in the page may change which are taken. */
function withIncludes(shaders: Iterable<string>, files: GameFiles): Set<string> {
  const paths = new Set(shaders);
  // A set's iterator also visits what is added on the way.
  for (const path of paths) {
    for (const [, name] of files.source(path)?.text.matchAll(INCLUDE) ?? []) {
      const found = files.findInclude(name!, path);
      if (found.kind === 'file') paths.add(found.path);
    }
  }
  return paths;
}

/**
 * Chooses what the page may read. With `versionOf` the game is being worked on, so every script and image is shared,
 * for a save or an edit may come to name any. Without it, only those that the game read or names.
 */
export function shareFiles(files: GameFiles, scan: GameScan, versionOf?: (path: string) => string): SharedFiles {
  const listed = files.allPaths();
  const extra = versionOf ? listed : [];
  const shaders = withIncludes([...scan.shaders, ...listed.filter(isShaderPath)], files);
  const sources = new Set([...scan.sources, ...extra.filter(isScriptPath), ...shaders]);
  const images = new Set([...scan.textures, ...extra.filter(isImagePath)]);
  const namer = new FileNamer();
  const art = new Map<string, string>();

  const share = (path: string): SnapshotFile => {
    const text = sources.has(path) && !images.has(path) ? files.source(path)?.text : undefined;
    if (text !== undefined && !text.includes('\0')) return { path, text };
    if (text === undefined && !images.has(path)) return { path };
    const url = namer.claimPath(ART_FOLDER + path);
    art.set(url, path);
    return { path, url: versionOf ? `${url}?${versionOf(path)}` : url };
  };
  const exists = (path: string): boolean => {
    const found = files.find(path);
    return found.kind === 'file' && found.path === path;
  };
  // A hidden file is not listed, but a script may still name it.
  const paths = new Set([...listed, ...[...sources, ...images].filter(exists)]);
  return { files: [...paths].map(share), art };
}
