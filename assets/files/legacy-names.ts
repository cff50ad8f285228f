// A name in an old zip is bytes in some code page, and which one is known only once the game has been looked at. Until
// then each byte above ASCII stands as a private-use character.

import { type CodePage, decodeCodePage } from '../../shadergen/source/code-page.ts';
import type { FileSystem, FolderEntry } from './file-system.ts';
import { joinPath } from './paths.ts';

const FIRST_STAND_IN = 0xf700;

/** Bytes from 0x80 in the DOS code pages 850, 852 and 866, which Windows wrote into zips in place of its own. */
const DOS_CHARACTERS: Partial<Record<CodePage, string>> = {
  'windows-1252':
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  'windows-1250':
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0',
  'windows-1251':
    'АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\xa0',
};

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

export function nameFromBytes(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : FIRST_STAND_IN + byte)).join('');
  }
}

/** With forward slashes. A backslash after a byte above ASCII is left, as it may be the second half of a letter. */
export function withForwardSlashes(name: string): string {
  return name.replace(/(?<![\uf780-\uf7ff])\\/g, '/');
}

export function isLegacyName(name: string): boolean {
  return /[\uf780-\uf7ff]/.test(name);
}

export function bytesOfName(name: string): Uint8Array {
  return Uint8Array.from(name, (character) => character.charCodeAt(0) & 0xff);
}

/** In the code page or in its DOS counterpart, whichever gives more letters, or else more small ones. */
export function decodeName(name: string, page: CodePage): string {
  if (!isLegacyName(name)) return name;
  const bytes = bytesOfName(name);
  const own = decodeCodePage(bytes, page);
  const table = DOS_CHARACTERS[page];
  if (!table) return own;
  const dos = Array.from(bytes, (byte) => table[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  const lead = (kind: RegExp): number => (dos.match(kind)?.length ?? 0) - (own.match(kind)?.length ?? 0);
  return (lead(/\p{L}/gu) || lead(/\p{Ll}/gu)) > 0 ? dos : own;
}

/** A file system with its legacy names decoded. The code page is asked for only if there is such a name. */
export class DecodedNames implements FileSystem {
  /** Only of paths that differ. A folder has several if it is also there under its decoded name. */
  readonly #stored = new Map<string, string[]>();

  constructor(
    private readonly base: FileSystem,
    private readonly codePage: () => CodePage,
  ) {}

  /** The path as the file system below spells it. */
  storedPath(path: string): string {
    return this.#stored.get(path)?.[0] ?? path;
  }

  list(folder: string): readonly FolderEntry[] {
    const listings = (this.#stored.get(folder) ?? [folder]).map((path) => ({ path, entries: this.base.list(path) }));
    const { entries: plain } = listings[0]!;
    if (!this.#stored.has(folder) && !plain.some(({ name }) => isLegacyName(name))) return plain;
    const decoded = new Map<string, FolderEntry>();
    for (const { path, entries } of listings) {
      for (const entry of entries) {
        const name = isLegacyName(entry.name) ? decodeName(entry.name, this.codePage()) : entry.name;
        const shown = joinPath(folder, name);
        const earlier = decoded.get(name);
        if (earlier && earlier.kind !== entry.kind) continue;
        this.#stored.set(shown, [...(earlier ? this.#stored.get(shown)! : []), joinPath(path, entry.name)]);
        decoded.set(name, { ...entry, name });
      }
    }
    return [...decoded.values()];
  }

  size(path: string): number {
    return this.base.size(this.storedPath(path));
  }

  read(path: string): Uint8Array {
    return this.base.read(this.storedPath(path));
  }
}
