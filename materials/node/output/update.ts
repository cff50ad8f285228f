// Brings an output folder up to date, so that `port.json` names a whole, matching set of files at every instant.
//
// Shaders keep their readable names from run to run, so they cannot be swapped in one step with the manifest. Instead:
//   1. New contents are written to a staging folder.
//   2. An interim manifest, which names the staged files, takes the place of the old one.
//   3. The files get their proper names, one by one.
//   4. The final manifest takes the place of the interim one.
//   5. What is no longer needed is removed.

import { randomBytes } from 'node:crypto';
import { constants, copyFileSync, linkSync, lstatSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isMachineFault } from '../../../assets/files/machine-fault.ts';
import { fileNameOf } from '../../../assets/files/paths.ts';
import { sha256 } from '../../../shadergen/node/cache-store.ts';
import { type Diagnostic, diagnose } from '../../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { MANIFEST_NAME, relocateManifest, serializeManifest } from '../../port/manifest.ts';
import type { PortResult } from '../../port/result.ts';
import { ConfinedFolder } from './confined-folder.ts';
import { moveFile, removePath } from './disk-writes.ts';
import { FIXED_PATHS, readEarlierPort } from './earlier-port.ts';
import { withLock } from './lock.ts';
import { OWN_FOLDER } from './placement.ts';
import { type Ownership, WrittenFiles, withLineFeeds } from './written-files.ts';

/** Paths are relative to the output folder. */
export interface FolderChanges {
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: number;
  readonly diagnostics: readonly Diagnostic[];
}

export interface FolderUpdate extends FolderChanges {
  /** Of every file that the port consists of, the file list included. */
  readonly digests: ReadonlyMap<string, string>;
}

interface Change {
  readonly path: string;
  readonly staged: string;
  /** Of the file that it replaces. */
  readonly replaces: Ownership | undefined;
}

/** An exported site has no manifest. */
type PortFiles = Pick<PortResult, 'paths' | 'read'> & Partial<Pick<PortResult, 'manifest'>>;

const LIST_PATH = `${OWN_FOLDER}/files.json`;
const REPLACED_FOLDER = `${OWN_FOLDER}/replaced`;
const STAGING = /^staging-[0-9a-f]{12}$/;

class Update {
  readonly #folder: ConfinedFolder;
  readonly #staging = `${OWN_FOLDER}/staging-${randomBytes(6).toString('hex')}`;
  readonly #before: WrittenFiles;
  readonly #during: WrittenFiles;
  readonly #after = new WrittenFiles();
  readonly #digests = new Map<string, string>();
  readonly #diagnostics: Diagnostic[] = [];
  #stagedCount = 0;

  constructor(folder: ConfinedFolder) {
    this.#folder = folder;
    const list = folder.read(LIST_PATH);
    this.#before = WrittenFiles.parse(list);
    this.#during = WrittenFiles.parse(list);
  }

  run(port: PortFiles): FolderUpdate {
    const adopted = port.manifest ? this.#adoptUnlistedPort() : [];
    const changes = this.#stageAll(port);
    this.#keepAdopted(adopted);
    if (changes.length > 0) this.#commit(port, changes);
    const removed = this.#before.paths.filter((path) => !this.#digests.has(path) && this.#removeIfOurs(path));
    this.#writeList(this.#after);
    const own = this.#folder.makeFolder(OWN_FOLDER);
    for (const name of readdirSync(own)) if (STAGING.test(name)) removePath(join(own, name));
    return {
      written: changes.map((change) => change.path),
      removed,
      unchanged: port.paths.length - changes.length,
      diagnostics: this.#diagnostics,
      digests: this.#digests,
    };
  }

  /** A port whose file list is lost is known by its manifest. Gives the files that were taken over. */
  #adoptUnlistedPort(): string[] {
    if (this.#before.spellingsOf(MANIFEST_NAME).length > 0) return [];
    const earlier = readEarlierPort(this.#folder.root);
    return (earlier ? [...earlier.paths, ...FIXED_PATHS] : []).filter((path) => {
      const bytes = this.#before.spellingsOf(path).length === 0 && this.#readIfPlain(path);
      if (bytes) for (const list of [this.#before, this.#during]) list.add(path, sha256(bytes));
      return bytes;
    });
  }

  /** Without the list an edited file looks like any other, so each that is about to go is kept. */
  #keepAdopted(paths: readonly string[]): void {
    const going = paths.filter((path) => {
      const bytes = this.#folder.read(path)!;
      return ![bytes, withLineFeeds(bytes)].some((form) => sha256(form) === this.#digests.get(path));
    });
    for (const path of going) this.#keepCopy(path, `${REPLACED_FOLDER}/${path}`);
    if (going.length === 0) return;
    const message = `${LIST_PATH} was missing or damaged, so edits could not be told from earlier output`;
    const hint = `What this run replaced or removed is kept in ${REPLACED_FOLDER}/, which you may delete.`;
    this.#diagnostics.push(diagnose('warning', 'output-list-lost', message, LIST_PATH, { hint }));
  }

  /** Touches nothing outside the staging folder, so a refusal or a full disk here leaves the old port as it was. */
  #stageAll(port: PortFiles): Change[] {
    try {
      return port.paths.flatMap((path) => this.#stageIfChanged(path, port.read(path)) ?? []);
    } catch (error) {
      removePath(join(this.#folder.root, this.#staging));
      throw error;
    }
  }

  #stageIfChanged(path: string, bytes: Uint8Array): Change | undefined {
    const digest = sha256(bytes);
    this.#digests.set(path, digest);
    const existing = this.#folder.read(path);
    const listed = existing && this.#before.spellingsOf(path).find((other) => this.#isSame(path, other));
    if (listed || !existing) for (const list of [this.#during, this.#after]) list.add(path, digest);
    if (existing?.equals(bytes)) return undefined;
    if (existing && !listed) {
      const cause =
        this.#before.paths.length > 0 ? 'retorque did not write it' : `no ${LIST_PATH} says that retorque wrote it`;
      throw new CannotRunError(`${join(this.#folder.root, path)} is in the way, and ${cause}`, {
        hint: 'Move it away, or choose another output folder.',
      });
    }
    return { path, staged: this.#stage(bytes, path), replaces: existing && this.#before.ownership(listed!, existing) };
  }

  #commit(port: PortFiles, changes: readonly Change[]): void {
    const files = changes.filter((change) => change.path !== MANIFEST_NAME);
    const staged = new Map(files.map((change) => [change.path, change.staged]));
    const canInterpose = this.#after.spellingsOf(MANIFEST_NAME).length > 0;
    const interim =
      port.manifest && canInterpose && files.some((change) => change.replaces)
        ? serializeManifest(relocateManifest(port.manifest, (path) => staged.get(path) ?? path))
        : undefined;
    if (interim) this.#during.add(MANIFEST_NAME, sha256(interim));
    this.#writeList(this.#during);
    for (const change of changes) if (change.replaces === 'edited') this.#keepEdits(change.path);

    if (interim) this.#replace(MANIFEST_NAME, interim);
    for (const change of files) this.#put(change.path, interim ? this.#duplicate(change.staged) : change.staged);
    if (interim || files.length < changes.length) this.#replace(MANIFEST_NAME, port.read(MANIFEST_NAME));
  }

  /** Keeps the name, by which a reader of the interim manifest tells the stages apart. */
  #stage(bytes: Uint8Array, path: string): string {
    const staged = `${this.#staging}/${this.#stagedCount++}-${fileNameOf(path)}`;
    writeFileSync(this.#folder.prepare(staged), bytes, { flag: 'wx' });
    return staged;
  }

  #duplicate(staged: string): string {
    const twin = `${this.#staging}/${this.#stagedCount++}`;
    const [from, to] = [this.#folder.prepare(staged), this.#folder.prepare(twin)];
    try {
      linkSync(from, to);
    } catch {
      // FAT and some network drives have no hard links.
      copyFileSync(from, to, constants.COPYFILE_EXCL);
    }
    return twin;
  }

  #put(path: string, staged: string): void {
    moveFile(this.#folder.prepare(staged), this.#folder.prepare(path));
  }

  #replace(path: string, bytes: Uint8Array): void {
    this.#put(path, this.#stage(bytes, path));
  }

  #writeList(list: WrittenFiles): void {
    const bytes = list.serialize();
    if (!this.#folder.read(LIST_PATH)?.equals(bytes)) this.#replace(LIST_PATH, bytes);
    this.#digests.set(LIST_PATH, sha256(bytes));
  }

  /** Copies a file to `name`, or to `name-2` and so on if that holds something else, and gives the path. */
  #keepCopy(path: string, name: string): string {
    const bytes = this.#folder.read(path)!;
    for (let n = 1; ; n++) {
      const copy = n === 1 ? name : `${name}-${n}`;
      if (!lstatSync(this.#folder.prepare(copy), { throwIfNoEntry: false })) this.#replace(copy, bytes);
      if (this.#readIfPlain(copy)?.equals(bytes)) return copy;
    }
  }

  #keepEdits(path: string): void {
    this.#warn(
      path,
      `was edited after it was ported; that version is kept as ${this.#keepCopy(path, `${path}.edited`)}`,
    );
  }

  /** The list and the manifest may name anything. Gives null for what is no plain file here, and so is not ours. */
  #readIfPlain(path: string): Buffer | null | undefined {
    try {
      return this.#folder.read(path);
    } catch (error) {
      if (isMachineFault(error)) throw error;
      return null;
    }
  }

  #removeIfOurs(path: string): boolean {
    if (path === LIST_PATH || this.#after.spellingsOf(path).some((kept) => this.#isSame(path, kept))) return false;
    const bytes = this.#readIfPlain(path);
    // A killed run may have got as far as the file.
    if (bytes === undefined) this.#folder.removeEmptyFoldersAbove(path);
    if (!bytes) return false;
    const isOurs = this.#before.ownership(path, bytes) === 'ours';
    if (isOurs) this.#folder.remove(path);
    else this.#warn(path, 'is no longer part of the port, but was edited, so it is left in place');
    return isOurs;
  }

  #isSame(path: string, other: string): boolean {
    return path === other || this.#folder.areSameFile(path, other);
  }

  #warn(path: string, predicate: string): void {
    const hint = "Make the change in the game's own scripts or shaders, so that every port has it.";
    this.#diagnostics.push(diagnose('warning', 'output-edited', `${path} ${predicate}`, path, { hint }));
  }
}

/** Writes what has changed and removes what an earlier run wrote and this one does not need. */
export function updateFolder(port: PortFiles, root: string): Promise<FolderUpdate> {
  const folder = new ConfinedFolder(root);
  return withLock(folder.makeFolder(OWN_FOLDER), () => new Update(new ConfinedFolder(root)).run(port));
}
