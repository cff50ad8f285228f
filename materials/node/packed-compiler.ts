import type { FileSystem } from '../../assets/files/file-system.ts';
import { GameFiles } from '../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { fileNameOf, folderOf, normalizePath } from '../../assets/files/paths.ts';
import { compileTracked, createStamp, mainFiles } from '../../shadergen/cache/dependencies.ts';
import type { Pack, PackEntry } from '../../shadergen/cache/pack.ts';
import { differingOptions, packAddress } from '../../shadergen/cache/pack-key.ts';
import { restoreProgram } from '../../shadergen/cache/stored-program.ts';
import { sha256 } from '../../shadergen/node/cache-store.ts';
import { type CompiledProgram, DEFAULT_TARGETS, type ProgramRequest } from '../../shadergen/program.ts';
import { CODE_PAGES } from '../../shadergen/source/code-page.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { decodeText } from '../../shadergen/source/encoding.ts';
import { CannotRunError } from '../cannot-run.ts';
import { failedProgram } from '../port/compile.ts';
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

/** The text as it is, and as Git may have checked it out where it was packed. */
function withAnyLineEnds(text: string): string[] {
  return [text, ...['\n', '\r\n'].map((end) => text.replace(/\r?\n/g, end))];
}

interface Match {
  readonly entry: PackEntry;
  /** The options, apart from those in the key, that it was not compiled with. */
  readonly differences: readonly string[];
}

function describe(request: ProgramRequest): { name: string; path: string } {
  const paths = mainFiles(request).map((file) => file.path);
  return { name: paths.join(' with ') + (request.alphaTest ? ' and an alpha test' : ''), path: paths[0]! };
}

/**
 * Takes a game's own programs from a pack. Generated ones change with retorque and need no shader of the game's, so
 * they are compiled when the pack does not hold the very same.
 */
export class PackedCompiler implements Compiler {
  readonly counts = { hits: 0, misses: 0 };
  /** The game with stand-ins for the sources that are gone, so that its scripts load as they did when it was packed. */
  readonly fileSystem: FileSystem;
  readonly #pack: Pack;
  readonly #fromSource: Compiler;
  readonly #entries = new Map<string, PackEntry[]>();
  readonly #realFiles: GameFiles;
  readonly #gone: ReadonlySet<string>;
  readonly #stamp = createStamp(sha256);

  constructor(pack: Pack, fileSystem: FileSystem, fromSource: Compiler) {
    this.#pack = pack;
    this.#fromSource = fromSource;
    for (const entry of pack.entries) {
      if (!this.#entries.has(entry.key)) this.#entries.set(entry.key, []);
      this.#entries.get(entry.key)!.push(entry);
    }
    this.#realFiles = new GameFiles(fileSystem);
    this.#gone = new Set(
      pack.entries
        .flatMap((entry) => entry.sources.map((source) => source.path))
        .filter((path) => path !== '' && normalizePath(path) === path && !BUILT_IN.test(path))
        .filter((path) => this.#realFiles.find(path).kind === 'missing'),
    );
    this.fileSystem = withEmptyFiles(fileSystem, this.#gone);
  }

  readonly compile = async (request: ProgramRequest): Promise<CompiledProgram> => {
    const targets = request.targets ?? DEFAULT_TARGETS;
    const lacking = targets.filter((target) => !this.#pack.targets.includes(target));
    if (lacking.length > 0) {
      throw new CannotRunError(`the pack holds ${this.#pack.targets.join(', ')}, but not ${lacking.join(', ')}`, {
        hint: `Pack again with --target ${targets.join(',')}.`,
      });
    }
    const match = this.#closest(request);
    if (request.engine?.generated && match?.differences.length !== 0) {
      this.counts.misses++;
      return this.#compileGenerated(request);
    }
    const refusal = match ? this.#refuseIfStale(match.entry) : this.#refuseMissing(request);
    this.counts[refusal ? 'misses' : 'hits']++;
    if (refusal) return refusal;
    const { outputs, diagnostics, ...program } = restoreProgram(match!.entry.program);
    const wanted = targets.filter((target) => outputs[target]).map((target) => [target, outputs[target]]);
    return {
      ...program,
      outputs: Object.fromEntries(wanted),
      diagnostics: [...diagnostics, ...this.#noteIfOutdated(request, match!)],
    };
  };

  trim(): void {
    this.#fromSource.trim();
  }

  #closest(request: ProgramRequest): Match | undefined {
    const { key, extra } = packAddress(request, this.#stamp, sha256);
    return (this.#entries.get(key) ?? [])
      .map((entry) => ({ entry, differences: differingOptions(entry.extra ?? {}, extra) }))
      .sort((a, b) => a.differences.length - b.differences.length)[0];
  }

  /** A user's feature template may include a file of the game's, whose empty stand-in must not pass for it. */
  async #compileGenerated(request: ProgramRequest): Promise<CompiledProgram> {
    const { program, lookups } = await compileTracked(this.#fromSource.compile, request, this.#stamp);
    const gone = lookups.find(({ found }) => found && this.#gone.has(found.path))?.found;
    if (!gone) return program;
    const message = `the pack has no entry for ${describe(request).name}, which cannot be compiled without ${gone.path}`;
    const hint = 'Keep the files that feature templates include with the game, or pack again.';
    return failedProgram(diagnose('error', 'pack-missing-entry', message, gone.path, { hint }));
  }

  #refuseMissing(request: ProgramRequest): CompiledProgram {
    const { name, path } = describe(request);
    const hint = 'Pack again with the same scripts, variants and defines as this run has.';
    return failedProgram(diagnose('error', 'pack-missing-entry', `the pack has no entry for ${name}`, path, { hint }));
  }

  #noteIfOutdated(request: ProgramRequest, { differences }: Match): Diagnostic[] {
    if (differences.length === 0) return [];
    const { name, path } = describe(request);
    const message = `${name} is used as retorque ${this.#pack.version} packed it, with other values of ${differences.join(', ')}`;
    return [diagnose('info', 'pack-outdated', message, path, { hint: 'Pack again to bring it up to date.' })];
  }

  /** The engine's own CSF files went stale unnoticed. */
  #refuseIfStale({ sources }: PackEntry): CompiledProgram | undefined {
    const changed = sources.find(({ path, digest }) => {
      const file = this.#realFiles.source(path);
      if (!file || this.#stamp(file).digest === digest) return false;
      // The pack may have been made with another code page, as every pack of retorque 0.1 was.
      const bytes = this.#realFiles.bytes(path);
      return (
        !bytes || !CODE_PAGES.some((page) => withAnyLineEnds(decodeText(bytes, page).text).map(sha256).includes(digest))
      );
    });
    if (!changed) return undefined;
    const hint = 'Pack again, or leave --force-load-csf out to compile the source.';
    const message = `${changed.path} has changed since the pack was written`;
    return failedProgram(diagnose('error', 'pack-stale', message, changed.path, { hint }));
  }
}
