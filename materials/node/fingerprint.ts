import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Set by the build. */
declare const RETORQUE_FINGERPRINT: string | undefined;

/** All code that can change what is cached, which for a whole run includes how the command reads its flags. */
const SOURCE_FOLDERS = ['shadergen', 'assets', 'gfx', 'materials', 'preview', 'cli'];

/** A hash of the project's code and templates, and of package.json, which pins naga. */
export function fingerprintSources(projectRoot: string): string {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(projectRoot, folder), { recursive: true, encoding: 'utf8' })
      .filter((path) => /\.(tsx?|hbs)$/.test(path))
      .map((path) => `${folder}/${path.replaceAll('\\', '/')}`),
  );
  const hash = createHash('sha256');
  for (const path of ['package.json', ...sources.sort()]) {
    const bytes = readFileSync(join(projectRoot, path));
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex');
}

let fromSources: string | undefined;

/** What the cache takes as the compiler's version. Unlike a version number, it cannot be left unchanged by mistake. */
export function codeFingerprint(): string {
  if (typeof RETORQUE_FINGERPRINT === 'string') return RETORQUE_FINGERPRINT;
  fromSources ??= fingerprintSources(fileURLToPath(new URL('../..', import.meta.url)));
  return fromSources;
}
