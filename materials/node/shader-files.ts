import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { FILE_LIMITS } from '../../assets/files/game-files.ts';
import { isMachineFault } from '../../assets/files/machine-fault.ts';
import { foldName } from '../../assets/files/paths.ts';
import { HELD_ON_READ, retryWhileHeld } from '../../assets/node/retry.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import type { LegacyEncoding } from '../../shadergen/source/encoding.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { diagnoseEngineCsf, isEngineCsf } from '../port/engine-csf.ts';
import { locateGame } from './disk-game.ts';
import { pathWithin, realPath } from './output/placement.ts';

export const ROOT_MARK = /^(main\.(cs|tscript)|retorque\.config\.json)$/i;
const HEADER = /\.(h|hlsl|hlsli|fx|fxh|inc)$/i;

function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** Reads loose shader files and their includes, in any letter case and with either slash. */
export class ShaderFiles {
  readonly #includeFolders: readonly string[];
  readonly #files = new Map<string, SourceFile | Diagnostic>();
  readonly #realPaths = new Set<string>();
  readonly #roots = new Map<string, string | undefined>();
  readonly #listings = new Map<string, readonly string[]>();

  constructor(
    includeFolders: readonly string[],
    private readonly encoding?: LegacyEncoding,
  ) {
    this.#includeFolders = includeFolders;
  }

  /** The same object for the same file, or why it cannot be read. */
  read(path: string): SourceFile | Diagnostic {
    const full = resolve(path);
    if (!this.#files.has(full)) {
      this.#files.set(full, this.#load(withSlashes(path)));
      this.#realPaths.add(realPath(full));
    }
    return this.#files.get(full)!;
  }

  /** Whether the path leads to a file that has been read. */
  isInput(path: string): boolean {
    return this.#realPaths.has(realPath(path));
  }

  /**
   * Looks beside the including file, in the include folders and at the root of the game around the program. An include
   * stays within those; for a shader outside any game it may climb, but only to a file that is named like a header.
   */
  resolverFor(programPaths: readonly string[]): (name: string, fromPath: string) => SourceFile | undefined {
    const root = this.#gameRootOf(programPaths[0]!);
    const searched = [...this.#includeFolders, ...(root === undefined ? [] : [root])];
    const allowed = [...programPaths.map((path) => dirname(path)), ...searched].map(realPath);
    const mayRead = (real: string): boolean =>
      allowed.some((folder) => pathWithin(folder, real) !== undefined) || (root === undefined && HEADER.test(real));
    return (name, fromPath) => {
      if (isAbsolute(name) || /^[a-z]:|^\\|\0/i.test(name)) return undefined;
      for (const folder of [dirname(fromPath), ...searched]) {
        const path = this.#find(folder, name);
        const file = path !== undefined && mayRead(realPath(path)) ? this.read(path) : undefined;
        if (file instanceof SourceFile) return file;
      }
      return undefined;
    };
  }

  /** Undefined unless it is plain that the file belongs to a game. Relative if the file's path is. */
  #gameRootOf(path: string): string | undefined {
    const folder = dirname(path);
    if (!this.#roots.has(folder)) {
      const { root } = locateGame(path);
      const isGame = this.#list(root).some((name) => ROOT_MARK.test(name));
      this.#roots.set(folder, isGame ? join(folder, relative(realPath(folder), root)) : undefined);
    }
    return this.#roots.get(folder);
  }

  #find(folder: string, name: string): string | undefined {
    let path = folder;
    for (const part of name.split(/[/\\]/)) {
      const names = ['', '.', '..'].includes(part) ? [part] : this.#list(path);
      const match = names.includes(part) ? part : names.find((other) => foldName(other) === foldName(part));
      if (match === undefined) return undefined;
      path = join(path, match);
    }
    return path;
  }

  #list(folder: string): readonly string[] {
    if (!this.#listings.has(folder)) {
      try {
        this.#listings.set(folder, readdirSync(folder).sort());
      } catch (error) {
        if (isMachineFault(error)) throw error;
        this.#listings.set(folder, []);
      }
    }
    return this.#listings.get(folder)!;
  }

  #load(path: string): SourceFile | Diagnostic {
    const refuse = (rule: string, predicate: string, hint?: string): Diagnostic =>
      diagnose('error', rule, `${path} ${predicate}`, path, { hint });
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return refuse('missing-file', 'does not exist');
      if (!stats.isFile()) return refuse('missing-file', 'is not a file', 'For a whole game, use `retorque port`.');
      if (stats.size > FILE_LIMITS.textBytes) {
        return refuse('file-limit', `is larger than the limit of ${FILE_LIMITS.textBytes / 2 ** 20} MiB`);
      }
      const bytes = retryWhileHeld(() => readFileSync(path), HELD_ON_READ);
      return isEngineCsf(bytes) ? diagnoseEngineCsf(path, path) : SourceFile.fromBytes(path, bytes, this.encoding);
    } catch (error) {
      if (isMachineFault(error)) throw error;
      return refuse('file-unreadable', `could not be read: ${(error as Error).message}`);
    }
  }
}
