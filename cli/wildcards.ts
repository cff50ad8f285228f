import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const WILDCARD = /[*?]/;

function namesIn(folder: string, wanted: string): string[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  if (!WILDCARD.test(wanted)) return existsSync(join(folder, wanted)) ? [wanted] : [];
  const source = wanted
    .replace(/[^\w*?]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const pattern = new RegExp(`^${source}$`, 'i');
  const isShown = (name: string): boolean => !name.startsWith('.') || wanted.startsWith('.');
  return readdirSync(folder)
    .filter((name) => pattern.test(name) && isShown(name))
    .sort();
}

function matchesOf(path: string): string[] {
  if (!WILDCARD.test(path) || existsSync(path) || dirname(path) === path) return [path];
  return matchesOf(dirname(path)).flatMap((folder) =>
    namesIn(folder, basename(path)).map((name) => join(folder, name)),
  );
}

/** Windows' shells leave `*` and `?` to the program. A pattern that matches nothing stays, to be reported as missing. */
export function expandWildcards(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const matches = matchesOf(path);
    return matches.length > 0 ? matches : [path];
  });
}
