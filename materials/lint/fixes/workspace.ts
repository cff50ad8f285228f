import type { FileSystem, FolderEntry } from '../../../assets/files/file-system.ts';
import { compareNames, joinPath } from '../../../assets/files/paths.ts';
import { ZippedGame } from '../../../assets/zip/zip-file-system.ts';
import { type CodePage, codesOf } from '../../../shadergen/source/code-page.ts';
import { codePageOf, decodeText, editCodePage, encodeText } from '../../../shadergen/source/encoding.ts';
import type { Edit, Fix } from '../finding.ts';
import { ENGINE_PREFIX, type FileChange } from '../options.ts';
import { applyEdits, type FixBatch, inOrder } from './select.ts';

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

function edited(bytes: Uint8Array, edits: readonly Edit[], codePage: CodePage | undefined): Uint8Array {
  if (codePage)
    return editCodePage(
      bytes,
      codePage,
      inOrder(edits).map(({ span: { start, end }, text }) => ({ start, end, text })),
    );
  const { text, format } = decodeText(bytes, 'utf-8');
  return encodeText(applyEdits(text, edits), format);
}

/** A game and its C++ with the fixes so far, which exist only in memory. Applying more gives a new workspace. */
export class Workspace {
  readonly game: FileSystem;
  readonly engine: FileSystem | undefined;
  readonly #bases: readonly [game: FileSystem, engine: FileSystem | undefined];
  readonly #changes: ReadonlyMap<string, FileChange>;
  readonly #reversible = new Map<string, boolean>();

  constructor(game: FileSystem, engine: FileSystem | undefined, changes: ReadonlyMap<string, FileChange> = new Map()) {
    this.#bases = [game, engine];
    this.#changes = changes;
    this.game = this.#overlay(game, '');
    this.engine = engine && this.#overlay(engine, ENGINE_PREFIX);
  }

  get changes(): FileChange[] {
    return [...this.#changes.values()].sort((a, b) => compareNames(a.path, b.path));
  }

  /** The zip that a fix would have to write in. */
  zipOf({ edits, creates }: Fix): string | undefined {
    const [game] = this.#bases;
    const touchesGame = creates || edits.some(({ span }) => !span.file.path.startsWith(ENGINE_PREFIX));
    if (touchesGame && game instanceof ZippedGame) return game.zip.path;
    return edits.map(({ span }) => span.file.format.zip).find(Boolean);
  }

  /** False if saving would alter other bytes, as in damaged UTF-8, or if the file's code page lacks a new character. */
  canTake({ edits }: Fix): boolean {
    return edits.every(({ span: { file }, text }) => {
      const page = codePageOf(file.format);
      if (page) return codesOf(text, page) !== undefined;
      if (!this.#reversible.has(file.path)) {
        const bytes = this.#read(file.path);
        this.#reversible.set(file.path, sameBytes(encodeText(decodeText(bytes, 'utf-8').text, file.format), bytes));
      }
      return this.#reversible.get(file.path)!;
    });
  }

  with({ edits, creates }: FixBatch): Workspace {
    const changes = new Map(this.#changes);
    for (const [path, list] of edits) {
      const bytes = this.#read(path);
      const { format } = list[0]!.span.file;
      const { codePage } = format;
      const before = changes.has(path) ? changes.get(path)!.before : bytes;
      changes.set(path, {
        path,
        before,
        after: edited(bytes, list, codePageOf(format)),
        ...(codePage && { codePage }),
      });
    }
    for (const [path, text] of creates)
      changes.set(path, { path, before: undefined, after: new TextEncoder().encode(text) });
    return new Workspace(...this.#bases, changes);
  }

  #read(path: string): Uint8Array {
    return path.startsWith(ENGINE_PREFIX) ? this.engine!.read(path.slice(ENGINE_PREFIX.length)) : this.game.read(path);
  }

  #overlay(base: FileSystem, prefix: string): FileSystem {
    const changed = (path: string): Uint8Array | undefined => this.#changes.get(prefix + path)?.after;
    const created = prefix ? [] : this.changes.filter(({ before }) => !before).map(({ path }) => path);
    const newFolders = new Set<string>();
    const list = (folder: string): FolderEntry[] => {
      const entries = newFolders.has(folder) ? [] : [...base.list(folder)];
      const start = joinPath(folder, '');
      for (const path of created.filter((one) => one.startsWith(start))) {
        const [name = '', ...below] = path.slice(start.length).split('/');
        if (entries.some((entry) => entry.name === name)) continue;
        entries.push({ kind: below.length > 0 ? 'folder' : 'file', name });
        if (below.length > 0) newFolders.add(start + name);
      }
      return entries;
    };
    return {
      list,
      size: (path) => changed(path)?.length ?? base.size(path),
      read: (path) => changed(path) ?? base.read(path),
    };
  }
}
