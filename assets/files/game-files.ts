import type { Dialect } from '../../shadergen/engine/dialect.ts';
import { type Engine, engineOf } from '../../shadergen/engine/engines.ts';
import type { IncludeResolver } from '../../shadergen/preprocess/token.ts';
import { type CodePage, UNDECODABLE, WESTERN } from '../../shadergen/source/code-page.ts';
import { type Diagnostic, diagnose, type Severity } from '../../shadergen/source/diagnostic.ts';
import { codePageOf, decodeText } from '../../shadergen/source/encoding.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { mountPointOf, ZipMounts } from '../zip/mounts.ts';
import { detectCodePage, type GameEncoding } from './detect-code-page.ts';
import type { FileSystem, FolderEntry } from './file-system.ts';
import { DecodedNames } from './legacy-names.ts';
import { isMachineFault } from './machine-fault.ts';
import { compareNames, fileNameOf, folderOf, foldName, isZipPath, joinPath, normalizePath } from './paths.ts';
import type { TextureSearch } from './texture-search.ts';
import { textureCandidates } from './texture-search.ts';

export const FILE_LIMITS = {
  textBytes: 16 * 2 ** 20,
  /** Of all the scripts and shaders that are read, since they are kept. */
  allTextBytes: 256 * 2 ** 20,
  binaryBytes: 256 * 2 ** 20,
  folderDepth: 64,
} as const;

/** A search for a texture asks for the same missing folders many times, but a script can name any number of them. */
const MAX_MISSING_FOLDERS = 1000;

const OTHER_CODE_PAGE = 'To choose another code page, give --encoding, or "encoding" in the config.';

/** Hidden files, notes, programs and sounds, of which a port needs none. */
const NEVER_READ = /^\.\w|\.(?:txt|md|log|pdf|exe|dll|so|dylib|pid|sock|ogg|wav|mp3)$/i;

export interface FoundFile {
  readonly kind: 'file';
  /** What was asked for, from the root. */
  readonly wanted: string;
  /** The real path, in its real letter case. */
  readonly path: string;
  /** What was asked for would not be found on a case-sensitive disk. An extension that the search added is not judged. */
  readonly caseDiffers: boolean;
}

export interface MissingFile {
  readonly kind: 'missing';
  readonly wanted: string;
  /** The path leads out of the game, so nothing was looked for. */
  readonly outsideRoot: boolean;
}

export type FileLookup = FoundFile | MissingFile;

export interface FileSettings {
  /** `preferred` follows the engine trait `prefersZips`. `unread` is for a folder that is no game. By default `mounted`. */
  readonly zips?: 'mounted' | 'preferred' | 'unread' | undefined;
  /** Of text and names that are not Unicode. Detected when not given. */
  readonly encoding?: CodePage | 'utf-8' | undefined;
}

/** A folder's entries by folded name. There are several only on a case-sensitive disk. */
type FolderIndex = ReadonlyMap<string, readonly FolderEntry[]>;

/** Finds and reads a game's files as the engine did on Windows: in any letter case and with either slash. */
export class GameFiles {
  readonly #fileSystem: FileSystem;
  readonly #folders = new Map<string, FolderIndex>();
  readonly #realFolders = new Map<string, readonly string[]>([['', ['']]]);
  readonly #missingFolders = new Set<string>();
  readonly #sources = new Map<string, SourceFile | undefined>();
  readonly #problems = new Map<string, Diagnostic>();
  readonly #mounts: ZipMounts | undefined;
  readonly #names: DecodedNames | undefined;
  #settings: FileSettings;
  #encoding: GameEncoding | undefined;
  #hasOverlaps = false;
  #mountPoints: readonly string[] | undefined;
  #allPaths: readonly string[] | undefined;
  #textBytes = 0;

  constructor(fileSystem: FileSystem, settings: FileSettings = {}) {
    this.#settings = settings;
    if (settings.zips !== 'unread') {
      this.#mounts = new ZipMounts(fileSystem, {
        onFailure: (rule, path, predicate) => this.#report('error', rule, path, predicate),
        onOverlap: (zip, path) => this.#reportOverlap(zip, path),
      });
      this.#mounts.zipsWin = settings.zips === 'preferred';
      this.#names = new DecodedNames(this.#mounts, () => {
        const { name } = this.#settleEncoding();
        return name === 'utf-8' ? WESTERN : name;
      });
    }
    this.#fileSystem = this.#names ?? fileSystem;
  }

  /** For another view of the same game. @internal */
  get settings(): FileSettings {
    return this.#settings;
  }

  /** Undefined while all that has been read is Unicode. @internal */
  get encoding(): GameEncoding | undefined {
    return this.#encoding;
  }

  /** The files that have been read as text. @internal */
  get textPaths(): string[] {
    return [...this.#sources.keys()];
  }

  /** The zip that a file lies in, given its real path. @internal */
  zipOf(path: string): string | undefined {
    return this.#mounts?.zipOf(this.#names!.storedPath(path));
  }

  /**
   * Mounts zips as the engine did, which is known only once the scripts have been read. Gives whether some file may
   * now have other contents, in which case all that was read is forgotten.
   *
   * @internal
   */
  mountAs({ prefersZips }: Pick<Engine, 'prefersZips'>): boolean {
    if (!this.#mounts || !prefersZips || this.#mounts.zipsWin) return false;
    this.#mounts.zipsWin = true;
    this.#settings = { ...this.#settings, zips: 'preferred' };
    if (!this.#hasOverlaps) return false;
    for (const known of [this.#folders, this.#sources]) known.clear();
    for (const [key, { rule }] of this.#problems) if (rule === 'zip-overlap') this.#problems.delete(key);
    this.#allPaths = undefined;
    this.#textBytes = 0;
    this.allPaths();
    return true;
  }

  /** Files that were refused, unreadable, too large or ambiguous. Grows as more are asked for, so collect it last. */
  get diagnostics(): readonly Diagnostic[] {
    return [...this.#problems.values()];
  }

  /** Looks for a path from the root. */
  find(path: string): FileLookup {
    return this.#findFirst(path, (wanted) => [wanted]);
  }

  /** Looks for an image under the extensions and in the parent folders that the engine tried. */
  findTexture(path: string, engine: Dialect | TextureSearch): FileLookup {
    const search = typeof engine === 'string' ? engineOf(engine) : engine;
    return this.#findFirst(path, (wanted) => textureCandidates(wanted, search));
  }

  /** Looks beside the including file, then from the root. There the engine dropped any leading `../`, and stock shaders rely on it. */
  findInclude(name: string, fromPath: string): FileLookup {
    if (/^(?:[a-z]:|\\\\)/i.test(name)) return this.find(name);
    const beside = this.find(joinPath(folderOf(fromPath), name));
    const fromRoot = beside.kind === 'file' ? beside : this.find(name.replace(/^(?:\.\.[/\\])+/, ''));
    return fromRoot.kind === 'file' ? fromRoot : beside;
  }

  readonly resolveInclude: IncludeResolver = (name, from) => {
    const found = this.findInclude(name, from.path);
    return found.kind === 'file' ? this.source(found.path) : undefined;
  };

  /** The same object each time. Undefined if the file is missing, or for a cause given in `diagnostics`. */
  source(path: string): SourceFile | undefined {
    const found = this.find(path);
    if (found.kind === 'missing') return undefined;
    if (!this.#sources.has(found.path)) this.#sources.set(found.path, this.#readText(found.path));
    return this.#sources.get(found.path);
  }

  /** Not cached. Undefined if the file is missing, or for a cause given in `diagnostics`. */
  bytes(path: string): Uint8Array | undefined {
    const found = this.find(path);
    return found.kind === 'file' ? this.#read(found.path, FILE_LIMITS.binaryBytes) : undefined;
  }

  /** Every file but hidden ones (`.git`, `._rock.cs`): a folder's files by name, then its sub-folders by name. */
  allPaths(): readonly string[] {
    this.#allPaths ??= this.#walk('', 0, []);
    return this.#allPaths;
  }

  #walk(folder: string, depth: number, paths: string[]): string[] {
    if (depth > FILE_LIMITS.folderDepth) {
      this.#report('error', 'file-limit', folder, `is more than ${FILE_LIMITS.folderDepth} folders deep: skipped`);
      return paths;
    }
    const entries = [...this.#index(folder).values()].flat().filter((entry) => !entry.name.startsWith('.'));
    for (const { kind, name } of entries) if (kind === 'file') paths.push(joinPath(folder, name));
    for (const { kind, name } of entries) if (kind === 'folder') this.#walk(joinPath(folder, name), depth + 1, paths);
    return paths;
  }

  #findFirst(path: string, candidates: (wanted: string) => Iterable<string>): FileLookup {
    const wanted = normalizePath(path);
    if (wanted === undefined) return { kind: 'missing', wanted: path, outsideRoot: true };
    if (wanted.split('/').length <= FILE_LIMITS.folderDepth + 1) {
      for (const candidate of candidates(wanted)) {
        const real = this.#realFile(candidate);
        if (real !== undefined) return { kind: 'file', wanted, path: real, caseDiffers: caseDiffers(wanted, real) };
      }
      for (const mountPoint of this.#searchedZips()) {
        for (const candidate of candidates(wanted)) {
          const real = this.#realFile(joinPath(mountPoint, candidate));
          if (real !== undefined) return { kind: 'file', wanted, path: real, caseDiffers: false };
        }
      }
    }
    return { kind: 'missing', wanted, outsideRoot: false };
  }

  /** The engine asked the zip that it had mounted last first. */
  #searchedZips(): readonly string[] {
    if (this.#settings.zips !== 'preferred') return [];
    this.#mountPoints ??= this.allPaths().filter(isZipPath).map(mountPointOf).reverse();
    return this.#mountPoints;
  }

  #realFile(path: string): string | undefined {
    const matches = this.#matches(path, 'file');
    if (matches.length < 2) return matches[0];
    if (matches.includes(path)) return path;
    const chosen = matches[0]!;
    const message = `and ${matches[1]} differ only in letter case, and "${path}" could mean either; the first is used`;
    this.#report('warning', 'path-ambiguous', chosen, message, 'Windows holds only one of them: remove the other.');
    return chosen;
  }

  /** Folders that differ only in case are searched as one, as they would be once copied to Windows. */
  #matches(path: string, kind: 'file' | 'folder'): string[] {
    const name = foldName(fileNameOf(path));
    const matches: string[] = [];
    for (const folder of this.#foldersNamed(folderOf(path))) {
      for (const entry of this.#index(folder).get(name) ?? []) {
        if (entry.kind === kind) matches.push(joinPath(folder, entry.name));
      }
    }
    return matches;
  }

  #foldersNamed(path: string): readonly string[] {
    let folders = this.#realFolders.get(path);
    if (folders || this.#missingFolders.has(path)) return folders ?? [];
    folders = this.#matches(path, 'folder');
    if (folders.length > 0) this.#realFolders.set(path, folders);
    else if (this.#missingFolders.add(path).size > MAX_MISSING_FOLDERS) this.#missingFolders.clear();
    return folders;
  }

  #index(folder: string): FolderIndex {
    const known = this.#folders.get(folder);
    if (known) return known;
    const index = new Map<string, FolderEntry[]>();
    const entries = this.#attempt(folder, () => this.#fileSystem.list(folder)) ?? [];
    for (const entry of entries.toSorted((a, b) => compareNames(a.name, b.name))) {
      if (entry.kind === 'refused') {
        const severity = entry.losesNothing || NEVER_READ.test(entry.name) ? 'warning' : 'error';
        this.#report(severity, 'file-refused', joinPath(folder, entry.name), entry.reason);
      }
      const key = foldName(entry.name);
      index.set(key, [...(index.get(key) ?? []), entry]);
    }
    this.#folders.set(folder, index);
    return index;
  }

  #readText(path: string): SourceFile | undefined {
    if (this.#textBytes >= FILE_LIMITS.allTextBytes) {
      const limit = `${FILE_LIMITS.allTextBytes / 2 ** 20} MiB`;
      this.#report('error', 'file-limit', path, `is not read: the game's text is larger than the limit of ${limit}`);
      return undefined;
    }
    const bytes = this.#read(path, FILE_LIMITS.textBytes);
    this.#textBytes += bytes?.length ?? 0;
    if (!bytes) return undefined;
    // The files of a folder that is no game have nothing in common, so each is judged alone.
    const detect = this.#mounts && (() => this.#settleEncoding().name);
    const { text, format } = decodeText(bytes, this.#settings.encoding ?? detect);
    if (codePageOf(format)) detect?.();
    const zip = this.zipOf(path);
    const file = new SourceFile(path, text, zip === undefined ? format : { ...format, zip });
    const start = format.hasStrayBytes ? text.indexOf(UNDECODABLE) : -1;
    if (start >= 0) {
      const message = `${path} has bytes that are no text in ${format.codePage ?? format.encoding}`;
      const place = { file, start, end: start + 1 };
      this.#problems.set(
        `code-page\0${path}`,
        diagnose('warning', 'code-page', message, place, { hint: OTHER_CODE_PAGE }),
      );
    }
    return file;
  }

  #settleEncoding(): GameEncoding {
    const { encoding: name } = this.#settings;
    this.#encoding ??= name ? { name, reason: 'it was asked for' } : this.#detectEncoding();
    return this.#encoding;
  }

  /** From the whole game, so that the answer does not depend on which file needed it first. */
  #detectEncoding(): GameEncoding {
    const stored = new GameFiles(this.#mounts!, { zips: 'unread' });
    const encoding = detectCodePage(stored.allPaths(), (path) => stored.#read(path, FILE_LIMITS.textBytes));
    if (encoding.name !== WESTERN) {
      const message = `files that are not Unicode are read as ${encoding.name}, because ${encoding.reason}`;
      this.#problems.set('code-page', diagnose('info', 'code-page', message, '.', { hint: OTHER_CODE_PAGE }));
    }
    return encoding;
  }

  #read(path: string, limit: number): Uint8Array | undefined {
    return this.#attempt(path, () => {
      if (this.#fileSystem.size(path) <= limit) return this.#fileSystem.read(path);
      this.#report('error', 'file-limit', path, `is larger than the limit of ${limit / 2 ** 20} MiB`);
      return undefined;
    });
  }

  #attempt<T>(path: string, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (isMachineFault(error)) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      this.#report('error', 'file-unreadable', path || '.', `could not be read: ${cause}`);
      return undefined;
    }
  }

  /** Once for each zip. */
  #reportOverlap(zip: string, path: string): void {
    this.#hasOverlaps = true;
    if (this.#problems.has(`zip-overlap\0${zip}`)) return;
    const { zipsWin } = this.#mounts!;
    const used = zipsWin ? "zip's" : 'loose';
    const predicate = `holds files that also lie loose, such as ${path}; the ${used} ones are used, as in the engine`;
    this.#report(
      zipsWin ? 'warning' : 'info',
      'zip-overlap',
      zip,
      predicate,
      'If the zip has been unpacked, move it out of the game.',
    );
  }

  #report(severity: Severity, rule: string, path: string, predicate: string, hint?: string): void {
    this.#problems.set(`${rule}\0${path}`, diagnose(severity, rule, `${path} ${predicate}`, path, { hint }));
  }
}

/** Compares only what both paths spell: the search may have changed the extension or gone up some folders. */
function caseDiffers(wanted: string, real: string): boolean {
  const differs = (a: string, b: string): boolean => {
    for (let i = 0; i < a.length && a[i]!.toLowerCase() === b[i]?.toLowerCase(); i++) if (a[i] !== b[i]) return true;
    return false;
  };
  if (real.startsWith(wanted)) return false;
  const [a, b] = [wanted.normalize('NFC'), real.normalize('NFC')];
  return differs(folderOf(a), folderOf(b)) || differs(fileNameOf(a), fileNameOf(b));
}
