import { relocateManifest } from '../../../materials/api/manifest.ts';
import type { Bundle } from '../game/bundle.ts';

const HASH = /@[\da-f]{40}/g;

export async function hashOf(data: Uint8Array | string): Promise<string> {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : (data as Uint8Array<ArrayBuffer>);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-1', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The same bundle, with a hash of its contents in the name of each file and program. */
export async function withContentHashes({ manifest, files }: Bundle): Promise<Bundle> {
  const paths = new Map<string, string>();
  for (const [path, bytes] of files) paths.set(path, `${path}@${await hashOf(bytes)}`);
  const { materials, programs, ...rest } = relocateManifest(manifest, (path) => paths.get(path) ?? path);
  const ids = new Map<string, string>();
  for (const [id, program] of Object.entries(programs)) ids.set(id, `${id}@${await hashOf(JSON.stringify(program))}`);
  return {
    manifest: {
      ...rest,
      materials: materials.map((material) => ({
        ...material,
        passes: material.passes.map((pass) => ({ ...pass, program: ids.get(pass.program)! })),
      })),
      programs: Object.fromEntries(Object.entries(programs).map(([id, program]) => [ids.get(id)!, program])),
    },
    files: new Map([...files].map(([path, bytes]) => [paths.get(path)!, bytes])),
  };
}

export function withoutHashes(message: string): string {
  return message.replace(HASH, '');
}
