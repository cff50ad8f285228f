import type { FileSystem } from '../../assets/files/file-system.ts';
import { GameFiles } from '../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { fileNameOf, folderOf, normalizePath } from '../../assets/files/paths.ts';
import { createStamp, mainFiles } from '../../shadergen/cache/dependencies.ts';
import { type Pack, type PackEntry, packKey } from '../../shadergen/cache/pack.ts';
import { restoreProgram } from '../../shadergen/cache/stored-program.ts';
import { sha256 } from '../../shadergen/node/cache-store.ts';
import { type CompiledProgram, DEFAULT_TARGETS, type ProgramRequest } from '../../shadergen/program.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../cannot-run.ts';
import { failedProgram } from '../port/compile.ts';
import { VERSION } from '../version.ts';
import type { Compiler } from './compiler.ts';

/** Files that we supply have a path such as `shadergen:/x.h`. */
const BUILT_IN = /^\w+:/;

/** `base`, with an empty file at each of `paths`. */
function withEmptyFiles(base: FileSystem, paths: ReadonlySet<string>): FileSystem {
  const added = new MemoryFileSystem(new Map([...paths].map((path) => [path, ''])));
  const folders = new Set(['']);
  for (const path of paths) for (let at = folderOf(path); at !== ''; at = folderOf(at)) folders.add(at);
  const isInBase = (folder: string): boolean =>
    folder === '' ||
    (isInBase(folderOf(folder)) &&
      base.list(folderOf(folder)).some(({ kind, name }) => kind === 'folder' && name === fileNameOf(folder)));
  return {
    list(folder) {
      if (!folders.has(folder)) return base.list(folder);
      const real = isInBase(folder) ? base.list(folder) : [];
      const names = new Set(real.map((entry) => entry.name));
      return [...real, ...added.list(folder).filter((entry) => !names.has(entry.name))];
    },
    size: (path) => (paths.has(path) ? added : base).size(path),
    read: (path) => (paths.has(path) ? added : base).read(path),
  };
}

/** Takes programs from a pack, and compiles nothing. */
export class PackedCompiler implements Compiler {
  readonly counts = { hits: 0, misses: 0 };
  /** The game with stand-ins for the sources that are gone, so that its scripts load as they did when it was packed. */
  readonly fileSystem: FileSystem;
  readonly #pack: Pack;
  readonly #entries: ReadonlyMap<string, PackEntry>;
  readonly #realFiles: GameFiles;
  readonly #stamp = createStamp(sha256);

  constructor(pack: Pack, fileSystem: FileSystem) {
    this.#pack = pack;
    this.#entries = new Map(pack.entries.map((entry) => [entry.key, entry]));
    this.#realFiles = new GameFiles(fileSystem);
    const gone = pack.entries
      .flatMap((entry) => entry.sources.map((source) => source.path))
      .filter((path) => path !== '' && normalizePath(path) === path && !BUILT_IN.test(path))
      .filter((path) => this.#realFiles.find(path).kind === 'missing');
    this.fileSystem = withEmptyFiles(fileSystem, new Set(gone));
  }

  readonly compile = async (request: ProgramRequest): Promise<CompiledProgram> => {
    const targets = request.targets ?? DEFAULT_TARGETS;
    const lacking = targets.filter((target) => !this.#pack.targets.includes(target));
    if (lacking.length > 0) {
      throw new CannotRunError(`the pack holds ${this.#pack.targets.join(', ')}, but not ${lacking.join(', ')}`, {
        hint: `Pack again with --target ${targets.join(',')}.`,
      });
    }
    const entry = this.#entries.get(packKey(request, this.#stamp, sha256));
    const refusal = entry ? this.#refuseIfStale(entry) : this.#refuseMissing(request);
    this.counts[refusal ? 'misses' : 'hits']++;
    if (refusal) return refusal;
    const { outputs, ...program } = restoreProgram(entry!.program);
    const wanted = targets.filter((target) => outputs[target]).map((target) => [target, outputs[target]]);
    return { ...program, outputs: Object.fromEntries(wanted) };
  };

  trim(): void {}

  #refuseMissing(request: ProgramRequest): CompiledProgram {
    const paths = mainFiles(request).map((file) => file.path);
    const { version } = this.#pack;
    const hint =
      version === VERSION
        ? 'Pack again with the same scripts, variants and defines as this run has.'
        : `Pack again: retorque ${version} wrote this pack, and this is ${VERSION}.`;
    const message = `the pack has no entry for ${paths.join(' with ')}${request.alphaTest ? ' and an alpha test' : ''}`;
    return failedProgram(diagnose('error', 'pack-missing-entry', message, paths[0]!, { hint }));
  }

  /** The engine's own CSF files went stale unnoticed. */
  #refuseIfStale({ sources }: PackEntry): CompiledProgram | undefined {
    const changed = sources.find(({ path, digest }) => {
      const file = this.#realFiles.source(path);
      return file && this.#stamp(file).digest !== digest;
    });
    if (!changed) return undefined;
    const hint = 'Pack again, or leave --force-load-csf out to compile the source.';
    const message = `${changed.path} has changed since the pack was written`;
    return failedProgram(diagnose('error', 'pack-stale', message, changed.path, { hint }));
  }
}
