import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

type Tree = Record<string, string | Uint8Array>;

export function writeTree(folder: string, files: Tree): void {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
}

/** A new folder holding `files`. It is removed when the test run ends. */
export function scratchFolder(files: Tree = {}): string {
  const folder = mkdtempSync(join(process.env.RETORQUE_TEST_SCRATCH!, 'case-'));
  writeTree(folder, files);
  return folder;
}

/** Every file under a folder, by its path with forward slashes. */
export function readTree(folder: string): Record<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path))]));
}

/** Every file and folder under a folder, with the text of each file. */
export function listTree(folder: string): Record<string, string> {
  const files = readTree(folder);
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll('\\', '/'));
  return Object.fromEntries(paths.sort().map((path) => [path, files[path]?.toString('latin1') ?? '(folder)']));
}
