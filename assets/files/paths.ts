/** Paths inside a game: relative to its root, with forward slashes. The root is `''`. */

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its dot, as spelled; empty if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') ? path.slice(dot) : '';
}

export function isZipPath(path: string): boolean {
  return /\.zip$/i.test(path);
}

export function isArchivePath(path: string): boolean {
  return /\.(?:zip|rar|7z|tar|gz|tgz)$/i.test(path);
}

export function joinPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/**
 * Takes either slash, and removes `.`, `..` and doubled slashes. The engine put its own folder in front of a path, so a
 * leading slash means the root. Undefined for a path that leaves the root or names a drive or a network share.
 */
export function normalizePath(path: string): string | undefined {
  if (/^(?:[a-z]:|\\\\)/i.test(path)) return undefined;
  if (!/\\|(?:^|\/)\.{0,2}(?:\/|$)/.test(path)) return path;
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/**
 * The engine's `expandFilename`: `./` is the script's folder, `~/` its top folder. Other paths start at the root, which
 * Torque 3D mounted as `game:`.
 */
export function expandScriptPath(path: string, script: string): string {
  if (/^game:/i.test(path)) return path.replace(/^game:[/\\]*/i, '/');
  if (/^\.[/\\]/.test(path)) return joinPath(folderOf(script), path.slice(2));
  if (/^~[/\\]/.test(path)) return joinPath(script.slice(0, Math.max(script.indexOf('/'), 0)), path.slice(2));
  return path;
}

/** What two spellings of a name share. A Mac stores `é` as `e` and an accent, while a script has it as one letter. */
export function foldName(name: string): string {
  return name.toLowerCase().normalize('NFC');
}

/** An order that is the same in every locale: by lower case, then by code unit. */
export function compareNames(a: string, b: string): number {
  const [lowerA, lowerB] = [a.toLowerCase(), b.toLowerCase()];
  if (lowerA !== lowerB) return lowerA < lowerB ? -1 : 1;
  return a === b ? 0 : a < b ? -1 : 1;
}
