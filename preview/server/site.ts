import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SITE_PATH, type SiteInfo } from '../snapshot.ts';

/** Set by the build. */
declare const RETORQUE_FINGERPRINT: string | undefined;

/** All that can be asked for, by its path from the page. A request only ever chooses among these. */
export type SiteFiles = ReadonlyMap<string, () => Uint8Array>;

function builtPage(): SiteFiles {
  const folder = fileURLToPath(new URL('preview', import.meta.url));
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.sort().map((path) => [relative(folder, path).replaceAll('\\', '/'), () => readFileSync(path)]));
}

/** The page itself, without a game. */
export async function pageFiles(info: SiteInfo): Promise<SiteFiles> {
  const page =
    typeof RETORQUE_FINGERPRINT === 'string'
      ? builtPage()
      : [...(await (await import('./bundle-page.ts')).bundlePage())].map(
          ([path, bytes]) => [path, (): Uint8Array => bytes] as const,
        );
  return new Map([...page, [SITE_PATH, () => Buffer.from(JSON.stringify(info))]]);
}
