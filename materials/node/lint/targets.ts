import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { FileSystem } from '../../../assets/files/file-system.ts';
import { DiskFileSystem } from '../../../assets/node/disk-file-system.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { groupBy } from '../../lint/finding.ts';
import { IncludeGraph } from '../../lint/shaders/includes.ts';
import { isShaderPath } from '../../lint/shaders/shader-set.ts';
import { type GameLocation, locateGame } from '../disk-game.ts';
import { gameFileSystem, refuseArchive } from '../find-game.ts';
import { pathWithin, realPath } from '../output/placement.ts';
import { ROOT_MARK, ShaderFiles } from '../shader-files.ts';

/** One game, or the loose shaders of one folder. */
export interface LintTarget extends Omit<GameLocation, 'scripts'> {
  readonly fileSystem: FileSystem;
  /** From the root; undefined for all of the game. */
  readonly files: readonly string[] | undefined;
  readonly withoutGame: boolean;
}

/** A loose shader may include headers from above its folder, as for `translate`. Nothing else there can be read. */
function looseShaders(folder: string, files: readonly string[]): LintTarget {
  const paths = files.map((file) => join(folder, file));
  const reader = new ShaderFiles([]);
  const resolve = reader.resolverFor(paths);
  const graph = new IncludeGraph((name, from) => resolve(name, from.path));
  const sources = paths.map((path) => reader.read(path)).filter((read) => read instanceof SourceFile);
  const included = new Set(sources.flatMap((source) => graph.filesOf(source)).map(({ path }) => realPath(path)));

  let root = folder;
  const isBelowRoot = (path: string): boolean => pathWithin(root, path) !== undefined;
  while (![...included].every(isBelowRoot) && dirname(root) !== root) root = dirname(root);
  const disk = new DiskFileSystem(root);
  const read = (path: string): Uint8Array => {
    const real = realPath(join(root, path));
    if (pathWithin(folder, real) === undefined && !included.has(real))
      throw new Error("it lies outside the shader's folder");
    return disk.read(path);
  };
  const fileSystem: FileSystem = { list: (path) => disk.list(path), size: (path) => disk.size(path), read };
  return { root, fileSystem, files: paths.map((path) => pathWithin(root, path)!), withoutGame: true, diagnostics: [] };
}

/** Sorts the paths that a user gave by the game that each belongs to. */
export function findTargets(paths: readonly string[]): LintTarget[] {
  const locations = paths.map((path) => {
    if (!existsSync(path)) throw new CannotRunError(`there is no game folder, script or shader ${path}`);
    if (/\.(?:cpp|cc|cxx)$/i.test(path) && statSync(path).isFile()) {
      throw new CannotRunError(`${path} is C++`, { hint: 'Give the game, and the C++ folder with --engine-source.' });
    }
    refuseArchive(path);
    return locateGame(path);
  });
  return [...groupBy(locations, ({ root }) => realPath(root))].map(([root, group]) => {
    const files = group.every(({ scripts }) => scripts) ? group.flatMap(({ scripts }) => scripts!) : undefined;
    if (files?.every(isShaderPath) && !readdirSync(root).some((name) => ROOT_MARK.test(name)))
      return looseShaders(root, files);
    const diagnostics = group.flatMap((location) => location.diagnostics);
    return { root, fileSystem: gameFileSystem(root), files, withoutGame: false, diagnostics };
  });
}
