import { extensionOf, fileNameOf, folderOf, joinPath } from '../../assets/files/paths.ts';

const MAX_STEM_LENGTH = 64;
const MAX_EXTENSION_LENGTH = 12;
/** Windows opens a device for these, whatever the extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** A name that every file system and every URL takes as it is, and that no two disks read differently. */
export function safeName(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]+/g, '_')
    .slice(0, MAX_STEM_LENGTH)
    .replace(/^[.-]|\.$/g, '_');
  return plain.replace(DEVICE, '$1_') || '_';
}

/** Hands out safe paths, of which no two differ only in letter case. */
export class FileNamer {
  readonly #taken = new Set<string>();
  readonly #nextNumber = new Map<string, number>();
  readonly #folders = new Map<string, string>([['', '']]);

  /** A name that is not yet taken: `name` made safe, with `-2`, `-3` and so on if need be. */
  claim(name: string, folder = '', extension = ''): string {
    const stem = joinPath(folder, safeName(name));
    const wanted = (stem + extension).toLowerCase();
    for (let number = this.#nextNumber.get(wanted) ?? 1; ; number++) {
      const path = `${stem}${number > 1 ? `-${number}` : ''}${extension}`;
      if (this.#taken.has(path.toLowerCase())) continue;
      this.#taken.add(path.toLowerCase());
      this.#nextNumber.set(wanted, number + 1);
      return path;
    }
  }

  /** The same for a file with its folders and its extension. */
  claimPath(path: string): string {
    const name = fileNameOf(path);
    const found = extensionOf(name);
    const extension = /^\.\w+$/.test(found) && found.length <= MAX_EXTENSION_LENGTH ? found : '';
    return this.claim(name.slice(0, name.length - extension.length), this.#folder(folderOf(path)), extension);
  }

  #folder(path: string): string {
    const key = path.toLowerCase();
    if (!this.#folders.has(key)) this.#folders.set(key, this.claim(fileNameOf(path), this.#folder(folderOf(path))));
    return this.#folders.get(key)!;
  }
}
